// Tells a proof line that proves something from one that is skipped, for the state at the cursor.
import { explainLine } from '../../languages/tntnt/explain/why';
import { type TntntMachine, wasSkipped } from '../../languages/tntnt/machine';
import type { Skips } from '../roles/debuggee';

export function lineSkips(machine: TntntMachine): Skips {
  const last = machine.siteCount - 1;
  return {
    afterEffect: (sites) => ({
      // After the last line, the machine starts the next pass, or stays there if the run has ended.
      sites: [...new Set(sites.flatMap((site) => (site < last ? [site + 1] : [0, last])))],
      firesAfterStep: true,
      test() {
        const report = machine.lastStep;
        const proves =
          report && sites.includes(report.site) && report.added.length + report.renewed.length > 0;
        return proves ? () => 'It proves something.' : undefined;
      },
    }),
    explainLast() {
      const report = machine.lastStep;
      return report && wasSkipped(report)
        ? explainLine(report.site, machine, report.loop).message
        : undefined;
    },
  };
}

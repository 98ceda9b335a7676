// Tells a proof line that proves something from one that is skipped, for the state at the cursor.
import { explainLine } from '../../languages/tntnt/explain/why';
import { type TntntMachine, wasSkipped } from '../../languages/tntnt/machine';
import type { Skips } from '../roles/debuggee';

export function lineSkips(machine: TntntMachine): Skips {
  return {
    afterEffect: (sites) => ({
      // The last line is left out: once it proves something the run halts, so that is its last visit anyway.
      sites: sites.map((site) => site + 1).filter((next) => next < machine.siteCount),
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

// Says what the last step of a proof did, for Variables, the view and `tarpit run --trace`.
import { describeLine } from '../../languages/common/source';
import { plural } from '../../languages/common/wording';
import { explainLine } from '../../languages/tntnt/explain/why';
import { type StepReport, type TntntMachine, wasSkipped } from '../../languages/tntnt/machine';
import type { Theorem } from '../../languages/tntnt/proof/theorem';
import { type ValueFormat, type StateItem, namedChildren } from '../roles/items';
import { theoremChildren } from './theorem-items';

/** "line 3 proved Sum(7) by Detachment", "line 4 skipped Goal". */
export function describeLastStep(machine: TntntMachine): string {
  const report = machine.lastStep;
  if (!report) return 'nothing has run yet';
  return `${describeLine(machine.spanOf(report.site), machine.program.file)} ${describeVerdict(machine, report)}`;
}

/** "proved Sum(7) by Detachment; At(3) expired". */
export function describeVerdict(machine: TntntMachine, report: StepReport): string {
  const expired = report.expired.length > 0 ? `; ${listTheorems(machine, report.expired)} expired` : '';
  return resultOf(machine, report) + expired;
}

export function lastStepItem(machine: TntntMachine): StateItem {
  const report = machine.lastStep;
  const item = { name: 'last step', value: describeLastStep(machine) };
  if (!report) return item;
  const lists = {
    proved: report.added,
    'proved again': report.renewed,
    expired: report.expired,
  };
  const rows: ((format: ValueFormat) => StateItem)[] = Object.entries(lists)
    .filter(([, theorems]) => theorems.length > 0)
    .map(([name, theorems]) => () => ({
      name,
      value: listTheorems(machine, theorems),
      children: theoremChildren(machine, () => theorems),
    }));
  // A row of its own, so that the search runs only when the user expands this one.
  if (wasSkipped(report))
    rows.push(() => ({ name: 'why not', value: explainLine(report.site, machine, report.loop).message }));
  return rows.length > 0 ? { ...item, children: namedChildren(() => rows) } : item;
}

/** The first few, in print. */
export function listTheorems(machine: TntntMachine, theorems: readonly Theorem[], most = 3): string {
  const printed = theorems.slice(0, most).map(({ term }) => machine.print(term, 200));
  return printed.join(', ') + (theorems.length > most ? ', …' : '');
}

function resultOf(machine: TntntMachine, report: StepReport): string {
  const { added, renewed, restated, skipped, site, loop } = report;
  const others = skipped > 0 ? `, and skipped ${plural(skipped, 'other candidate')}` : '';
  const [first] = added;
  if (first?.rule === 'Program') return `proved ${listTheorems(machine, added)} as the axiom`;
  if (first)
    return `proved ${listTheorems(machine, added)}${added.length === 1 ? ` by ${first.rule}` : ''}${others}`;
  if (renewed.length > 0) return `proved ${listTheorems(machine, renewed)} again${others}`;
  if (restated) return `restated ${listTheorems(machine, [restated])}, already a theorem${others}`;
  const template = machine.templateAt(site);
  return `skipped ${template.form.usesEach ? `all ${plural(skipped, 'candidate')}` : machine.print(template.termFor(loop), 200)}`;
}

// `why` and `origin` for TNTNT. Theorems carry their proofs, so these need no replay.
import { UserError } from '../../languages/common/errors';
import { describeLine } from '../../languages/common/source';
import { grouped, quoted } from '../../languages/common/wording';
import { explain, explainLine } from '../../languages/tntnt/explain/why';
import { type TntntMachine, wasSkipped } from '../../languages/tntnt/machine';
import type { Origins } from '../roles/debuggee';
import { LEAF, PLAIN } from '../roles/items';
import { showText } from '../roles/watches';
import { completed } from '../time/task';
import type { ExpressionReader } from './patterns';
import { theoremItem } from './theorem-items';

export function proofOrigins(machine: TntntMachine, reader: ExpressionReader): Origins {
  return {
    takes: 'THEOREM',
    itemNamed(text) {
      const [theorem, other] = text === '' ? [] : reader.pattern(text).theorems(2);
      if (other)
        throw new UserError(`${quoted(text)} matches more than one theorem. Write the one that you mean.`);
      return theorem && { ...theoremItem(machine, theorem, PLAIN), name: '' };
    },
    why(text) {
      if (text === '') {
        const { site, loop } = machine.lastStep && wasSkipped(machine.lastStep) ? machine.lastStep : machine;
        const line = describeLine(machine.spanOf(site), machine.program.file);
        return { value: `On ${line}: ${explainLine(site, machine, loop).message}` };
      }
      const { term } = reader.term(text);
      const theorem = machine.theorems.find(term);
      const children = theorem && theoremItem(machine, theorem, PLAIN).children;
      const mark = theorem?.assumed && theorem.rule !== 'Assumption' ? ' It rests on what was assumed.' : '';
      return { value: explain(term, machine).message + mark, children };
    },
    printed(character, step) {
      const text = showText(character);
      const span = machine.spanOf(machine.siteCount - 1);
      const how = `printed as part of the loop counter when ${describeLine(span, machine.program.file)} halts, in step ${grouped(step)}`;
      const proof = {
        ...LEAF,
        id: step,
        step: step - 1,
        text,
        span,
        justification: how,
        arrivalMessage: `${text} is about to be ${how}.`,
      };
      return completed({ name: '', value: `${text} ← ${how}`, lasts: true, proof });
    },
  };
}

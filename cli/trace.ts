// The lines of `tarpit run --trace`.
import { describeVerdict } from '../debugger/tntnt/last-step';
import { textOf } from '../languages/common/source';
import { shorten, visible } from '../languages/common/wording';
import { dispatch, type Run, type RunTable } from '../languages/language';
import { commandOf, Op } from '../languages/ntfj/commands';
import { numberAndCharacter } from '../languages/ntfj/values';
import { paint } from './colour';
import { placeOf } from './report';

/** The line of `--trace` for the step that has just run at `site`. */
export function traceLine(run: Run, site: number): string {
  const place = paint(`${placeOf(run.machine.spanOf(site))}:`, 'dim', process.stderr);
  const [name, result] = dispatch(STEP_DESCRIPTIONS, run, site);
  return `${place} ${paint(name, 'cyan', process.stderr)} → ${result}\n`;
}

const STEP_DESCRIPTIONS: RunTable<[name: string, result: string], [site: number]> = {
  ntfj({ machine: { stack, program } }, site) {
    const top = stack.depth === 0 ? 'empty' : numberAndCharacter(stack.peek(0));
    return [commandOf(program.ops[site] ?? Op.EndPeek).name, top];
  },
  tntnt({ machine }, site) {
    const verdict = machine.lastStep ? describeVerdict(machine, machine.lastStep) : '';
    return [visible(shorten(textOf(machine.spanOf(site)), 60)), visible(verdict)];
  },
};

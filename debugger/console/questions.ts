// The console commands that ask about the whole run: `when`, `why`, `origin` and `back`.
import { itemAt } from '../../languages/common/search';
import { plural, quoted } from '../../languages/common/wording';
import type { Match, Matches } from '../questions/matches';
import type { KnownRun } from '../questions/run-profile';
import { type Children, type Explained, explained } from '../roles/items';
import { compileWatch, evaluateNumber, indexIn } from '../roles/watches';
import type { Execution } from '../run/execution';
import { AT_ORIGIN, AT_START, goToStep, stepsBack } from '../run/moves';
import type { Task } from '../time/task';
import { type ConsoleCommand, misuse, readFor } from './command';

export function questionCommands(execution: Execution): ConsoleCommand[] {
  const { machine, origins, stepping, watches } = execution.debuggee;
  const things = `${origins.takes} or output[i]`;

  function explainNamed(command: ConsoleCommand, text: string): Task<Explained> {
    execution.requirePaused();
    const character = readFor(command, () => indexIn(text, 'output', watches.names));
    if (character !== undefined) return execution.queries.outputItem(character);
    const item = readFor(command, () => origins.itemNamed(text));
    if (!item)
      throw misuse(command, text === '' ? undefined : `${quoted(text)} is nothing that the program has now.`);
    return explained(item, () => execution.queries.replayer);
  }

  return [
    {
      name: 'when',
      usage: 'when CONDITION',
      help: `Lists the steps of the whole run at which it turns true, such as when ${[...watches.names.values.keys()].at(0)} == 7.`,
      *perform(condition) {
        execution.requirePaused();
        if (condition === '') throw misuse(this);
        readFor(this, () => compileWatch(condition, watches));
        const { queries } = execution;
        const { matches, failure } = yield* queries.when(condition);
        const children = matches.total > 0 ? matchRows(matches) : undefined;
        const value = `${describeMatches(matches, queries.profile.known)}${failure ? ` ${failure}` : ''}`;
        return { value, children, lasts: true };
      },
    },
    {
      name: 'why',
      usage: origins.why ? 'why [EXPRESSION]' : 'why VALUE',
      help: origins.why
        ? 'Says why it is a theorem, or what came closest. Alone: the line just skipped, else the next line.'
        : `Opens ${things} as the tree of the values that made it.`,
      *perform(text) {
        const isOutput = readFor(this, () => indexIn(text, 'output', watches.names)) !== undefined;
        return origins.why && !isOutput ? origins.why(text) : yield* explainNamed(this, text);
      },
    },
    {
      name: 'origin',
      usage: 'origin VALUE',
      help: `Pauses just before the step that made ${things}.`,
      *perform(text) {
        const { proof } = yield* explainNamed(this, text);
        execution.travel(goToStep(proof.step, AT_ORIGIN));
        return { value: proof.arrivalMessage };
      },
    },
    {
      name: 'back',
      usage: 'back [N]',
      help: 'Steps back once, or N times, such as back 10.',
      *perform(argument) {
        execution.requirePaused();
        const count = argument === '' ? 1 : readFor(this, () => evaluateNumber(argument, watches.names));
        if (!Number.isInteger(count) || count < 0) throw misuse(this, 'N is a whole number from 0 up.');
        const from = machine.steps;
        const step = count === 0 ? from : yield* stepsBack(execution.queries.replayer, stepping, from, count);
        execution.travel(goToStep(step, from === 0 ? AT_START : { reason: 'step' }));
        return { value: `Going back to step ${step}.` };
      },
    },
  ];
}

/** It starts with the count in plain digits, for scripts. */
function describeMatches({ total, through }: Matches, known: KnownRun): string {
  const steps = plural(through, 'step');
  const where =
    known.state === 'ends' && known.steps === through
      ? `in the whole run of ${steps}.`
      : `in the first ${steps}. The run goes on.`;
  return `${total} ${total === 1 ? 'time' : 'times'} ${where}`;
}

function matchRows(matches: Matches): Children {
  let page = { start: 0, rows: [] as readonly Match[] };
  return {
    indexed: true,
    length: () => matches.total,
    *prepare(start, count) {
      page = { start, rows: yield* matches.page(start, count) };
    },
    at(index) {
      const { step, message } = itemAt(page.rows, index - page.start);
      return { name: String(step), value: message };
    },
  };
}

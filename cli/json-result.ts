// The output of `tarpit run --json`.
import type { ReportedEnd } from '../languages/ending';
import { dispatch, type Run, type RunTable } from '../languages/language';
import type { TntntMachine } from '../languages/tntnt/machine';

/** The object of `run --json`, in pieces: a full stack is longer than one string can be. */
export function* jsonResult(run: Run, end: ReportedEnd, output: string): Generator<string> {
  yield JSON.stringify({ end, steps: run.machine.steps, output }).slice(0, -1);
  yield* dispatch(STATE_FIELDS, run);
  yield '}\n';
}

/** The fields that only one language has, each after a comma. */
const STATE_FIELDS: RunTable<Generator<string>> = {
  *ntfj({ machine }) {
    const values = machine.stack.toArray();
    yield* jsonArray('stack', values.length, (start, stop) => values.subarray(start, stop).join(','));
  },
  *tntnt({ machine }) {
    yield `,"loop":${machine.loop}`;
    yield* jsonArray('theorems', machine.theorems.size, theoremPrinter(machine));
  },
};

const ITEMS_PER_PIECE = 10_000;
/** A theorem can be exponentially longer in print than in memory. Past this total, each is cut short. */
const THEOREM_CHARACTERS = 64 * 2 ** 20;
const LONGEST_THEOREM = 16 * 2 ** 20;
const SHORTEST_CUT = 200;

function* jsonArray(
  key: string,
  length: number,
  items: (start: number, stop: number) => string,
): Generator<string> {
  yield `,"${key}":[`;
  for (let start = 0; start < length; start += ITEMS_PER_PIECE) {
    yield `${start > 0 ? ',' : ''}${items(start, start + ITEMS_PER_PIECE)}`;
  }
  yield ']';
}

function theoremPrinter(machine: TntntMachine): (start: number, stop: number) => string {
  let room = THEOREM_CHARACTERS;
  const theorems = machine.theorems[Symbol.iterator]();
  return (start, stop) => {
    const printed: string[] = [];
    while (printed.length < stop - start) {
      const next = theorems.next();
      if (next.done) break;
      const text = machine.print(next.value.term, Math.max(SHORTEST_CUT, Math.min(room, LONGEST_THEOREM)));
      room -= text.length;
      printed.push(JSON.stringify(text));
    }
    return printed.join(',');
  };
}

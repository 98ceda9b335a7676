// The watch `theorem[n]`, which names a theorem whose text cannot serve as a watch.
import type { TntntMachine } from '../../languages/tntnt/machine';
import type { Theorem } from '../../languages/tntnt/proof/theorem';
import { setRecent } from '../common/recent';
import { atMostOne, type TheoremQuery } from './patterns';

const MAX_NUMBERED = 20_000;
const numbered = new WeakMap<TntntMachine, Map<number, Theorem>>();

/** A watch for a theorem that is shown, where its text is no good as one: it is too long, or has expired. */
export function numberTheorem(machine: TntntMachine, theorem: Theorem): string {
  const theorems = numbered.get(machine) ?? new Map<number, Theorem>();
  numbered.set(machine, theorems);
  setRecent(theorems, theorem.order, theorem, MAX_NUMBERED);
  return `theorem[${theorem.order}]`;
}

/** What the watch `theorem[n]` lists. Undefined if `text` is not of that form. */
export function numberedTheorem(machine: TntntMachine, text: string): TheoremQuery | undefined {
  const digits = /^\s*theorem\[(\d+)\]\s*$/.exec(text)?.[1];
  if (digits === undefined) return undefined;
  const order = Number(digits);
  return atMostOne(() => {
    const [live] = machine.theorems.since(order);
    return live?.order === order ? live : numbered.get(machine)?.get(order);
  });
}

// Rows of Variables, their lazily made children, and the proofs that say where a value or theorem came from.
import { UserError } from '../../languages/common/errors';
import { itemAt } from '../../languages/common/search';
import type { Span } from '../../languages/common/source';
import type { Replayer } from '../time/replayer';
import { completed, type Task } from '../time/task';
import type { StateEdit } from '../time/timeline';

export interface ValueFormat {
  readonly hex: boolean;
  /** Where to cut a long value. */
  readonly maxLength: number;
}

export const PLAIN: ValueFormat = { hex: false, maxLength: 10_000 };

/** One row of Variables. */
export interface StateItem {
  readonly name: string;
  readonly value: string;
  readonly type?: string;
  readonly children?: Children;
  /** The watch that gives it. */
  readonly watch?: string;
  readonly menu?: 'stackValue' | 'theorem';
  /** What "Break on Value Change" watches. */
  readonly dataId?: string;
  readonly assign?: (text: string) => StateEdit;
  /** How it came to be. Among its children, those with a proof are its premises. */
  readonly proof?: Proof;
  /** Finds this row's proof, which can take a search of the past. */
  explain?(replayer: () => Replayer): Task<Explained>;
  /** The row stays true wherever the run moves, until the next edit. */
  readonly lasts?: boolean;
}

export interface Explained extends StateItem {
  readonly proof: Proof;
}

export interface Proof {
  /** A theorem's number among all of the run, or the step that made a value. It stays the same from stop to stop. */
  readonly id: number;
  readonly text: string;
  /** Such as "Detachment from line 2 and the input". */
  readonly justification: string;
  /** Such as "2 steps left" or "expired". */
  readonly life: string | undefined;
  /** It is an assumption, or rests on one. */
  readonly assumed: boolean;
  /** The last step added it. */
  readonly changed: boolean;
  readonly hasPremises: boolean;
  /** The line or command that gave it. */
  readonly span: Span | undefined;
  /** Where to pause to see it being made. */
  readonly step: number;
  /** What the Debug Console says on pausing at `step`. */
  readonly arrivalMessage: string;
}

/** The fields of a proof that has no premises and no marks. */
export const LEAF = { life: undefined, assumed: false, changed: false, hasPremises: false } as const;

/** Rows are made only when asked for, so there can be millions. */
export interface Children {
  /** Its rows are named `[0]`, `[1]`, … and clients fetch them in pages. */
  readonly indexed: boolean;
  length(): number;
  /** For rows that take a replay to find. `at` gives those that were prepared last. */
  prepare?(start: number, count: number): Task;
  at(index: number, format: ValueFormat): StateItem;
}

export function indexedChildren(
  length: () => number,
  at: (index: number, format: ValueFormat) => Omit<StateItem, 'name'>,
): Children {
  return { indexed: true, length, at: (index, format) => ({ ...at(index, format), name: `[${index}]` }) };
}

export function namedChildren(rows: () => readonly ((format: ValueFormat) => StateItem)[]): Children {
  return {
    indexed: false,
    length: () => rows().length,
    at: (index, format) => itemAt(rows(), index)(format),
  };
}

export function allOf(children: Children, format = PLAIN): StateItem[] {
  return Array.from({ length: children.length() }, (_, index) => children.at(index, format));
}

/** The search for an item's proof. Throws a `UserError` at once if it has none. */
export function explained(item: StateItem, replayer: () => Replayer): Task<Explained> {
  const { proof } = item;
  if (item.explain) return item.explain(replayer);
  if (!proof) throw new UserError('Only a value on the stack or a theorem has a step that made it.');
  return completed({ ...item, proof });
}

export function* premiseItems({ children }: StateItem): Task<StateItem[]> {
  if (!children) return [];
  if (children.prepare) yield* children.prepare(0, children.length());
  return allOf(children).filter(({ proof }) => proof);
}

export function formatInteger(value: number, { hex }: ValueFormat): string {
  if (!hex || !Number.isInteger(value)) return String(value);
  return `${value < 0 ? '-' : ''}0x${Math.abs(value).toString(16)}`;
}

import { itemAt } from '../../languages/common/search';
import type { Span } from '../../languages/common/source';
import type { Task } from '../time/task';
import type { Edit, Timeline } from '../time/timeline';

export interface Format {
  readonly hex: boolean;
  /** Where to cut a long value. */
  readonly maxLength: number;
}

export const PLAIN: Format = { hex: false, maxLength: 10_000 };

/** One row of Variables. */
export interface Item {
  readonly name: string;
  readonly value: string;
  readonly type?: string;
  readonly children?: Children;
  /** The watch that gives it. */
  readonly watch?: string;
  readonly menu?: 'stackValue' | 'theorem';
  /** What "Break on Value Change" watches. */
  readonly dataId?: string;
  readonly assign?: (text: string) => Edit;
  /** Searches the past for the step that made it. Undefined if that was interrupted. */
  readonly origin?: (timeline: Timeline) => Task<Origin | undefined>;
  readonly proof?: Proof;
}

export interface Proof {
  /** Its number among all theorems of the run. It stays the same from stop to stop. */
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
  /** The line that gave it. */
  readonly span: Span | undefined;
}

export interface Origin {
  /** The step to pause after. */
  readonly step: number;
  readonly description: string;
}

/** Rows are made only when asked for, so there can be millions. */
export interface Children {
  /** Its rows are named `[0]`, `[1]`, … and clients fetch them in pages. */
  readonly indexed: boolean;
  length(): number;
  at(index: number, format: Format): Item;
}

export function indexedChildren(
  length: () => number,
  at: (index: number, format: Format) => Omit<Item, 'name'>,
): Children {
  return { indexed: true, length, at: (index, format) => ({ ...at(index, format), name: `[${index}]` }) };
}

export function namedChildren(rows: () => readonly ((format: Format) => Item)[]): Children {
  return {
    indexed: false,
    length: () => rows().length,
    at: (index, format) => itemAt(rows(), index)(format),
  };
}

export function allOf(children: Children, format = PLAIN): Item[] {
  return Array.from({ length: children.length() }, (_, index) => children.at(index, format));
}

export function formatInteger(value: number, { hex }: Format): string {
  if (!hex || !Number.isInteger(value)) return String(value);
  return `${value < 0 ? '-' : ''}0x${Math.abs(value).toString(16)}`;
}

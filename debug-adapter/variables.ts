import { UserError } from '../languages/common/errors';
import { itemAt } from '../languages/common/search';
import type { Span } from '../languages/common/source';
import { quoted } from '../languages/common/wording';
import type { ItemAddress, MenuContext, ProofNode } from './custom-protocol';
import type { Edit, Task, Timeline } from './engine/timeline';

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
  readonly menu?: MenuContext;
  /** What "Break on Value Change" watches. */
  readonly dataId?: string;
  readonly assign?: (text: string) => Edit;
  /** Searches the past for the step that made it. Undefined if that was interrupted. */
  readonly origin?: (timeline: Timeline) => Task<Origin | undefined>;
  readonly proof?: Proof;
}

export type Proof = Omit<ProofNode, 'place' | 'address'> & { readonly span: Span | undefined };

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

interface Container {
  readonly children: Children;
  readonly owner?: Item;
}

/** Captures in the console outlive the stop, so the oldest are let go past these. */
const MAX_KEPT = 5000;
const MAX_KEPT_BYTES = 32 * 2 ** 20;

/** The numbers by which the client names containers. None is used twice, so a stale one never names a new object. */
export class References {
  private next = 1;
  private readonly untilResume = new Map<number, Container>();
  private readonly kept = new Map<number, Container & { bytes: number }>();
  private keptBytes = 0;

  add(children: Children, owner?: Item): number {
    this.untilResume.set(this.next, { children, owner });
    return this.next++;
  }

  keep(children: Children, bytes: number): number {
    this.kept.set(this.next, { children, bytes });
    this.keptBytes += bytes;
    for (const [reference, oldest] of this.kept) {
      if (this.kept.size <= MAX_KEPT && this.keptBytes <= MAX_KEPT_BYTES) break;
      this.kept.delete(reference);
      this.keptBytes -= oldest.bytes;
    }
    return this.next++;
  }

  forgetStop(): void {
    this.untilResume.clear();
  }

  childrenOf(reference: number): Children {
    return this.containerOf(reference).children;
  }

  itemAt({ variablesReference, name }: ItemAddress, format = PLAIN): Item {
    const { children, owner } = this.containerOf(variablesReference);
    const item = name === undefined ? owner : childNamed(children, name, format);
    if (!item) throw new UserError(`There is no variable ${quoted(name ?? '')} here.`);
    return item;
  }

  private containerOf(reference: number): Container {
    const container = this.untilResume.get(reference) ?? this.kept.get(reference);
    if (!container)
      throw new UserError('This value is no longer available: the run has moved on since it was shown.');
    return container;
  }
}

function childNamed(children: Children, name: string, format: Format): Item | undefined {
  if (!children.indexed) return allOf(children, format).find((item) => item.name === name);
  const index = Number(/^\[?(\d+)\]?$/.exec(name)?.[1]);
  return index < children.length() ? children.at(index, format) : undefined;
}

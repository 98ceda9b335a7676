import type { Trigger } from '../probes/trigger';
import type { Timeline } from '../time/timeline';
import type { Children, Item } from './items';

/** What is shown of the present state. */
export interface Inspector {
  frameName(): string;
  /** The first is the stack or the theorem list. */
  scopes(): readonly Scope[];
  inlineValue(): string;
  scene(page: ScenePage, timeline: Timeline): Scene;
  /** The program's own requests to show its state. */
  readonly display?: Display;
}

export interface Scope {
  readonly name: string;
  readonly children: Children;
}

export interface Display {
  readonly trigger: Trigger;
  summary(): string;
  /** A copy of the state, to expand long after the run has moved on. */
  capture(): Capture;
}

export interface Capture {
  readonly children: Children;
  readonly bytes: number;
}

export interface ScenePage {
  readonly start: number;
  readonly count: number;
  /** The `id` of the theorem that the user chose. */
  readonly chosen?: number;
}

/** A page of the stack or of the theorem list, with more than a row of Variables can hold. */
export type Scene = {
  /** What the last step did, in words. */
  readonly lastStep: string;
  readonly total: number;
} & (
  | { readonly language: 'ntfj'; readonly rows: readonly StackCell[]; readonly stack: Children }
  | { readonly language: 'tntnt'; readonly rows: readonly Item[]; readonly shown: Item }
);

export interface StackCell {
  /** 0 is the top. */
  readonly index: number;
  readonly value: number;
  /** Such as `'H'`. */
  readonly character: string | undefined;
  /** 8, 16, 24 or 32 of `0` and `1`. */
  readonly bits: string;
  /** The last step put it here. */
  readonly changed: boolean;
}

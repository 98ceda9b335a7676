// The role that shows the present state: the frame, the scopes, and the pages that the view draws.
import type { LanguageId } from '../../languages/language';
import type { Trigger } from '../probes/trigger';
import type { MainTimeline } from '../time/main-timeline';
import type { Children, StateItem } from './items';

export interface Inspector {
  frameName(): string;
  /** The first is the stack or the theorem list. */
  scopes(): readonly VariableScope[];
  inlineValue(): string;
  statePage(page: RowRange, timeline: MainTimeline): StatePage;
  /** The program's own requests to show its state. */
  readonly display?: Display;
}

export interface VariableScope {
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

export interface RowRange {
  readonly start: number;
  readonly count: number;
  /** The `id` of the theorem that the user chose. */
  readonly chosen?: number;
}

interface RowsByLanguage {
  readonly ntfj: { readonly rows: readonly StackCell[]; readonly stack: Children };
  readonly tntnt: { readonly rows: readonly StateItem[]; readonly shown: StateItem };
}

/** A page of the stack or of the theorem list, with more than a row of Variables can hold. */
export type StatePage<Id extends LanguageId = LanguageId> = {
  [Each in Id]: RowsByLanguage[Each] & {
    readonly language: Each;
    /** What the last step did, in words. */
    readonly lastStep: string;
    readonly total: number;
  };
}[Id];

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

// What the live run needs from an editor, and what it tells the view.
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Cursor, Facts, LaunchArguments, Place } from '../../debug-adapter/custom-protocol';
import type { Case } from '../../languages/cases/case';
import type { LanguageId } from '../../languages/language';
import type { Input } from './input-text';

export interface LiveEditor {
  /** The program as it stands. It is asked after every edit and move of the cursor, so it should be cheap. */
  read(): Promise<LiveProgram>;
  /** Puts the cursor at the end of the place, or with none at the program's start. It must not report that as a move. */
  moveCursor(place: Place | undefined): void;
  setInput(input: Input): void;
  /** The run's state or its status may have changed. */
  changed(status: LiveStatus): void;
}

/** The pause in typing, in ms, to wait for before sending a text. Large texts are slow to send: 8 MB waits 0.4 s. */
export function typingPauseFor(characters: number): number {
  return characters / 20_000;
}

export interface LiveProgram {
  /** The program is loaded again only if this or `revision` differs from the last. */
  readonly launch: LaunchArguments;
  /** Rises when a file changes that is not among the launch's `buffers`. */
  readonly revision?: number;
  /** In the text of the launch, counted from 1. */
  readonly cursor: { readonly path: string; readonly line: number; readonly column: number };
  readonly cases: readonly LiveCase[];
  /** By path. */
  readonly breakpoints: Readonly<Record<string, DebugProtocol.SourceBreakpoint[]>>;
  readonly functionBreakpoints?: DebugProtocol.FunctionBreakpoint[];
  readonly warning?: Warning;
}

export type LiveCase = Pick<Case, 'name' | 'input' | 'dialect' | 'maxSteps' | 'expect'>;

/** Something that keeps the run from being what the user means, such as jumps that cannot be linked. */
export interface Warning {
  readonly text: string;
  readonly offersToLink?: boolean;
}

export interface LiveStatus {
  readonly language: LanguageId;
  readonly input: Input;
  readonly cases: readonly ListedCase[];
  readonly size?: Facts['size'];
  readonly cursor?: Cursor;
  /** The cursor's step is still being looked for, so the adapter stands at some other step. */
  readonly isSearching?: boolean;
  /** Why the run on show is that of an earlier text, or why there is none. */
  readonly problem?: { readonly text: string; readonly place?: Place };
  readonly warning?: Warning;
  /** The name of the included file that has the cursor, if that could be run by itself. */
  readonly include?: string;
}

export interface CaseVerdict {
  /** `undecided`: it was still running, with nothing wrong so far, when its time was up. */
  readonly state: 'passed' | 'failed' | 'undecided';
  readonly reason?: string;
  /** Where a failing case goes wrong: at the first wrong character that it prints, or else at its last step. */
  readonly wrongAt?: { readonly character: number } | { readonly step: number };
}

/** It has no verdict until it is first judged. */
export interface ListedCase extends Partial<CaseVerdict> {
  readonly name: string;
  /** The run on show is of this case. */
  readonly isShown: boolean;
}

// The interfaces that a language implements for the debugger, called its roles. The rest of the debugger knows no
// language.
import type { Machine } from '../../languages/common/machine';
import type { Run } from '../../languages/language';
import type { Trigger } from '../probes/trigger';
import type { Replayer } from '../time/replayer';
import type { Task } from '../time/task';
import type { StateEdit } from '../time/timeline';
import type { Inspector } from './inspector';
import type { Explained, StateItem } from './items';
import type { SourceMap } from './source-map';
import type { Watches } from './watches';

/** A program under the debugger. All that differs between the languages is behind these roles. */
export interface Debuggee {
  readonly run: Run;
  readonly machine: Machine;
  readonly sourceMap: SourceMap;
  readonly stepping: Stepping;
  readonly inspector: Inspector;
  readonly watches: Watches;
  readonly triggers: Triggers;
  readonly origins: Origins;
  readonly sizeMetric: SizeMetric;
  /** For a language in which a step can be skipped. */
  readonly skips?: Skips;
  readonly commands: readonly LanguageCommand[];
  /** For a language in which the size of the text matters. */
  programSize?(): ProgramSize;
  /** The same program on a replica of the machine. */
  replica(): Debuggee;
}

/** How far Step Over and Step Out go. */
export interface Stepping {
  /** The most steps that one Step Over takes. */
  readonly longestStatement: number;
  /** True when Step Over goes on after the step from `previous` to `site`. */
  continuesStatement(previous: number, site: number): boolean;
  /** The sites at which Step Out from here stops. */
  stepOutSites(): (site: number) => boolean;
}

/** What breakpoints without a place look for. Given a bad name, the first two throw a `UserError` that lists the good ones. */
export interface Triggers {
  ofFunction(name: string): Trigger;
  ofData(dataId: string): Trigger;
  /** Undefined for a checkbox of another language, or one that is about how the run ends. */
  ofFilter(filter: string): Trigger | undefined;
  /** Before the step that prints the first character that is not the expected one. Absent where only halting prints. */
  ofWrongOutput?(expected: string): Trigger;
}

/** Where values, theorems and output came from: the language's part of `why` and `origin`. */
export interface Origins {
  /** What `itemNamed` takes, for help. */
  readonly takes: string;
  /** Undefined if `text` is nothing of that kind. Throws a `UserError` if it is, but names nothing now. */
  itemNamed(text: string): StateItem | undefined;
  /** For a language that can also say why something is not so. Then `why` takes any text, or none. */
  why?(text: string): Omit<StateItem, 'name'>;
  /** The character that `step` printed, with its proof. */
  printed(character: string, step: number, replayer: Replayer): Task<Explained>;
}

/** In bytes of UTF-8. `minified` is absent if that is refused, or if the text is too large to do it quickly. */
export interface ProgramSize {
  readonly bytes: number;
  readonly minified?: number;
}

export interface Skips {
  /** Fires after a step at one of `sites` that has an effect, such as proving something. */
  afterEffect(sites: readonly number[]): Trigger;
  /** Why the last step was skipped, with what came closest. Undefined if it was not. */
  explainLast(): string | undefined;
}

/** Measures how large the state is, for the plot and for the limit on looking ahead. */
export interface SizeMetric {
  /** "stack depth" or "theorems". */
  readonly name: string;
  /** What a unit costs in memory, with its share of snapshots and of room to grow. */
  readonly bytesPerUnit: number;
  size(): number;
}

/** A checkbox under Breakpoints. */
export interface ExceptionFilter {
  readonly filter: string;
  readonly label: string;
  readonly description: string;
  readonly default: boolean;
}

export interface LanguageCommand {
  readonly name: string;
  readonly usage: string;
  readonly help: string;
  /** Returns the reply. */
  perform(argument: string, edit: (edit: StateEdit) => void): string;
}

import type { WatchNames } from '../languages/common/evaluate';
import type { Formula } from '../languages/common/formula';
import type { SourceFile, Span } from '../languages/common/source';
import type { Run } from '../languages/load';
import type { Location } from './breakpoints/locations';
import type { Trigger } from './breakpoints/probe';
import type { Picture, PictureArguments, Place } from './custom-protocol';
import type { Edit, Timeline } from './engine/timeline';
import type { Children, Format, Item, References } from './variables';

/** All that the debugger knows of one language. */
export interface Target {
  readonly run: Run;
  /** The program's own file first. */
  readonly files: readonly SourceFile[];
  /** "command" or "proof line". */
  readonly siteNoun: string;
  /** The sites that stand in `file`, in the order of its text. */
  sitesIn(file: SourceFile): ArrayLike<number>;
  /** An include on this line, with the first site that it brings in. */
  includeOn?(file: SourceFile, line: number): Location | undefined;

  /** The most steps that one Step Over takes. */
  readonly longestStatement: number;
  /** True when Step Over goes on after the step from `previous` to `site`. */
  continuesStatement(previous: number, site: number): boolean;
  /** The sites at which Step Out from here stops. */
  stepOutSites(): (site: number) => boolean;

  frameName(): string;
  /** The first is the stack or the theorem list. */
  scopes(): readonly Scope[];
  inlineValue(): string;
  picture(request: PictureArguments, context: PictureContext): Picture;
  /** One row of the Disassembly view, in a language that has one. */
  instructionAt?(site: number): { readonly bytes: string; readonly text: string };

  readonly names: WatchNames;
  /** How to show the number that `formula` gave, when there is more to say than the number. */
  describeNumber?(formula: Formula, value: number, format: Format): string | undefined;
  /** Reads a watch that is no formula. Undefined if it does not look like one; throws if it is a bad one. */
  specialWatch?(text: string): Watch | undefined;
  readonly commands: readonly ConsoleCommand[];
  /** Names of the program, for completion. */
  vocabulary(): readonly string[];

  /** These throw a `UserError` that says what they do take. */
  functionTrigger(name: string): Trigger;
  dataTrigger(dataId: string): Trigger;
  /** Undefined for a checkbox of another language, or one that is about how the run ends. */
  filterTrigger(filter: string): Trigger | undefined;
  /** The program's own requests to show its state. */
  readonly display?: Display;
}

export interface Scope {
  readonly name: string;
  readonly children: Children;
}

export interface Watch {
  /** For a breakpoint's condition. */
  holds(): boolean;
  readonly formula?: Formula;
  /** Without decoration, for a logpoint or the clipboard. */
  plain(): string;
  show(format: Format): Omit<Item, 'name'>;
  /** Gives it a row in Variables, the only place where VS Code offers a data breakpoint. True if it had none. */
  keep?(): boolean;
}

export interface Display {
  readonly trigger: Trigger;
  summary(): string;
  /** A copy of the state, to expand in the Debug Console long after the run has moved on. */
  capture(): { readonly children: Children; readonly bytes: number };
}

export interface ConsoleCommand {
  readonly name: string;
  readonly usage: string;
  readonly help: string;
  /** Returns the reply. */
  perform(argument: string, edit: (edit: Edit) => void): string;
}

export interface PictureContext {
  readonly timeline: Timeline;
  readonly references: References;
  placeOf(span: Span): Place;
}

/** A checkbox under Breakpoints. */
export interface Filter {
  readonly filter: string;
  readonly label: string;
  readonly description: string;
  readonly default: boolean;
}

// What Tarpit adds to the Debug Adapter Protocol: launch arguments, requests and events.
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { CursorState } from '../debugger/places/cursor';
import type { Match } from '../debugger/questions/matches';
import type { Visits } from '../debugger/questions/site-visits';
import type { Column, Zoom } from '../debugger/questions/plot';
import type { KnownRun } from '../debugger/questions/run-profile';
import type { ProgramSize } from '../debugger/roles/debuggee';
import type { RowRange, StackCell } from '../debugger/roles/inspector';
import type { StateItem, Proof } from '../debugger/roles/items';
import type { Expectation } from '../languages/cases/case';
import type { CaseResult } from '../languages/cases/run';

/** The arguments of `launch`, and of `restart` inside its `arguments`. */
export interface LaunchArguments extends DebugProtocol.LaunchRequestArguments {
  readonly type?: string;
  /** A path, or the URI of a buffer that has none. */
  readonly program: string;
  readonly input?: string | readonly number[];
  readonly inputFile?: string;
  readonly stopOnEntry?: boolean;
  /** Pause at this step, passing breakpoints on the way, or at the end if the run is shorter. */
  readonly stopAtStep?: number;
  /** Pause when the program halts, instead of exiting. `step`: only when a step halts it. */
  readonly stopAtEnd?: boolean | 'step';
  /** Pause before the step that prints the first character that differs from this, or else at the end. */
  readonly expectOutput?: string;
  readonly dialect?: string;
  /** For when neither the launch nor the program's cases have a `dialect`. */
  readonly defaultDialect?: string;
  readonly maxSteps?: number;
  /** What a relative `program` or `inputFile` is relative to. */
  readonly cwd?: string;
  /**
   * The text of unsaved buffers, by path or URI. It is used in place of the file.
   * A restart that has this sends `initialized` again, and waits for `configurationDone`.
   */
  readonly buffers?: Readonly<Record<string, string>>;
  /** Why the client could not read a file that only it can reach, by URI. Those that it could are in `buffers`. */
  readonly unreadable?: Readonly<Record<string, { readonly reason: string; readonly tooLarge?: boolean }>>;
  /**
   * For a view that relaunches at each keystroke. The run starts at once, pauses on entry and at the end, and never
   * exits. It sends no `output` and no second `initialized`, and needs no `configurationDone`.
   */
  readonly live?: boolean;
  /** The folders of an untrusted workspace, as paths or URIs. No include outside them is read. */
  readonly includeRoots?: readonly string[];
}

/** The texts for a reload. Without `buffers`, files are read as saved, and those that have no file keep their text. */
export type ReloadArguments = Pick<LaunchArguments, 'buffers' | 'unreadable'>;

/** The texts serve the console's `reload`. */
export interface EvaluateArguments extends DebugProtocol.EvaluateArguments, ReloadArguments {}

export interface SetBreakpointsArguments extends DebugProtocol.SetBreakpointsArguments {
  /** What the editor shows now. Without it, the file is taken to be as it is saved. */
  readonly text?: string;
}

export interface BreakpointLocationsArguments extends DebugProtocol.BreakpointLocationsArguments {
  /** Leave out the places inside what Step Over takes as one. They still take breakpoints. */
  readonly statementsOnly?: boolean;
}

/** Tarpit's own requests. Those that travel answer at once, then send `continued` and later `stopped`. */
export interface CustomRequests {
  'tarpit/goToStep': { arguments: { readonly step: number }; body: undefined };
  /** Travels to just before the step that made it. */
  'tarpit/goToOrigin': { arguments: Thing; body: undefined };
  /**
   * Runs the program's present text to the same place, and answers after `stopped`. `note` says when it fell back to
   * another place. A text with errors is refused, and the old run stays.
   */
  'tarpit/reload': { arguments: ReloadArguments; body: { readonly note?: string } };
  /**
   * Goes to the state just after the last command that ends at or before the position, or after the proof line that
   * holds it, and answers after `stopped`. `visit` counts from 1, and one past the last means the last. Without it,
   * that is the first visit; for a proof line, the first that proves something, or else the last that is known.
   * If another travel or a restart overtakes it, it is refused with the message "cancelled".
   */
  'tarpit/goToCursor': {
    arguments: {
      readonly path: string;
      readonly line: number;
      readonly column: number;
      readonly visit?: number;
    };
    body: Cursor;
  };
  /** The command or line that ran last. Going to the end of its place, with its visit, gives the present step again. */
  'tarpit/cursor': { arguments: undefined; body: Cursor };
  /** What the launch came to. */
  'tarpit/facts': { arguments: undefined; body: Facts };
  /** Only while paused. */
  'tarpit/picture': { arguments: RowRange; body: Picture };
  /** One node of a proof tree, and its direct premises. For NTFJ those are the values that its command took, top first. */
  'tarpit/proof': {
    arguments: Thing;
    body: { readonly theorem: ProofNode; readonly premises: readonly ProofNode[] };
  };
  /** Runs a program to its end, apart from any launch, and judges it as `tarpit test` judges a case. */
  'tarpit/runCase': {
    arguments: LaunchArguments & {
      readonly expect?: Expectation;
      readonly coverage?: boolean;
      readonly timeoutSeconds?: number;
    };
    /** With the input and dialect that the arguments came to. */
    body: CaseResult &
      Pick<LaunchArguments, 'input' | 'dialect'> & {
        readonly filesRead: readonly string[];
        readonly milliseconds: number;
      };
  };
  /** Asks for an `invalidated` event, as after a change of number format. */
  'tarpit/refresh': { arguments: undefined; body: undefined };
  /** The text to show beside the current line. Only while paused. */
  'tarpit/inlineValue': { arguments: undefined; body: { readonly text: string } };
  /**
   * Animates the run up to a breakpoint, the end or a `pause`, or changes the speed. Each frame sends `tarpit/played`,
   * and between frames the requests that need a paused program work.
   */
  'tarpit/play': { arguments: { readonly stepsPerSecond: number }; body: undefined };

  /** From then on, the adapter looks ahead whenever it is paused, and sends events of this name. */
  'tarpit/knownRun': { arguments: undefined; body: KnownRun };
  /** It ends where the look ahead has come to, and has one column a step when there are few. */
  'tarpit/plot': { arguments: Zoom; body: { readonly columns: readonly Column[] } };
  /** The first step of each column in which a breakpoint or logpoint hits. */
  'tarpit/hitMarks': { arguments: Zoom; body: { readonly steps: readonly number[] } };
  /** Characters are code points, counted from 0. At most 100,000 at once. */
  'tarpit/output': {
    arguments: { readonly start: number; readonly count: number };
    body: { readonly text: string };
  };
  /** How often what starts on these lines runs, as far as is known. Neighbours with equal counts are one row. */
  'tarpit/visitCounts': {
    arguments: { readonly path: string; readonly line: number; readonly endLine: number };
    body: { readonly most: number; readonly rows: readonly VisitRow[] };
  };
  /** Of the command or proof line at this position, if there is one. */
  'tarpit/visits': {
    arguments: { readonly path: string; readonly line: number; readonly column: number };
    body: { readonly visits: (Visits & Pick<VisitRow, 'isPassed'> & { readonly place: Place }) | null };
  };
  /** The breakpoints and logpoints of every kind that work in this run, oldest first. */
  'tarpit/breakpoints': { arguments: undefined; body: { readonly breakpoints: readonly ListedBreakpoint[] } };
  /** A page of one's hits; with no `start`, around the present step. A slow condition is searched only `through` some step. */
  'tarpit/hits': {
    arguments: { readonly id: number; readonly start?: number; readonly count: number };
    body: {
      readonly total: number;
      readonly through: number;
      readonly start: number;
      readonly rows: readonly Match[];
    };
  };
}

export interface CustomEvents {
  /** Sent when a launch or restart fails because the program has errors. It is the first of them. */
  'tarpit/programError': Place & { readonly message: string };
  /** The launch gave no input, so that of the program's first case is used. */
  'tarpit/caseUsed': { readonly name: string; readonly input: LaunchArguments['input'] };
  /** A reload has replaced the run. It comes before the `stopped`, and only to VS Code. */
  'tarpit/reloaded': Record<string, never>;
  /** The step at which the session ends. It comes just before `terminated`, and only to VS Code. */
  'tarpit/ended': { readonly step: number };
  'tarpit/knownRun': KnownRun;
  'tarpit/played': { readonly step: number; readonly place: Place };
}

/** A variable's container and its name there. With no name, the reference is that of a theorem itself. */
export interface ItemAddress {
  readonly variablesReference: number;
  readonly name?: string;
}

/** A stack value, a theorem, a node of a tree, or a character of the output. */
export type Thing = ItemAddress | { readonly character: number };

export interface Cursor extends Omit<CursorState, 'span'> {
  /** The command or proof line. There is none before the first. */
  readonly place?: Place;
}

export interface Facts {
  readonly input: LaunchArguments['input'];
  readonly dialect?: string;
  /** If the input came from the program's first case. */
  readonly caseName?: string;
  /** Every path that the launch read or tried to read, with its includes and its case file; and those of a failed restart since. */
  readonly files: readonly string[];
  /** For NTFJ. */
  readonly size?: ProgramSize;
}

export interface VisitRow extends Omit<Place, 'source'> {
  readonly count: number;
  /** It never runs, yet counts as covered: a `)` whose `(` has skipped past it. */
  readonly isPassed?: true;
}

export interface ListedBreakpoint {
  readonly id: number;
  /** Such as "line 7, if top == 3". */
  readonly label: string;
  readonly isLogpoint: boolean;
  readonly place?: Place;
}

/** The values of a variable's `__vscodeVariableMenuContext`. */
export type MenuContext = NonNullable<StateItem['menu']>;

/** In the client's own spelling of paths and its own line and column bases. */
export interface Place {
  readonly source: DebugProtocol.Source;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** References in a picture last until the run next moves; those from `tarpit/proof`, until the next edit. */
export type Picture = {
  readonly steps: number;
  /** The furthest step that this future has reached. */
  readonly furthestStep: number;
  /** How many characters have been printed. */
  readonly characters: number;
  /** What the last step did, in words. */
  readonly lastStep: string;
  /** The number of rows in all. */
  readonly total: number;
} & PictureRows;

export type PictureRows =
  | { readonly language: 'ntfj'; readonly rows: readonly StackRow[] }
  | {
      readonly language: 'tntnt';
      readonly rows: readonly ProofNode[];
      /** The chosen theorem if it is one now, else the last in the list. */
      readonly shown: ProofNode;
    };

export interface StackRow extends StackCell {
  readonly address: ItemAddress;
}

export interface ProofNode extends Omit<Proof, 'span' | 'arrivalMessage'> {
  /** The line or command that gave it. */
  readonly place: Place | undefined;
  readonly address: ItemAddress;
}

export type { Column, KnownRun, Match, Visits, Zoom };

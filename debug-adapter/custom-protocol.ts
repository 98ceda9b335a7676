import type { DebugProtocol } from '@vscode/debugprotocol';
import type { ScenePage, StackCell } from '../debugger/roles/inspector';
import type { Item, Proof } from '../debugger/roles/items';

/** The arguments of `launch`, and of `restart` inside its `arguments`. */
export interface LaunchArguments extends DebugProtocol.LaunchRequestArguments {
  readonly type?: string;
  /** A path, or the URI of a buffer that has none. */
  readonly program: string;
  readonly input?: string | readonly number[];
  readonly inputFile?: string;
  readonly stopOnEntry?: boolean;
  /** Pause when the program halts, instead of exiting. */
  readonly stopAtEnd?: boolean;
  readonly dialect?: string;
  readonly maxSteps?: number;
  /** What a relative `program` or `inputFile` is relative to. */
  readonly cwd?: string;
  /**
   * The text of unsaved buffers, by path or URI. It is used in place of the file.
   * A restart that has this sends `initialized` again, and waits for `configurationDone`.
   */
  readonly buffers?: Readonly<Record<string, string>>;
}

export interface BreakpointLocationsArguments extends DebugProtocol.BreakpointLocationsArguments {
  /** Leave out the places inside what Step Over takes as one. They still take breakpoints. */
  readonly statementsOnly?: boolean;
}

/** Tarpit's own requests. Those that travel answer at once, then send `continued` and later `stopped`. */
export interface CustomRequests {
  'tarpit/goToStep': { arguments: { readonly step: number }; body: undefined };
  /** Travels to the step that made a stack value or a theorem. */
  'tarpit/goToOrigin': { arguments: ItemAddress; body: undefined };
  /** Only while paused. */
  'tarpit/picture': { arguments: ScenePage; body: Picture };
  /** One theorem and its direct premises. Only while paused. */
  'tarpit/proof': {
    arguments: ItemAddress;
    body: { readonly theorem: ProofNode; readonly premises: readonly ProofNode[] };
  };
  /** Asks for an `invalidated` event, as after a change of number format. */
  'tarpit/refresh': { arguments: undefined; body: undefined };
  /** The text to show beside the current line. Only while paused. */
  'tarpit/inlineValue': { arguments: undefined; body: { readonly text: string } };
}

export interface CustomEvents {
  /** Sent when a launch or restart fails because the program has errors. It is the first of them. */
  'tarpit/programError': Place & { readonly message: string };
}

/** A variable's container and its name there. With no name, the reference is that of a theorem itself. */
export interface ItemAddress {
  readonly variablesReference: number;
  readonly name?: string;
}

/** The values of a variable's `__vscodeVariableMenuContext`. */
export type MenuContext = NonNullable<Item['menu']>;

/** In the client's own spelling of paths and its own line and column bases. */
export interface Place {
  readonly source: DebugProtocol.Source;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** References in a picture last until the run next moves. */
export type Picture = {
  readonly steps: number;
  /** The furthest step that this future has reached: the end of the timeline so far. */
  readonly furthestStep: number;
  /** What the last step did, in words. */
  readonly lastStep: string;
  /** The number of rows in all. */
  readonly total: number;
} & (
  | { readonly language: 'ntfj'; readonly rows: readonly StackRow[] }
  | {
      readonly language: 'tntnt';
      readonly rows: readonly ProofNode[];
      /** The chosen theorem if it is one now, else the last in the list. */
      readonly shown: ProofNode;
    }
);

export interface StackRow extends StackCell {
  readonly address: ItemAddress;
}

export interface ProofNode extends Omit<Proof, 'span'> {
  /** The line that gave it. */
  readonly place: Place | undefined;
  readonly address: ItemAddress;
}

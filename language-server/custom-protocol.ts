// What the server adds to LSP: its settings, initialization options, commands and requests.
import type { Position, Range, TextEdit } from 'vscode-languageserver';
import type { Unreadable } from '../languages/common/files';
import type { FolderEntry } from './host';

/** The section `tarpit` of the client's configuration. Every field is optional on the wire. */
export interface Settings {
  readonly ntfj: {
    readonly dialect: 'spec' | 'original';
    readonly unmatchedParentheses: 'error' | 'warning' | 'information' | 'hint' | 'off';
    readonly inlayHints: { readonly constants: boolean; readonly jumps: boolean };
  };
  readonly tntnt: {
    readonly liveCheck: { readonly enabled: boolean; readonly maxSteps: number };
  };
}

export interface InitializationOptions {
  /** The input of each document, by URI, for live proof checking. One that has none takes its first case's. */
  readonly inputs?: Readonly<Record<string, string>>;
  /** False keeps includes inside the workspace folders. */
  readonly workspaceIsTrusted?: boolean;
  /** The id of a client command that asks the user for a document's input. The code lens calls it with the URI. */
  readonly askForInputCommand?: string;
  /** The client answers `ClientRequests`. */
  readonly readsFiles?: boolean;
}

/** How the server reads a file whose URI names none on its own disk. */
export interface ClientRequests {
  /** A file is too large if it cannot be `maxBytes` of UTF-8. */
  'tarpit/readFile': {
    params: { readonly uri: string; readonly maxBytes: number };
    result: { readonly base64: string } | Unreadable;
  };
  'tarpit/listFolder': { params: { readonly uri: string }; result: readonly FolderEntry[] };
}

/**
 * Commands for `workspace/executeCommand`, each with one argument. Those that edit do so through
 * `workspace/applyEdit`; when they cannot keep the program's meaning, they say why with `window/showMessage`.
 */
export interface ServerCommands {
  'tarpit.server.minify': { readonly uri: string };
  /** Also spells with the description's nine commands what can be, and says what could not. */
  'tarpit.server.minifyToNine': { readonly uri: string };
  'tarpit.server.insertText': { readonly uri: string; readonly position: Position; readonly text: string };
  /** Inserts a jump to the command that is now at `target`. */
  'tarpit.server.insertJump': {
    readonly uri: string;
    readonly position: Position;
    readonly target: Position;
  };
  /** With `null`, no input is chosen, so the first case gives it. */
  'tarpit.server.setInput': { readonly uri: string; readonly input: string | null };
  /** Explains the live check's outcome, and offers the inputs of the program's cases. */
  'tarpit.server.showOutcome': { readonly uri: string };
  /** Applies one of the code actions at `range`. The server offers it where it cannot offer an edit. */
  'tarpit.server.applyAction': {
    readonly uri: string;
    readonly version: number;
    readonly range: Range;
    readonly index: number;
    readonly title?: string;
  };
}

export interface ServerRequests {
  /** The places that "Insert Jump to…" offers. */
  'tarpit/jumpTargets': { params: { readonly uri: string }; result: readonly JumpTarget[] };
  /** For a client that keeps jumps linked as the user types. */
  'tarpit/link': { params: { readonly uri: string }; result: LinkEdits };
}

export interface LinkEdits {
  /** In the order of the text. Each replaces commands on one line. */
  readonly edits: readonly TextEdit[];
  /** Why some jumps, or all, are not linked by the edits. */
  readonly refusal?: string;
}

export interface JumpTarget {
  readonly position: Position;
  /** Such as "12 OUT". */
  readonly label: string;
  /** Such as "line 2, column 1", with the commands that start there. */
  readonly description: string;
}

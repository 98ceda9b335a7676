// The interface between the server and a language. It speaks in offsets and spans, and knows nothing of LSP.
import type { Diagnostic } from '../languages/common/diagnostic';
import type { Edit } from '../languages/common/edits';
import type { FileAccess } from '../languages/common/files';
import type { SourceFile, Span } from '../languages/common/source';
import type { JumpTarget, Settings } from './custom-protocol';
import type { FolderEntry } from './host';

/** Analyses a program. */
export interface Language {
  /** It may reuse parts of `outdated`, the analysis before the edit, which is then unusable. */
  (file: SourceFile, context: AnalysisContext, outdated?: Analysis): Analysis;
  /** The paths that a file includes, as written. Those files, and its cases, are read before the analysis asks. */
  includesOf?: (file: SourceFile) => string[];
}

export interface AnalysisContext {
  readonly files: FileAccess;
  readonly settings: Settings;
  /** The input that the user chose for this program, if any. */
  readonly input: string | undefined;
  /** Empty for a folder that cannot be listed. */
  listFolder(path: string): Promise<readonly FolderEntry[]>;
  /** In milliseconds. */
  now(): number;
  memoryIsLow(): boolean;
  /** Every program of the workspace, open or not, that starts at the file with this identity or includes it, the nearest first. */
  programsWith(identity: string): readonly Analysis[];
}

/** One parsed program. An edit makes a new one, and the old one is not used again. */
export interface Analysis {
  /** The files that it includes, by identity. */
  readonly included: ReadonlyMap<string, SourceFile>;
  /** `file` is the program's own, or one that it includes. */
  featuresOf(file: SourceFile): Features;
  /** Whether this file makes sense only as part of `includer`, as a library of macros does. */
  dependsOn?(includer: Analysis): boolean;
  /** Does a millisecond of the slow work whose results hints, hovers, lenses and actions show. True once none is left. */
  work?(): boolean;
}

/** Places are offsets into the file. A feature that refuses throws a `UserError` with the reason. */
export interface Features {
  diagnostics(): readonly Diagnostic<string>[];
  hover(offset: number): Hover | undefined;
  hints(range: Span): Hint[];
  definition(offset: number): Span | undefined;
  references(offset: number): Reference[];
  highlights(offset: number): Reference[];
  actions(range: Span): FeatureAction[];
  /** The whole new text. */
  format(indent: string): string;
  /** The hints that tell of trouble, for a client that cannot show hints. Empty until the slow work is done. */
  hintsAsDiagnostics?(): Diagnostic<string>[];
  lenses?(): Lens[];
  links?(): Link[];
  outline?(): OutlineItem[];
  /** Those that overlap the range, in the order of the text. None crosses a line end. */
  roles?(range: Span): RoleSpan[];
  complete?(offset: number): Completion[];
  /** Takes the place of `complete` where the cursor is in a path. */
  completePath?(offset: number): Promise<Completion[]> | undefined;
  signature?(offset: number): Signature | undefined;
  prepareRename?(offset: number): Span;
  rename?(offset: number, newName: string): Edit[];
  minify?(): Edit[];
  /** The note is for the user, whether or not anything changed. */
  minifyToNine?(): { edits: Edit[]; note?: string };
  insertText?(offset: number, text: string): Edit[];
  insertJump?(offset: number, target: number): Edit[];
  jumpTargets?(): JumpTarget[];
  /** Links the jumps that it can, and says why it cannot link the others. */
  link?(): { edits: Edit[]; refusal?: string };
}

/** Paragraphs of plain text with `backticks` around code, and blocks of code. None of it is Markdown. */
export type Prose = readonly (string | { readonly code: string })[];

export interface Hover {
  readonly span: Span;
  readonly prose: Prose;
}

export interface Hint {
  readonly offset: number;
  readonly label: string;
  readonly detail?: () => Prose;
}

export interface Reference {
  readonly span: Span;
  readonly isDefinition: boolean;
}

export interface FeatureAction {
  readonly title: string;
  /** The diagnostic that it makes go away. */
  readonly fixes?: Diagnostic<string>;
  /** A `source.fixAll` concerns the whole file, and goes only to a client that asks for its kind. */
  readonly kind: 'quickfix' | 'refactor.rewrite' | 'refactor.inline' | 'source.fixAll';
  readonly preferred?: boolean;
  /** Its edits take too long to be made before it is chosen. */
  readonly isCostly?: boolean;
  edits(): Edit[];
}

/** A click on it asks for the program's input or, in a client that cannot ask, shows the details. */
export interface Lens {
  readonly span: Span;
  readonly title: string;
  details(): { message: string; inputs: readonly InputChoice[] };
}

export interface InputChoice {
  readonly title: string;
  /** Undefined to follow the first case. */
  readonly input: string | undefined;
}

export interface Link {
  readonly span: Span;
  readonly target: SourceFile;
}

export interface OutlineItem {
  readonly name: string;
  readonly detail: string;
  readonly kind: 'macro' | 'file' | 'number' | 'statement' | 'label';
  readonly span: Span;
  readonly nameSpan: Span;
}

/** Standard token types of the protocol, so that every theme has a colour for them. */
export const ROLES = [
  'macro',
  'typeParameter',
  'number',
  'keyword',
  'function',
  'variable',
  'parameter',
  'comment',
  'operator',
  'string',
] as const;

export interface RoleSpan {
  readonly span: Span;
  readonly role: (typeof ROLES)[number];
  readonly isDefinition: boolean;
  readonly isBuiltIn: boolean;
}

export interface Completion {
  readonly label: string;
  readonly kind: 'name' | 'macro' | 'keyword' | 'file' | 'folder' | 'label';
  readonly detail?: string;
  /** The whole word, on both sides of the cursor. */
  readonly replaces: Span;
  /** What to insert in place of the label, for a client that has snippets. */
  readonly snippet?: string;
}

export interface Signature {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly active: number;
  readonly prose: Prose;
}

// Splices the tokens of included files into a program's, and reports missing files and cycles. The order of the walk
// and its limit are in common/include-walk.ts.
import { utf8Length } from '../../common/decode';
import { type Diagnostic, errorAt } from '../../common/diagnostic';
import { type FileAccess, FileError } from '../../common/files';
import { type WalkedFile, walkIncludes, type WalkListener } from '../../common/include-walk';
import { LIMIT_MESSAGES, LIMITS } from '../../common/limits';
import { itemAt } from '../../common/search';
import { fileName, SourceFile, type Span } from '../../common/source';
import { quoted, shorten, visible } from '../../common/wording';
import { scan } from './brackets';
import { addError } from './errors';
import { lex, type Lexed } from './lexer';
import { rescan } from './rescan';
import type { Token } from './tokens';

export interface ScannedFile extends Lexed {
  readonly file: SourceFile;
  readonly identity: string;
  readonly bytes: number;
}

export interface Include {
  /** The path as written. */
  readonly written: Token;
  /** Where it leads, whether or not a file is there. */
  readonly path: string;
  /** Undefined when the file could not be read. */
  readonly target: ScannedFile | undefined;
}

export interface Spliced {
  /** Each `include` token is followed by the tokens of its file. */
  readonly tokens: readonly Token[];
  /** The program's own file first, then each included file once. */
  readonly files: readonly ScannedFile[];
  readonly includes: readonly Include[];
}

/** Takes over the tokens of `outdated`, which are earlier versions of the files. */
export function spliceIncludes(
  root: SourceFile,
  access: FileAccess,
  diagnostics: Diagnostic[],
  outdated: readonly ScannedFile[] = [],
): Spliced {
  return new Splicer(access, diagnostics, new Map(outdated.map((each) => [each.identity, each]))).splice(
    root,
  );
}

/** The paths in a file's `$i` commands, as written. It reads only the lines that can hold one. */
export function includesOf(file: SourceFile): string[] {
  const paths: string[] = [];
  for (let at = file.text.indexOf('$i'); at >= 0;) {
    const { line } = file.positionAt(at);
    for (const { kind, parts } of lex(file, file.lineStart(line), file.lineEnd(line)).tokens)
      if (kind === 'include' && parts[0]?.text) paths.push(parts[0].text);
    at = file.text.indexOf('$i', file.lineEnd(line));
  }
  return paths;
}

/** A file as the walk sees it. */
interface IncludingFile extends WalkedFile<IncludeCommand> {
  readonly scanned: ScannedFile;
}

interface IncludeCommand {
  readonly token: Token;
  /** Where it is among the tokens of its file. */
  readonly index: number;
  readonly written: Token;
}

/** Follows the walk, and copies each file's tokens up to an include, then those of the included file, then the rest. */
class Splicer implements WalkListener<IncludingFile, IncludeCommand> {
  private readonly tokens: Token[] = [];
  /** By identity. */
  private readonly files = new Map<string, IncludingFile>();
  private readonly includes = new Map<IncludeCommand, Include>();
  /** For each file that is entered and not yet left, its tokens and how many of them are copied. */
  private readonly cursors: { readonly tokens: readonly Token[]; next: number }[] = [];

  constructor(
    private readonly access: FileAccess,
    private readonly diagnostics: Diagnostic[],
    private readonly outdated: ReadonlyMap<string, ScannedFile>,
  ) {}

  splice(root: SourceFile): Spliced {
    const first = this.add(root, this.access.identify(root.path));
    if (first.bytes > LIMITS.programBytes) this.reportTooLarge({ file: root, start: 0, end: 0 });
    if (first.includes.length === 0)
      return { tokens: first.scanned.tokens, files: [first.scanned], includes: [] };

    const walk = walkIncludes(first, this);
    for (let step = walk.next(); !step.done;) {
      this.copyUpTo(step.value.index + 1);
      const { target } = this.follow(step.value);
      step = walk.next(target && this.files.get(target.identity));
    }
    const files = [...this.files.values()].map(({ scanned }) => scanned);
    return { tokens: this.tokens, files, includes: [...this.includes.values()] };
  }

  entered({ scanned }: IncludingFile): void {
    this.cursors.push({ tokens: scanned.tokens, next: 0 });
  }

  left({ scanned }: IncludingFile): void {
    this.copyUpTo(scanned.tokens.length);
    this.cursors.pop();
  }

  foundCycle({ written }: IncludeCommand, chain: readonly IncludingFile[]): void {
    const names = chain.map(({ scanned }) => fileName(scanned.file.path));
    this.report(written, `The includes form a cycle: ${visible(shorten(names.join(' → '), 300))}.`);
  }

  passedLimit({ written }: IncludeCommand): void {
    this.reportTooLarge(written);
  }

  private copyUpTo(end: number): void {
    const cursor = itemAt(this.cursors, this.cursors.length - 1);
    while (cursor.next < end) this.tokens.push(itemAt(cursor.tokens, cursor.next++));
  }

  /** A command in a file that is included twice is resolved, and its errors reported, once. */
  private follow(command: IncludeCommand): Include {
    const known = this.includes.get(command);
    if (known) return known;
    const { token, written } = command;
    const path = this.access.resolve(token.file.path, written.text);
    if (written.text === '') this.report(token, 'This include names no file.');
    const include = {
      written,
      path,
      target: written.text === '' ? undefined : this.read(written, path)?.scanned,
    };
    this.includes.set(command, include);
    return include;
  }

  private read(written: Token, path: string): IncludingFile | undefined {
    const identity = this.access.identify(path);
    try {
      const known = this.files.get(identity);
      return known ?? this.add(new SourceFile(path, this.access.read(path, LIMITS.programBytes)), identity);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      if (error.tooLarge) this.reportTooLarge(written);
      else this.report(written, `Cannot include ${quoted(written.text)}: ${error.reason}.`);
      return undefined;
    }
  }

  private add(file: SourceFile, identity: string): IncludingFile {
    const bytes = utf8Length(file.text);
    const old = this.outdated.get(identity);
    let lexed: Lexed = { tokens: [], comments: [], diagnostics: [] };
    if (bytes <= LIMITS.programBytes)
      lexed = old?.tokens.length ? rescan(old, old.file.text, file) : scan(file);
    for (const diagnostic of lexed.diagnostics) addError(this.diagnostics, diagnostic);
    const includes = file.text.includes('$i') ? includeCommandsIn(lexed.tokens) : [];
    const added = { scanned: { ...lexed, file, identity, bytes }, bytes, includes };
    this.files.set(identity, added);
    return added;
  }

  private report(span: Span, message: string): void {
    addError(this.diagnostics, errorAt(span, 'include', message));
  }

  private reportTooLarge(span: Span): void {
    addError(this.diagnostics, errorAt(span, 'limit', LIMIT_MESSAGES.programBytes));
  }
}

function includeCommandsIn(tokens: readonly Token[]): IncludeCommand[] {
  const commands: IncludeCommand[] = [];
  tokens.forEach((token, index) => {
    if (token.kind === 'include') commands.push({ token, index, written: itemAt(token.parts, 0) });
  });
  return commands;
}

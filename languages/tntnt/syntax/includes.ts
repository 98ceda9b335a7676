import { utf8Length } from '../../common/decode';
import { type Diagnostic, errorAt } from '../../common/diagnostic';
import { type FileAccess, FileError } from '../../common/files';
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

class Splicer {
  private readonly files = new Map<string, ScannedFile>();
  private readonly includes = new Map<Token, Include>();

  constructor(
    private readonly access: FileAccess,
    private readonly diagnostics: Diagnostic[],
    private readonly outdated: ReadonlyMap<string, ScannedFile>,
  ) {}

  splice(root: SourceFile): Spliced {
    const first = this.add(root, this.access.identify(root.path));
    let bytes = first.bytes;
    if (bytes > LIMITS.programBytes) this.reportTooLarge({ file: root, start: 0, end: 0 });
    if (!root.text.includes('$i')) return { tokens: first.tokens, files: [first], includes: [] };

    const tokens: Token[] = [];
    const reading = [{ scanned: first, next: 0 }];
    const unfinished = new Set([first]);
    for (let top; (top = reading.at(-1));) {
      const token = top.scanned.tokens[top.next++];
      if (!token) {
        unfinished.delete(top.scanned);
        reading.pop();
        continue;
      }
      tokens.push(token);
      if (token.kind !== 'include' || bytes > LIMITS.programBytes) continue;
      const { written, target } = this.follow(token);
      if (!target) continue;
      if (unfinished.has(target)) {
        const chain = [...reading.map(({ scanned }) => scanned), target].map(({ file }) =>
          fileName(file.path),
        );
        this.report(written, `The includes form a cycle: ${visible(shorten(chain.join(' → '), 300))}.`);
      } else if ((bytes += target.bytes) > LIMITS.programBytes) {
        this.reportTooLarge(written);
      } else {
        unfinished.add(target);
        reading.push({ scanned: target, next: 0 });
      }
    }
    return { tokens, files: [...this.files.values()], includes: [...this.includes.values()] };
  }

  private follow(command: Token): Include {
    const known = this.includes.get(command);
    if (known) return known;
    const written = itemAt(command.parts, 0);
    const path = this.access.resolve(command.file.path, written.text);
    const include = { written, path, target: this.read(written.text === '' ? command : written, path) };
    this.includes.set(command, include);
    return include;
  }

  private read(written: Token, path: string): ScannedFile | undefined {
    if (written.kind === 'include') {
      this.report(written, 'This include names no file.');
      return undefined;
    }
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

  private add(file: SourceFile, identity: string): ScannedFile {
    const bytes = utf8Length(file.text);
    const old = this.outdated.get(identity);
    let lexed: Lexed = { tokens: [], comments: [], diagnostics: [] };
    if (bytes <= LIMITS.programBytes)
      lexed = old?.tokens.length ? rescan(old, old.file.text, file) : scan(file);
    for (const diagnostic of lexed.diagnostics) addError(this.diagnostics, diagnostic);
    const scanned = { ...lexed, file, identity, bytes };
    this.files.set(identity, scanned);
    return scanned;
  }

  private report(span: Span, message: string): void {
    addError(this.diagnostics, errorAt(span, 'include', message));
  }

  private reportTooLarge(span: Span): void {
    addError(this.diagnostics, errorAt(span, 'limit', LIMIT_MESSAGES.programBytes));
  }
}

import type { DebugProtocol } from '@vscode/debugprotocol';
import { UserError } from '../../languages/common/errors';
import { hasUriScheme } from '../../languages/common/files';
import { fileName, type Position, rangeOf, type SourceFile, type Span } from '../../languages/common/source';
import type { Place } from '../custom-protocol';
import type { Host } from './host';

/** How this client counts and spells. Inside the adapter, all counts from 0 and uses paths. */
export class Client {
  takesInvalidated = false;
  takesVariableTypes = false;
  /** The checkboxes that it was told about. */
  offeredFilters: readonly string[] = [];
  private firstLine = 1;
  private firstColumn = 1;
  private usesUris = false;
  /** By identity: how the client names a file in which it set breakpoints. */
  private readonly spellings = new Map<string, string>();
  private readonly identities = new WeakMap<SourceFile, string>();

  constructor(private readonly host: Pick<Host, 'files' | 'paths'>) {}

  introduce(args: DebugProtocol.InitializeRequestArguments): void {
    this.firstLine = args.linesStartAt1 === false ? 0 : 1;
    this.firstColumn = args.columnsStartAt1 === false ? 0 : 1;
    this.usesUris = args.pathFormat === 'uri';
    this.takesInvalidated = args.supportsInvalidatedEvent ?? false;
    this.takesVariableTypes = args.supportsVariableType ?? false;
  }

  /** No column means the start of the line. */
  toPosition(line: number, column?: number): Position {
    return { line: line - this.firstLine, character: this.toCharacter(column) };
  }

  toCharacter(column: number | undefined): number {
    return Math.max(0, (column ?? 0) - this.firstColumn);
  }

  toColumn(character: number): number {
    return character + this.firstColumn;
  }

  /** Frames in this file then open the editor that the user already has. */
  rememberSpelling(path: string): void {
    this.spellings.set(this.identify(path), path);
  }

  findFile(files: readonly SourceFile[], path: string): SourceFile | undefined {
    const identity = this.identify(path);
    return files.find((file) => this.identityOf(file) === identity);
  }

  requireFile(files: readonly SourceFile[], path: string): SourceFile {
    const file = this.findFile(files, path);
    if (!file) throw new UserError('This file is not part of the program that is running.');
    return file;
  }

  placeOf(span: Span, spelling = this.spellingOf(span.file)): Place {
    const { start, end } = rangeOf(span);
    return {
      source: { name: fileName(this.host.paths.fromUri(spelling)).replace(/^untitled:/, ''), path: spelling },
      line: start.line + this.firstLine,
      column: this.toColumn(start.character),
      endLine: end.line + this.firstLine,
      endColumn: this.toColumn(end.character),
    };
  }

  /** For an output event. */
  linkTo(span: Span): Pick<Place, 'source' | 'line' | 'column'> {
    const { source, line, column } = this.placeOf(span);
    return { source, line, column };
  }

  private spellingOf(file: SourceFile): string {
    return (
      this.spellings.get(this.identityOf(file)) ??
      (this.usesUris && !hasUriScheme(file.path) ? this.host.paths.toUri(file.path) : file.path)
    );
  }

  private identify(path: string): string {
    return this.host.files.identify(this.host.paths.fromUri(path));
  }

  private identityOf(file: SourceFile): string {
    const identity = this.identities.get(file) ?? this.identify(file.path);
    this.identities.set(file, identity);
    return identity;
  }
}

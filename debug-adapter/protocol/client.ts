// How this client counts lines and spells paths, and what it supports. Inside the adapter, all counts from 0 and uses
// paths.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { UserError } from '../../languages/common/errors';
import { hasUriScheme } from '../../languages/common/files';
import { fileName, type Position, rangeOf, SourceFile, type Span } from '../../languages/common/source';
import type { Place } from '../custom-protocol';
import { LineMap } from './line-map';
import type { AdapterHost } from './host';

const MOST_ADDED_LINES = 10_000;

export class DapClient {
  takesInvalidated = false;
  takesVariableTypes = false;
  takesProgress = false;
  /** Also its forks. It departs from the protocol in a few places, each noted where it matters. */
  isVsCode = false;
  /** The checkboxes that it was told about. */
  offeredFilters: readonly string[] = [];
  private firstLine = 1;
  private firstColumn = 1;
  private usesUris = false;
  /** By identity: how the client names a file in which it set breakpoints. */
  private readonly spellings = new Map<string, string>();
  private readonly identities = new WeakMap<SourceFile, string>();

  private readonly lineMaps = new WeakMap<SourceFile, LineMap>();

  constructor(private readonly host: Pick<AdapterHost, 'files' | 'paths'>) {}

  introduce(args: DebugProtocol.InitializeRequestArguments): void {
    this.firstLine = args.linesStartAt1 === false ? 0 : 1;
    this.firstColumn = args.columnsStartAt1 === false ? 0 : 1;
    this.usesUris = args.pathFormat === 'uri';
    this.takesInvalidated = args.supportsInvalidatedEvent ?? false;
    this.takesProgress = args.supportsProgressReporting ?? false;
    this.isVsCode = args.clientID === 'vscode';
    this.takesVariableTypes = args.supportsVariableType ?? false;
  }

  /** No column means the start of the line. */
  toPosition(line: number, column?: number): Position {
    return { line: line - this.firstLine, character: this.toCharacter(column) };
  }

  /** From now on, the client's lines in `file` are those of `text`. */
  noteText(file: SourceFile, text: string): void {
    if (text === file.text) this.lineMaps.delete(file);
    else this.lineMaps.set(file, new LineMap(file, new SourceFile(file.path, text)));
  }

  /** In the text that the run has. Undefined on a line that was added since; `isSame` unless it was rewritten. */
  positionIn(file: SourceFile, line: number, column?: number): (Position & { isSame: boolean }) | undefined {
    const position = this.toPosition(line, column);
    const lineMap = this.lineMaps.get(file);
    const moved = lineMap ? lineMap.toRun(position.line) : { isSame: true };
    return moved && { ...position, ...moved };
  }

  /** The offsets of a range, as far as the run's text has it. */
  offsetsIn(file: SourceFile, from: [number, number?], to: [number, number?]): [number, number] | undefined {
    const nearest = (
      [line, column]: [number, number?],
      direction: number,
      last: number,
    ): Position | undefined => {
      for (
        let at = line;
        at * direction <= last * direction && Math.abs(at - line) < MOST_ADDED_LINES;
        at += direction
      ) {
        const position = this.positionIn(
          file,
          at,
          at === line ? column : direction > 0 ? undefined : Infinity,
        );
        if (position) return position;
      }
      return undefined;
    };
    const [start, end] = [nearest(from, 1, to[0]), nearest([to[0], to[1] ?? Infinity], -1, from[0])];
    return start && end && start.line < file.lineCount
      ? [file.offsetAt(start), file.offsetAt(end)]
      : undefined;
  }

  /** On a line that the run's text does not have, the end of the last one before it. */
  offsetAtOrBefore(file: SourceFile, line: number, column: number): number {
    return this.offsetsIn(file, [this.firstLine], [line, column])?.[1] ?? 0;
  }

  /** The text that the client's lines in `file` are counted in. */
  shownVersionOf(file: SourceFile): SourceFile {
    return this.lineMaps.get(file)?.shown ?? file;
  }

  toLine(line: number): number {
    return line + this.firstLine;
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
    const lineMap = this.lineMaps.get(span.file);
    const lineOf = ({ line }: Position): number => (lineMap?.toShown(line) ?? line) + this.firstLine;
    return {
      source: { name: fileName(this.host.paths.fromUri(spelling)).replace(/^untitled:/, ''), path: spelling },
      line: lineOf(start),
      column: this.toColumn(start.character),
      endLine: lineOf(end),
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

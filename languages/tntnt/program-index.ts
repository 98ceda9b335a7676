// A parsed program with the tables that editor features need, and look-ups by cursor position.
import { type FileAccess, withBuffers } from '../common/files';
import { SourceFile, type Span, touches } from '../common/source';
import { parseTntnt, type TntntParse, type TntntProgram } from './program';
import type { Token } from './syntax/tokens';
import { descendants, type Expression, expressionsOf, type Statement } from './syntax/tree';

/** One file of a program. */
export interface TntntDocument {
  readonly index: ProgramIndex;
  readonly file: SourceFile;
}

/** A statement with `top`, the top-level statement around it. They differ only inside `[...]`. */
export interface PlacedStatement {
  readonly statement: Statement;
  readonly top: Statement;
}

export interface Occurrence {
  readonly token: Token;
  readonly isNumeral: boolean;
}

/** Each table is made on first use, so diagnostics pay for none. */
export class ProgramIndex {
  readonly parse: TntntParse;
  readonly program: TntntProgram;
  private knownStatements: readonly PlacedStatement[] | undefined;
  private knownOccurrences: readonly Occurrence[] | undefined;

  constructor(
    root: SourceFile,
    readonly files: FileAccess,
    outdated?: TntntProgram,
  ) {
    this.parse = parseTntnt(root, files, outdated);
    this.program = this.parse.program;
  }

  get bytes(): number {
    return this.program.files.reduce((sum, { bytes }) => sum + bytes, 0);
  }

  /** In running order, outer before inner. Those of a file that is included twice appear twice. */
  get statements(): readonly PlacedStatement[] {
    return (this.knownStatements ??= this.program.statements.flatMap((top) => {
      const inner = top.kind === 'proof' && top.plain ? [] : [...descendants(expressionsOf(top))];
      return [top, ...inner.flatMap(({ statements }) => statements ?? [])].map((statement) => ({
        statement,
        top,
      }));
    }));
  }

  /** Each written name once, in running order. */
  get occurrences(): readonly Occurrence[] {
    if (this.knownOccurrences) return this.knownOccurrences;
    const found = new Map<Token, Occurrence>();
    for (const { statement } of this.statements) {
      const declared =
        statement.kind === 'macro'
          ? [statement.name]
          : statement.kind === 'numerals'
            ? statement.token.parts
            : [];
      for (const token of declared) found.set(token, { token, isNumeral: false });
      for (const { head, kind } of expressionsIn(statement)) {
        if (head.kind === 'name') found.set(head, { token: head, isNumeral: kind === 'numeral' });
      }
    }
    return (this.knownOccurrences = [...found.values()]);
  }

  /** Parses the program as it would be if `file` held `text`. `file` may come from another program that shares it. */
  with(file: SourceFile, text: string): TntntParse {
    const { files, program } = this;
    const identity = files.identify(file.path);
    const root =
      identity === program.files[0]?.identity ? new SourceFile(program.file.path, text) : program.file;
    return parseTntnt(
      root,
      withBuffers(files, (each) => (each === identity ? text : undefined)),
    );
  }
}

/** Parents first, without those inside `[...]`, which belong to statements of their own. */
export function expressionsIn(statement: Statement): Iterable<Expression> {
  return descendants(expressionsOf(statement), ({ operands }) => operands);
}

/** The innermost statement at the cursor, or else the first on its line. */
export function statementAt({ index, file }: TntntDocument, offset: number): PlacedStatement | undefined {
  const { line } = file.positionAt(offset);
  const [start, end] = [file.lineStart(line), file.lineEnd(line)];
  const near = index.statements.filter(
    ({ statement: each }) => each.file === file && each.start <= end && each.end >= start,
  );
  return near.findLast(({ statement }) => touches(statement, offset)) ?? near[0];
}

/** The expression whose own token, or whose `+` or `]`, is at the cursor. */
export function expressionAt({ statement }: PlacedStatement, offset: number): Expression | undefined {
  const expressions = [...expressionsIn(statement)];
  const ownSpan = (each: Expression): Span => ({ file: each.file, start: each.start, end: each.head.end });
  return (
    atCursor(expressions, ownSpan, offset) ??
    expressions.find(({ kind, end }) => kind === 'quote' && (offset === end || offset === end - 1))
  );
}

export function occurrenceAt({ index, file }: TntntDocument, offset: number): Occurrence | undefined {
  return atCursor(
    index.occurrences.filter(({ token }) => token.file === file),
    ({ token }) => token,
    offset,
  );
}

export function tokensOf({ index, file }: TntntDocument): readonly Token[] {
  return index.program.files.find((each) => each.file === file)?.tokens ?? [];
}

/** Where two items touch, the cursor is on the later. */
function atCursor<Item>(
  items: readonly Item[],
  spanOf: (item: Item) => Span,
  offset: number,
): Item | undefined {
  const touching = items.filter((item) => touches(spanOf(item), offset));
  return touching.find((item) => spanOf(item).end > offset) ?? touching[0];
}

// The TNTNT formatter.
import { utf8Length } from '../../common/decode';
import { UserError } from '../../common/errors';
import { joinLines, type LaidOutLine } from '../../common/format-lines';
import { LIMIT_MESSAGES, LIMITS } from '../../common/limits';
import { type SourceFile, textOf } from '../../common/source';
import { scan } from '../syntax/brackets';
import type { Token, TokenKind } from '../syntax/tokens';

/** Changes only white space, token by token, so it works on a file with errors and expands no macro. */
export function formatTntnt(file: SourceFile, indent: string): string {
  requireWithinLimit(file.text, LIMIT_MESSAGES.programBytes);
  const { tokens, comments } = scan(file);
  const tokensByLine = Array.from({ length: file.lineCount }, (): Token[] => []);
  for (const token of tokens)
    if (token.kind !== 'newline') tokensByLine[file.positionAt(token.start).line]?.push(token);
  const commentByLine = new Map(
    comments.map((span) => [file.positionAt(span.start).line, textOf(span).trimEnd()]),
  );

  let depth = 0;
  const lines = tokensByLine.map((all, line): LaidOutLine => {
    // A missing closer is supplied with no width. It ends an indentation, but is not written.
    const onLine = all.filter(({ start, end }) => end > start);
    const margin = indent.repeat(Math.min(Math.max(0, depth - Number(onLine[0]?.kind === ']')), MAX_INDENTS));
    for (const { kind } of all) depth = Math.max(0, depth + Number(kind === '[') - Number(kind === ']'));
    const comment = commentByLine.get(line) ?? '';
    if (onLine.length === 0) return { code: comment && margin + comment, comment: '' };
    // There is no telling which spaces matter in text that is no token.
    if (onLine.some(({ kind }) => kind === 'invalid')) return { code: file.lineText(line), comment: '' };
    return {
      code: margin + onLine.map((token, at) => spaceBetween(onLine[at - 1], token) + spell(token)).join(''),
      comment,
    };
  });
  return requireWithinLimit(joinLines(lines, file), LIMIT_MESSAGES.rewrittenBytes);
}

const MAX_INDENTS = 10;
const NO_SPACE_AFTER = new Set<TokenKind>(['(', ',', '[', '+', 'define']);
const NO_SPACE_BEFORE = new Set<TokenKind>(['(', ')', ',', ']', ';']);

function spaceBetween(previous: Token | undefined, token: Token): string {
  return !previous || NO_SPACE_AFTER.has(previous.kind) || NO_SPACE_BEFORE.has(token.kind) ? '' : ' ';
}

function spell(token: Token): string {
  const parts = token.parts.map(textOf).join(':');
  if (token.kind === 'life') return `$t(${parts})`;
  return token.parts.length === 0
    ? textOf(token)
    : `${token.text}:${parts}${token.kind === 'define' ? ':' : ';'}`;
}

function requireWithinLimit(text: string, refusal: string): string {
  if (utf8Length(text) > LIMITS.programBytes) throw new UserError(refusal);
  return text;
}

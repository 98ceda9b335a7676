// TNTNT's tokens, and what counts as a name.
import type { SourceFile, Span } from '../../common/source';

export type TokenKind =
  | 'name'
  | '('
  | ')'
  | ','
  | '+'
  | '['
  | ']'
  | ';'
  | '?'
  | 'newline'
  /** `$m:name:`. The body and a `;` follow. */
  | 'define'
  /** All of `$n:Succ:Zero;`. */
  | 'numerals'
  /** All of `$i:file;`. */
  | 'include'
  /** All of `$t(n)`. */
  | 'life'
  | 'counter'
  | 'each'
  | 'parameter'
  | 'invalid';

export class Token implements Span {
  /** The names inside `define` and `numerals`, the path inside `include`, the digits inside `life`. */
  parts: readonly Token[] = NO_PARTS;
  /** For `(`, `[` and `define`: what closes it. A missing closer is supplied, with no width. */
  closer: Token | undefined = undefined;
  /** For `(`: its top-level commas. */
  commas = 0;
  /** An error is already reported here, so the parser holds back those that would follow from it. */
  faulty = false;

  constructor(
    readonly kind: TokenKind,
    readonly file: SourceFile,
    readonly start: number,
    readonly end: number,
    /** A name in NFC, a path, or digits. */
    readonly text = '',
  ) {}
}

export const NAME_PATTERN = '[\\p{L}\\p{M}\\p{N}_#\\-]+';

/** A Unicode class such as `\p{L}` is slow to build, and every start of the command would pay for it. */
export function lazyRegExp(source: string, flags: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, flags));
}

export function isName(text: string): boolean {
  return WHOLE_NAME().test(text);
}

export function isDigits(name: string): boolean {
  let length = 0;
  while (length < name.length && name.charCodeAt(length) >= 0x30 && name.charCodeAt(length) <= 0x39) length++;
  return length > 0 && length === name.length;
}

const NO_PARTS: readonly Token[] = [];
const WHOLE_NAME = lazyRegExp(`^${NAME_PATTERN}$`, 'u');

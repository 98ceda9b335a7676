// Turns text into tokens. Text that is no token becomes an `invalid` one, with an error.
import { type Diagnostic, errorAt } from '../../common/diagnostic';
import { LIMITS } from '../../common/limits';
import type { SourceFile, Span } from '../../common/source';
import { quoted } from '../../common/wording';
import { addError } from './errors';
import { lazyRegExp, NAME_PATTERN, Token, type TokenKind } from './tokens';

export interface Lexed {
  readonly tokens: Token[];
  readonly comments: Span[];
  readonly diagnostics: Diagnostic[];
}

/** No token spans lines, so any whole lines can be read on their own. */
export function lex(file: SourceFile, from = 0, to = file.text.length): Lexed {
  const lexed: Lexed = { tokens: [], comments: [], diagnostics: [] };
  const { text } = file;
  for (let start = from; start < to && lexed.diagnostics.length < LIMITS.diagnostics;) {
    const unit = text.charCodeAt(start);
    if (unit === SPACE_UNIT) {
      start++;
    } else if (text.startsWith('//', start)) {
      const end = endOfMatch(REST_OF_LINE, text, start);
      lexed.comments.push({ file, start, end });
      start = end;
    } else if (!PUNCTUATION[unit] && !IS_ASCII_NAME[unit] && endOfMatch(SPACES, text, start) > start) {
      start = SPACES.lastIndex;
    } else {
      const token = readToken(file, start, lexed.diagnostics);
      lexed.tokens.push(token);
      start = token.end;
    }
  }
  return lexed;
}

const SPACE_UNIT = 0x20;
const SPACE = '(?:[^\\S\\r\\n]|\\u0085)';
const SPACES = new RegExp(`${SPACE}+`, 'y');
const REST_OF_LINE = /[^\r\n]*/y;
const NAME = lazyRegExp(NAME_PATTERN, 'uy');
const STRAY = lazyRegExp(String.raw`(?:(?!//)[^\s\p{L}\p{M}\p{N}_#\-(),+[\];?$])+|[^]`, 'uy');

const ASCII = Array.from({ length: 128 }, (_, unit) => String.fromCharCode(unit));
const IS_ASCII_NAME = ASCII.map((character) => /[\w#-]/.test(character));
const PUNCTUATION = ASCII.map((character): TokenKind | undefined => {
  if (character === '\n' || character === '\r') return 'newline';
  return (['(', ')', ',', '+', '[', ']', ';', '?'] as const).find((kind) => kind === character);
});

interface DollarForm {
  readonly kind: TokenKind;
  readonly pattern: () => RegExp;
  readonly usage: string;
  /** What to skip when the pattern does not match. */
  readonly recovery: RegExp;
}

const REST_OF_COMMAND = /(?:(?!\/\/)[^;\]\r\n])*;?/y;

/** In `pattern`, a space stands for any white space and `NAME` for a name. */
function dollarForm(kind: TokenKind, pattern: string, usage: string, recovery = REST_OF_COMMAND): DollarForm {
  const source = pattern.replaceAll(' ', `${SPACE}*`).replaceAll('NAME', NAME_PATTERN);
  return { kind, pattern: lazyRegExp(source, 'duy'), usage, recovery };
}

const DOLLAR_FORMS = new Map([
  ['$m', dollarForm('define', '\\$m : (NAME) :', '$m:name:expression;')],
  ['$n', dollarForm('numerals', '\\$n : (NAME) : (NAME) ;', '$n:Succ:Zero;')],
  ['$i', dollarForm('include', '\\$i :([^;\\r\\n]*);', '$i:file;')],
  ['$t', dollarForm('life', '\\$t \\( ([0-9]+) \\)', '$t(3)', /\$t[ \t]*(?:\([^()\r\n]*\))?/y)],
]);

const DOLLAR_WORDS = new Map<string, TokenKind>([
  ['$c', 'counter'],
  ['$a', 'each'],
  ['$1', 'parameter'],
  ['$2', 'parameter'],
]);

function readToken(file: SourceFile, start: number, diagnostics: Diagnostic[]): Token {
  const { text } = file;
  const punctuation = PUNCTUATION[text.charCodeAt(start)];
  if (punctuation) return new Token(punctuation, file, start, start + 1);

  let end = start;
  while (IS_ASCII_NAME[text.charCodeAt(end)]) end++;
  if (end > start && !(text.charCodeAt(end) > 127)) {
    return new Token('name', file, start, end, text.slice(start, end));
  }
  end = endOfMatch(NAME(), text, start);
  if (end > start) return new Token('name', file, start, end, text.slice(start, end).normalize('NFC'));

  const invalid = (invalidEnd: number, message: string): Token => {
    const token = new Token('invalid', file, start, invalidEnd);
    token.faulty = true;
    addError(diagnostics, errorAt(token, 'syntax', message));
    return token;
  };
  if (text[start] === '$') return readDollar(file, start, invalid);
  end = endOfMatch(STRAY(), text, start);
  return invalid(end, `${quoted(text.slice(start, end))} has no meaning in TNTNT.`);
}

function readDollar(
  file: SourceFile,
  start: number,
  invalid: (end: number, message: string) => Token,
): Token {
  const { text } = file;
  const end = endOfMatch(NAME(), text, start + 1);
  const word = text.slice(start, end);
  const kind = DOLLAR_WORDS.get(word);
  if (kind) return new Token(kind, file, start, end, word);

  const form = DOLLAR_FORMS.get(word);
  if (!form) return invalid(end, `${quoted(word)} is unknown. There are $m, $n, $i, $t, $c, $a, $1 and $2.`);
  const pattern = form.pattern();
  pattern.lastIndex = start;
  const match = pattern.exec(text);
  if (!match)
    return invalid(endOfMatch(form.recovery, text, start), `Write \`${word}\` like this: \`${form.usage}\`.`);

  const token = new Token(form.kind, file, start, pattern.lastIndex, word);
  token.parts = match.slice(1).map((written, index) => {
    const partStart =
      (match.indices?.[index + 1]?.[0] ?? start) + written.length - written.trimStart().length;
    const part = written.trim();
    return new Token(
      'name',
      file,
      partStart,
      partStart + part.length,
      word === '$i' ? part : part.normalize('NFC'),
    );
  });
  return token;
}

/** `start` itself when the sticky `pattern` does not match there. */
function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

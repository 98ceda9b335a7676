// The syntax of case files: JSON with comments, and its errors in plain words.
import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { quoted } from '../common/wording';

export interface JsonProblem {
  readonly at: { readonly offset: number; readonly length: number };
  readonly message: string;
}

export interface JsonField {
  readonly name: string;
  readonly key: Node;
  readonly value: Node;
}

export type ParsedJson = { root: Node; problem?: never } | { root?: never; problem: JsonProblem };

/** JSON with comments and trailing commas. Only the first error is given, since the rest mostly follow from it. */
export function parseJson(text: string): ParsedJson {
  const errors: ParseError[] = [];
  const atStart = (message: string): ParsedJson => ({ problem: { at: { offset: 0, length: 0 }, message } });
  let root: Node | undefined;
  try {
    // An editor's buffer can still hold the byte-order mark.
    root = parseTree(text.replace(/^\ufeff/, ' '), errors, {
      allowTrailingComma: true,
      allowEmptyContent: true,
    });
  } catch (error) {
    // The parser recurses.
    if (error instanceof RangeError) return atStart('The JSON is nested too deeply.');
    throw error;
  }
  const [first] = errors;
  if (first) return { problem: { at: first, message: describe(first, text) } };
  return root ? { root } : atStart('The file is empty. It must hold `{ "cases": [ … ] }`.');
}

/** None if the node is no object. */
export function fieldsOf(node: Node | undefined): JsonField[] {
  return (node?.type === 'object' ? (node.children ?? []) : []).flatMap(({ children: [key, value] = [] }) =>
    key && value ? [{ name: key.value as string, key, value }] : [],
  );
}

/** `é` as `\u00e9`. */
export function asJsonEscapes(text: string): string {
  return text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function describe({ error, offset, length }: ParseError, text: string): string {
  const found = text.slice(offset, offset + length);
  return (
    MESSAGES[printParseErrorCode(error)] ??
    `${quoted(found)} is not JSON. Names and text stand between straight double quotes.`
  );
}

const MESSAGES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidNumberFormat: 'This number is malformed.',
  PropertyNameExpected: 'A name in double quotes is missing here.',
  ValueExpected: 'A value is missing here.',
  ColonExpected: 'A `:` is missing before this.',
  CommaExpected: 'A `,` is missing before this.',
  CloseBraceExpected: 'A `}` is missing here.',
  CloseBracketExpected: 'A `]` is missing here.',
  EndOfFileExpected: 'Nothing but comments may follow the closing `}`.',
  UnexpectedEndOfComment: 'This comment has no `*/`.',
  UnexpectedEndOfString: 'This text has no closing `"` on its line. Write a line end as `\\n`.',
  UnexpectedEndOfNumber: 'This number is malformed.',
  InvalidUnicode: 'A `\\u` in this text lacks its four hexadecimal digits.',
  InvalidEscapeCharacter: 'This text holds an unknown escape. Write a backslash as `\\\\`.',
  InvalidCharacter: 'This text holds a control character. Write it as an escape, such as `\\t`.',
};

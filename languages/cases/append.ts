// Adds a case to a case file, and keeps the user's comments and layout.
import { createScanner, findNodeAtLocation, type Node } from 'jsonc-parser';
import { UserError } from '../common/errors';
import { lineBreakOf } from '../common/format-lines';
import { describePosition, fileName, type SourceFile } from '../common/source';
import type { Case } from './case';
import { asJsonEscapes, parseJson } from './json';

export type NewCase = Pick<Case, 'name' | 'input' | 'dialect' | 'maxSteps' | 'expect'>;

/** Text to put in at an offset of the file as it was. */
export interface Insertion {
  readonly offset: number;
  readonly text: string;
}

/**
 * Adds a case at the end of the list, on a line of its own, and changes nothing that is there. The `modify` of
 * jsonc-parser would lay out the neighbouring case anew. `asAscii` is for an encoding that lacks most characters.
 */
export function appendCase(file: SourceFile, added: NewCase, asAscii = false): Insertion[] {
  const { text } = file;
  const entry = asAscii ? onOneLine(added).replace(/[^ -~]/g, asJsonEscapes) : onOneLine(added);
  const lineEnd = lineBreakOf(file);
  if (text.trim() === '')
    return [
      { offset: text.length, text: ['{', '  "cases": [', `    ${entry}`, '  ]', '}', ''].join(lineEnd) },
    ];

  const list = listIn(file);
  const last = list.children?.at(-1);
  const from = last ? last.offset + last.length : list.offset + 1;
  const tail = text.slice(from, list.offset + list.length - 1);
  const hasComma = createScanner(tail, true).scan() === COMMA;
  const outer = indentAt(file, list.offset);
  const inner = last ? indentAt(file, last.offset) : outer;
  const indent = inner.length > outer.length ? inner : outer + (outer || '  ');
  // `trimEnd` would take a no-break space too, which can be half of a letter in a misread comment.
  let used = tail.length;
  while (used > 0 && ' \t\r\n'.includes(tail.charAt(used - 1))) used--;
  const closesOnItsOwnLine = /[\r\n]/.test(tail.slice(used));
  const line = lineEnd + indent + entry + (hasComma ? ',' : '') + (closesOnItsOwnLine ? '' : lineEnd + outer);
  const offset = from + used;
  if (!last || hasComma) return [{ offset, text: line }];
  return offset === from
    ? [{ offset, text: `,${line}` }]
    : [
        { offset: from, text: ',' },
        { offset, text: line },
      ];
}

export function withInsertions(text: string, insertions: readonly Insertion[]): string {
  return insertions.reduceRight(
    (all, each) => all.slice(0, each.offset) + each.text + all.slice(each.offset),
    text,
  );
}

const COMMA = createScanner(',').scan();

function listIn(file: SourceFile): Node {
  const { root, problem } = parseJson(file.text);
  const list = root && findNodeAtLocation(root, ['cases']);
  if (list?.type === 'array') return list;
  const start = problem?.at.offset ?? 0;
  const cause = problem
    ? `${describePosition({ file, start, end: start })}: ${problem.message}`
    : 'it has no list of `cases`.';
  throw new UserError(`Mend ${fileName(file.path)} first; ${cause}`);
}

function indentAt(file: SourceFile, offset: number): string {
  return /^[ \t]*/.exec(file.lineText(file.positionAt(offset).line))?.[0] ?? '';
}

function onOneLine(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(onOneLine).join(', ')}]`;
  // An editor offers to remove these two from a file.
  if (typeof value !== 'object' || !value)
    return JSON.stringify(value).replace(/[\u2028\u2029]/g, asJsonEscapes);
  const fields = Object.entries(value).filter(([, each]) => each !== undefined);
  return `{ ${fields.map(([name, each]) => `"${name}": ${onOneLine(each)}`).join(', ')} }`;
}

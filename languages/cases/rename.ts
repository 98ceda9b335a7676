// Carries the rename of a TNTNT name into the program's cases.
import { findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import { applyEdits, type Edit } from '../common/edits';
import { UserError } from '../common/errors';
import { fileName, SourceFile } from '../common/source';
import { quoted, visible } from '../common/wording';
import { lex } from '../tntnt/syntax/lexer';

/** Renames a name of a TNTNT program in its cases' inputs and expected theorems, or refuses. */
export function renameInCases(file: SourceFile, from: string, to: string): Edit[] {
  return expressionsIn(file).flatMap(({ value, offset, length }): Edit | [] => {
    if (typeof value !== 'string') return [];
    const span = { file, start: offset, end: offset + length };
    const refusal = (why: string): UserError =>
      new UserError(
        `The case on line ${file.positionAt(offset).line + 1} of ${visible(fileName(file.path))} ${why}.`,
      );
    const { tokens } = lex(new SourceFile(file.path, value));
    const names = tokens.filter(({ kind }) => kind === 'name');
    if (names.some(({ text }) => text === to)) throw refusal(`already uses ${quoted(to)}`);
    const edits = names.filter(({ text }) => text === from).map((name) => ({ span: name, text: to }));
    if (edits.length === 0) return [];
    if (tokens.some(({ kind }) => kind === '['))
      throw refusal(`has ${quoted(from)} and a \`[...]\` program, whose Gödel number could change`);
    return { span, text: JSON.stringify(applyEdits(value, edits)) };
  });
}

/** The inputs and expected theorems, also of a file with errors, as far as it can be read. */
function expressionsIn({ text }: SourceFile): Node[] {
  const at = (node: Node | undefined, ...path: string[]): Node | undefined =>
    node && findNodeAtLocation(node, path);
  return (at(parseTree(text), 'cases')?.children ?? []).flatMap((each) =>
    [at(each, 'input') ?? [], at(each, 'expect', 'theorems')?.children ?? []].flat(),
  );
}

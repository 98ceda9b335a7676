// Renames a name in a program, its cases and the programs that share its files. It refuses where a meaning would
// change.
import type { Edit } from '../../common/edits';
import { UserError } from '../../common/errors';
import { fileName, SourceFile } from '../../common/source';
import { quoted, visible } from '../../common/wording';
import { occurrenceAt, type ProgramIndex, type TntntDocument } from '../program-index';
import { BUILT_IN_ARITIES } from '../syntax/arities';
import { lex } from '../syntax/lexer';
import { isDigits, isName, type Token } from '../syntax/tokens';
import {
  childrenOf,
  descendants,
  type Expression,
  expressionsOf,
  type MacroDefinition,
} from '../syntax/tree';
import { type WorkspaceProgram, usesAcross } from './sharing';

export interface Renamable extends WorkspaceProgram {
  /** The input that the user chose. No edit can reach it. */
  readonly chosenInput: string | undefined;
  /** The edits that rename it in the case file too. It may throw a `UserError`. */
  renameInCases(from: string, to: string): Edit[];
}

/** The name at the cursor, if it is one that can be renamed. */
export function prepareRename(document: TntntDocument, offset: number): Token {
  const token = occurrenceAt(document, offset)?.token;
  if (!token) throw new UserError('There is no name here.');
  requireOwnName(token.text);
  return token;
}

/** Renames in the document's program, and in each other that shares a file with the name in it. */
export function rename(document: TntntDocument, offset: number, written: string, program: Renamable): Edit[] {
  const from = prepareRename(document, offset).text;
  const to = written.trim().normalize('NFC');
  if (!isName(to))
    throw new UserError(`${quoted(to)} is no name. A name has letters, digits, \`-\`, \`_\` and \`#\`.`);
  if (to === from) return [];
  requireOwnName(to);

  const { programs, uses } = usesAcross(program, from);
  for (const each of programs) {
    try {
      requireSameMeaning(each, from, to);
    } catch (error) {
      if (each === program || !(error instanceof UserError)) throw error;
      throw new UserError(`In ${visible(fileName(each.index.program.file.path))}: ${error.message}`);
    }
  }
  // A file that is open twice is two programs with one case file.
  const byFile = new Map(programs.map((each) => [each.index.program.files[0]?.identity, each]));
  const inCases = [...byFile.values()].flatMap((each) => each.renameInCases(from, to));
  return [...uses.map(({ token }) => ({ span: token, text: to })), ...inCases];
}

function requireOwnName(name: string): void {
  if (BUILT_IN_ARITIES.has(name)) throw new UserError(`${quoted(name)} is built in.`);
  if (isDigits(name)) throw new UserError(`${quoted(name)} is made of digits, as numerals and \`$c\` are.`);
}

function requireSameMeaning({ index, chosenInput = '' }: Renamable, from: string, to: string): void {
  const { arities } = index.program.vocabulary;
  if (arities.has(to)) throw new UserError(`${quoted(to)} is already in use.`);
  const inInput = lex(new SourceFile('', chosenInput)).tokens.find(
    ({ text }) => text === from || text === to,
  );
  if (inInput)
    throw new UserError(`The program's input uses ${quoted(inInput.text)}. Change or clear the input first.`);
  // A macro's name is gone once it is expanded, so the rest does not concern it.
  if (arities.get(from)?.setBy === 'macro') return;
  const marksDiffer = arities.get(from)?.arity === 1 && from.startsWith('#') !== to.startsWith('#');
  if (marksDiffer || from.includes('#') !== to.includes('#'))
    throw new UserError(
      'Metaness treats a name with `#` differently, so a rename cannot add, drop or move one.',
    );
  if (isQuoted(index, from))
    throw new UserError(`${quoted(from)} is part of a \`[...]\` program, whose Gödel number would change.`);
}

/** Whether the name is inside `[...]`, in a macro that is used there, or in an operand that a macro may put there. */
function isQuoted({ program }: ProgramIndex, name: string): boolean {
  const quoting = new Set<MacroDefinition>();
  const quotes = ({ kind, macro }: Expression): boolean =>
    kind === 'quote' || (macro !== undefined && quoting.has(macro));
  const roots: Expression[] = [];
  for (const statement of program.statements) {
    for (const expression of descendants(expressionsOf(statement), (each) =>
      quotes(each) ? [] : each.operands,
    )) {
      if (!quotes(expression)) continue;
      for (const child of childrenOf(expression)) roots.push(child);
      if (statement.kind === 'macro') quoting.add(statement);
    }
  }

  const opened = new Set<MacroDefinition>();
  const withBodies = (expression: Expression): readonly Expression[] => {
    const { macro } = expression;
    if (!macro || opened.has(macro)) return childrenOf(expression);
    opened.add(macro);
    return [...childrenOf(expression), ...expressionsOf(macro)];
  };
  for (const { head } of descendants(roots, withBodies)) if (head.text === name) return true;
  return false;
}

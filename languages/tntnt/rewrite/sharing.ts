// Keeps a refactoring safe when several programs include the file: finds their uses of a name, and checks that an
// edit leaves their meaning alone.
import { isError } from '../../common/diagnostic';
import { applyEdits, type Edit } from '../../common/edits';
import { UserError } from '../../common/errors';
import { fileName, type SourceFile } from '../../common/source';
import { visible } from '../../common/wording';
import { problemsOf, type TntntParse, type TntntProgram } from '../program';
import type { Occurrence, ProgramIndex } from '../program-index';
import { isDigits } from '../syntax/tokens';
import { WILDCARD } from '../terms/align';
import { Template } from '../terms/template';
import { equal, type Term } from '../terms/term';

/** A program among others that may share its files. */
export interface WorkspaceProgram {
  readonly index: ProgramIndex;
  /** The other programs that start at the file with this identity, or include it. */
  othersWith(identity: string): readonly this[];
}

export interface NameUse extends Occurrence {
  /** It sets the name's arity. */
  readonly isDefinition: boolean;
}

/** A name's uses in `start`, and in each program that a shared file with the name in it leads to. Each file counts once. */
export function usesAcross<Program extends WorkspaceProgram>(
  start: Program,
  name: string,
): { programs: Program[]; uses: NameUse[] } {
  const programs = new Set([start]);
  const byFile = new Map<string, NameUse[]>();
  for (const { index } of programs) {
    for (const [identity, uses] of usesByFile(index, name)) {
      if (byFile.has(identity)) continue;
      byFile.set(identity, uses);
      for (const other of start.othersWith(identity)) programs.add(other);
    }
  }
  return { programs: [...programs], uses: [...byFile.values()].flat() };
}

/** True if `part`, which `whole` includes, is read rightly only with the names or numerals of `whole`. */
export function borrowsFrom(part: ProgramIndex, whole: ProgramIndex): boolean {
  const [own, shared] = [part.program.vocabulary, whole.program.vocabulary];
  const isBorrowed = (name: string): boolean =>
    isDigits(name) ? shared.numerals !== undefined : shared.macros.has(name) && !own.macros.has(name);
  return [...own.arities.keys()].some(isBorrowed) || errorsIn(part.parse) > errorsIn(whole.parse, part);
}

/** Gives `edits`, all of which are in `file`, unless they change what one of `others` means. */
export function unlessOthersChange(
  others: readonly WorkspaceProgram[],
  file: SourceFile,
  edits: Edit[],
): Edit[] {
  for (const { index } of others) {
    const [before, after] = [index.parse, index.with(file, applyEdits(file.text, edits))];
    const keepsLines = before.program.lines.every(
      ({ valid }, site) => !valid || readsAlike(before.program, after.program, site),
    );
    if (keepsLines && sameArities(before.program, after.program) && errorsIn(after) <= errorsIn(before))
      continue;
    const name = visible(fileName(index.program.file.path));
    throw new UserError(`This file is also part of ${name}, whose meaning would change.`);
  }
  return edits;
}

/** Whether the proof line at `site` is valid in both, and means the same. */
export function readsAlike(before: TntntProgram, after: TntntProgram, site: number): boolean {
  const [old, fresh] = [sampleOf(before, site), sampleOf(after, site)];
  return old !== undefined && fresh !== undefined && equal(old, fresh);
}

export function sameArities(
  { vocabulary: before }: TntntProgram,
  { vocabulary: after }: TntntProgram,
): boolean {
  return [...after.arities].every(
    ([name, { arity }]) => arity === (before.arities.get(name)?.arity ?? arity),
  );
}

/** How many errors the parse has: in all, or in the files of `part`. */
export function errorsIn(parse: TntntParse, part?: ProgramIndex): number {
  const wanted = new Set((part ?? parse).program.files.map(({ identity }) => identity));
  const files = new Set(
    parse.program.files.filter(({ identity }) => wanted.has(identity)).map(({ file }) => file),
  );
  return problemsOf(parse).filter((each) => isError(each) && files.has(each.span.file)).length;
}

/** The line's term for one loop counter and one `$a`, which is enough to tell two meanings apart. */
function sampleOf({ lines, expander }: TntntProgram, site: number): Term | undefined {
  const line = lines[site];
  return line?.valid && line.expression
    ? new Template(expander.expand(line.expression)).termFor(1, WILDCARD)
    : undefined;
}

function usesByFile(
  { occurrences, program }: ProgramIndex,
  name: string,
): [identity: string, uses: NameUse[]][] {
  const byFile = new Map(
    program.files.map(({ file, identity }): [SourceFile, [string, NameUse[]]] => [file, [identity, []]]),
  );
  const place = program.vocabulary.arities.get(name)?.place;
  for (const { token, isNumeral } of occurrences) {
    if (token.text === name)
      byFile.get(token.file)?.[1].push({ token, isNumeral, isDefinition: token === place });
  }
  return [...byFile.values()].filter(([, uses]) => uses.length > 0);
}

// Rewrites a program that is run in more than one dialect, if one result is right in all of them.
import { UserError } from '../../common/errors';
import { SourceFile } from '../../common/source';
import { type NtfjDocument, readNtfj } from '../document';
import type { Dialect } from '../program';

/** The dialects in which a program is run. Whatever only reads the program uses the first. */
export type ProgramDialects = readonly [Dialect, ...Dialect[]];

/**
 * Calls `rewrite` in each dialect, and returns a result that means in every dialect what that dialect's own result does.
 * `document` is the program as read in the first. Throws a `UserError` if there is no such result.
 */
export function inEveryDialect<Result>(
  document: NtfjDocument,
  [, ...others]: ProgramDialects,
  rewrite: (document: NtfjDocument) => Result,
  textOf: (result: Result) => string,
): Result {
  if (others.length === 0) return rewrite(document);
  const { file } = document.program;
  const read = (text: string, dialect: Dialect): NtfjDocument =>
    readNtfj(new SourceFile(file.path, text), dialect);
  const refusals: UserError[] = [];
  const drafts = [document, ...others.map((dialect) => readNtfj(file, dialect))].flatMap((each) => {
    try {
      const result = rewrite(each);
      return { result, rewritten: read(textOf(result), each.program.dialect) };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      refusals.push(error);
      return [];
    }
  });
  const [refusal] = refusals;
  if (refusal) throw drafts.length === 0 ? refusal : dialectsDiffer();
  // The result in `spec` is preferred: it treats `%` as a command, and so neither drops it nor lays it out as a comment.
  if (document.program.dialect !== 'spec') drafts.reverse();
  const agreed = drafts.find(({ rewritten: { program } }) =>
    drafts.every(({ rewritten }) =>
      meanTheSame(rewritten, read(program.file.text, rewritten.program.dialect)),
    ),
  );
  if (!agreed) throw dialectsDiffer();
  return agreed.result;
}

export function dialectsDiffer(): UserError {
  return new UserError(
    "Nothing was changed, because the program's cases do not settle its dialect, and the result depends on it. " +
      'Name the same `dialect` in every case, or give the `tarpit` command `--dialect`.',
  );
}

/** Both are in one dialect. */
function meanTheSame(a: NtfjDocument, b: NtfjDocument): boolean {
  if (a.commands !== b.commands) return false;
  const [tableOfA, tableOfB] = [a.program.jumpTable, b.program.jumpTable];
  if (!tableOfA || !tableOfB) return true;
  return hasComputedTarget(a)
    ? tableOfA.length === tableOfB.length && tableOfA.every((target, operand) => target === tableOfB[operand])
    : a.jumps.every(({ target }, index) => target === b.jumps[index]?.target);
}

/** A jump that another enters halfway through its operand is computed too. */
function hasComputedTarget({ commands, jumps, computedJumps }: NtfjDocument): boolean {
  const isInOperand = new Uint8Array(commands.length + 1);
  for (const { first, site } of jumps) isInOperand.fill(1, first + 1, site + 1);
  return computedJumps.length > 0 || jumps.some(({ target }) => isInOperand[target]);
}

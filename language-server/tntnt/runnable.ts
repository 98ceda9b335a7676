// Makes a program with errors runnable, so that the live check can still judge its other lines.
import type { FileAccess } from '../../languages/common/files';
import { itemAt } from '../../languages/common/search';
import { SourceFile, type Span } from '../../languages/common/source';
import { parseTntnt, type TntntProgram } from '../../languages/tntnt/program';
import type { ProofLine } from '../../languages/tntnt/syntax/tree';

/**
 * The program with a line that proves nothing in place of each line with errors and each include that failed.
 * The other lines keep their step numbers, and none becomes the axiom or the last line by accident.
 */
export function withStandIns(program: TntntProgram, files: FileAccess): TntntProgram {
  const standIns = parseTntnt(new SourceFile(program.file.path, STAND_INS), files).program.lines;
  const unread = new Set<Span>(
    program.includes.filter(({ target }) => !target).map(({ written }) => written),
  );
  const lines: ProofLine[] = [];
  for (const statement of program.statements) {
    if (statement.kind === 'proof' && statement.valid) lines.push(statement);
    else if (
      statement.kind === 'proof' ||
      (statement.kind === 'include' && unread.has(itemAt(statement.token.parts, 0)))
    )
      lines.push(itemAt(standIns, Math.min(lines.length, 1)));
  }
  if (lines.length === 1 && !program.lines[0]?.valid) lines.push(itemAt(standIns, 1));
  return { ...program, lines };
}

/** As the axiom, Separation adds nothing new. Anywhere else, a name of our own never follows. */
const STAND_INS = 'Imp(And(#x(Void),#y(Void)),#x(Void))\n#a-line-with-errors#';

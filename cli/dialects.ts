// The dialects of a program that is named on the command line.
// This is kept out of program.ts so that `tarpit run` does not load the JSON parser for case files.
import { dialectsOf } from '../languages/cases/dialects';
import type { ProgramDialects } from '../languages/ntfj/rewrite/every-dialect';
import { disk } from './disk';
import { type ProgramOptions, shownPath } from './program';

export function dialectsOfProgram(given: string, { dialect }: ProgramOptions): ProgramDialects {
  return dialectsOf(shownPath(given), disk, { given: dialect });
}

// The dialects of a program that is named on the command line. Apart from program.ts, so that `run` loads no JSON parser.
import { dialectsOf } from '../languages/cases/dialects';
import type { ProgramDialects } from '../languages/ntfj/rewrite/every-dialect';
import { disk } from './disk';
import { type ProgramOptions, shownPath } from './program';

export function dialectsOfProgram(given: string, { dialect }: ProgramOptions): ProgramDialects {
  return dialectsOf(shownPath(given), disk, { given: dialect });
}

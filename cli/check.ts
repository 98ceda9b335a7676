// `tarpit check`: prints the diagnostics of programs without running them.
import { decodeText } from '../languages/common/decode';
import { type Diagnostic, isError } from '../languages/common/diagnostic';
import { toJson } from '../languages/json-diagnostic';
import { diagnose } from '../languages/load';
import { dialectsOfProgram } from './dialects';
import { isStandardInput } from './input';
import { forEachProgram } from './paths';
import { diskWith, languageOfProgram, type ProgramOptions, readPipedProgram, shownPath } from './program';
import { withExcerpt } from './report';
import { write } from './streams';

export interface CheckOptions extends ProgramOptions {
  readonly json?: true;
}

/** Returns the exit status. A file that cannot be read does not keep the others from being checked. */
export async function check(paths: readonly string[], options: CheckOptions): Promise<number> {
  let diagnostics: readonly Diagnostic[] = [];
  const status = await forEachProgram(paths, async ({ path: given }) => {
    const [path, language] = [shownPath(given), languageOfProgram(given, options.language)];
    const piped = isStandardInput(given) ? decodeText(await readPipedProgram(given)) : undefined;
    const [dialect] = dialectsOfProgram(given, options);
    const found = diagnose({ language, path, dialect }, diskWith(path, piped));
    diagnostics = diagnostics.concat(found);
    return Number(found.some(isError));
  });
  await write(process.stdout, options.json ? '[' : '');
  for (const [index, diagnostic] of diagnostics.entries()) {
    const json = (): string => `${index > 0 ? ',' : ''}${JSON.stringify(toJson(diagnostic))}`;
    await write(process.stdout, options.json ? json() : withExcerpt(diagnostic, process.stdout));
  }
  await write(process.stdout, options.json ? ']\n' : '');
  return status;
}

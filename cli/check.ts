import { type Diagnostic, isError } from '../languages/common/diagnostic';
import { load, requireLanguage } from '../languages/load';
import { disk } from './disk';
import { forEachProgram } from './paths';
import { toJson, withExcerpt } from './report';
import { write } from './streams';

/** Returns the exit status. A file that cannot be read does not keep the others from being checked. */
export async function check(paths: readonly string[], options: { json?: true }): Promise<number> {
  let diagnostics: readonly Diagnostic[] = [];
  const status = await forEachProgram(paths, (path) => {
    const found = load({ language: requireLanguage(path), path }, disk).diagnostics;
    diagnostics = diagnostics.concat(found);
    return Number(found.some(isError));
  });
  await write(process.stdout, options.json ? '[' : '');
  for (const [index, diagnostic] of diagnostics.entries()) {
    const json = (): string => `${index > 0 ? ',' : ''}${JSON.stringify(toJson(diagnostic))}`;
    await write(process.stdout, options.json ? json() : withExcerpt(diagnostic));
  }
  await write(process.stdout, options.json ? ']\n' : '');
  return status;
}

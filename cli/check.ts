import { type Diagnostic, isError } from '../languages/common/diagnostic';
import { toJson } from '../languages/json-diagnostic';
import type { Dialect } from '../languages/ntfj/program';
import { diagnose, requireLanguage } from '../languages/load';
import { disk } from './disk';
import { forEachProgram } from './paths';
import { withExcerpt } from './report';
import { write } from './streams';

export interface CheckOptions {
  readonly dialect: Dialect;
  readonly json?: true;
}

/** Returns the exit status. A file that cannot be read does not keep the others from being checked. */
export async function check(paths: readonly string[], options: CheckOptions): Promise<number> {
  let diagnostics: readonly Diagnostic[] = [];
  const status = await forEachProgram(paths, (path) => {
    const found = diagnose({ language: requireLanguage(path), path, dialect: options.dialect }, disk);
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

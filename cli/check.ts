import { type Diagnostic, isError } from '../languages/common/diagnostic';
import { UserError } from '../languages/common/errors';
import { visible } from '../languages/common/wording';
import { load, requireLanguage } from '../languages/load';
import { disk } from './disk';
import { toJson, withExcerpt } from './report';
import { write } from './streams';

/** Returns the exit status. A file that cannot be read does not keep the others from being checked. */
export async function check(paths: readonly string[], options: { json?: true }): Promise<number> {
  let diagnostics: readonly Diagnostic[] = [];
  let unreadable = false;
  for (const path of paths) {
    try {
      diagnostics = diagnostics.concat(load({ language: requireLanguage(path), path }, disk).diagnostics);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      unreadable = true;
      await write(process.stderr, `tarpit: ${visible(error.message)}\n`);
    }
  }
  await write(process.stdout, options.json ? '[' : '');
  for (const [index, diagnostic] of diagnostics.entries()) {
    const json = (): string => `${index > 0 ? ',' : ''}${JSON.stringify(toJson(diagnostic))}`;
    await write(process.stdout, options.json ? json() : withExcerpt(diagnostic));
  }
  await write(process.stdout, options.json ? ']\n' : '');
  return unreadable ? 2 : Number(diagnostics.some(isError));
}

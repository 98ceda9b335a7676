import { type Dirent, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { isPassedOver } from '../languages/cases/case';
import { UserError } from '../languages/common/errors';
import { FileError } from '../languages/common/files';
import { LANGUAGE_IDS, type LanguageId, languageOf } from '../languages/load';
import { disk } from './disk';
import { complain, WRONG_USAGE } from './streams';

/** Gives an exit status. */
type Work = (file: string) => number | Promise<number>;

export interface Wanted {
  /** For "There is no … in FOLDER." */
  readonly description: string;
  readonly matches: (name: string) => boolean;
}

/** As `forEachFile`, where a folder means its programs in `languages`. */
export function forEachProgram(
  paths: readonly string[],
  work: Work,
  languages: readonly LanguageId[] = LANGUAGE_IDS,
): Promise<number> {
  const description = `${languages.map((id) => `.${id}`).join(' or ')} file`;
  const matches = (name: string): boolean => languages.some((id) => id === languageOf(name));
  return forEachFile(paths, { description, matches }, work);
}

/**
 * Calls `work` once for each file that is named, and each wanted file under a folder that is. Returns the highest exit
 * status. A `UserError` goes to `refuse` and counts as 2, and does not keep the other files from their turn.
 */
export async function forEachFile(
  paths: readonly string[],
  wanted: Wanted,
  work: Work,
  refuse = complain,
): Promise<number> {
  const seen = new Set<string>();
  let status = 0;
  for (const found of paths.flatMap((given) => filesAt(given, wanted))) {
    try {
      if (found instanceof UserError) throw found;
      // A link is another program if it has another name: the name gives the language and the cases.
      const identity = path.join(disk.identify(path.dirname(found)), path.basename(found));
      if (seen.has(identity)) continue;
      seen.add(identity);
      status = Math.max(status, await work(found));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      await refuse(error.message);
      status = Math.max(status, WRONG_USAGE);
    }
  }
  return status;
}

function filesAt(given: string, wanted: Wanted): (string | UserError)[] {
  if (!isFolder(given)) return [given];
  const found = filesUnder(given, wanted);
  return found.length > 0 ? found : [new UserError(`There is no ${wanted.description} in ${given}.`)];
}

/** By name. Passes over what is hidden, `node_modules`, and links to folders, which can form a loop. */
function filesUnder(folder: string, wanted: Wanted): (string | UserError)[] {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch {
    return [new FileError(folder, 'the folder cannot be listed')];
  }
  return entries
    .filter(({ name }) => !isPassedOver(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const file = path.join(folder, entry.name);
      if (entry.isDirectory()) return filesUnder(file, wanted);
      return wanted.matches(entry.name) && !isFolder(file) ? [file] : [];
    });
}

function isFolder(file: string): boolean {
  try {
    return statSync(file).isDirectory();
  } catch {
    return false;
  }
}

// Turns the paths on a command line into the files to work on.
import { type Dirent, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { isPassedOver } from '../languages/cases/case';
import { UserError } from '../languages/common/errors';
import { FileError } from '../languages/common/files';
import { LANGUAGE_IDS, type LanguageId, languageOf, listExtensions } from '../languages/language';
import { disk } from './disk';
import { STANDARD_INPUT } from './input';
import { complain, WRONG_USAGE } from './streams';
import { expandWildcards } from './wildcards';

export interface FoundFile {
  readonly path: string;
  /** A symbolic link that was found in a folder, and leads to a file that none of the given paths names or holds. */
  readonly leadsOutside: boolean;
}

/** Gives an exit status. */
type Work = (file: FoundFile) => number | Promise<number>;

/** The files that a folder stands for. */
export interface FileKind {
  /** For "There is no … in FOLDER." */
  readonly description: string;
  readonly matches: (name: string) => boolean;
}

export function programsIn(languages: readonly LanguageId[] = LANGUAGE_IDS): FileKind {
  return {
    description: `${listExtensions(languages)} file`,
    matches: (name) => languages.some((id) => id === languageOf(name)),
  };
}

/** As `forEachFile`, for paths that may hold wildcards, where a folder means its programs in `languages`. */
export function forEachProgram(
  paths: readonly string[],
  work: Work,
  languages?: readonly LanguageId[],
): Promise<number> {
  return forEachFile(paths.flatMap(expandWildcards), programsIn(languages), work);
}

/**
 * Calls `work` once for each file that is named, and each file of the kind under a folder that is. Returns the highest exit
 * status. A `UserError` goes to `refuse` and counts as 2, and does not keep the other files from their turn.
 */
export async function forEachFile(
  paths: readonly string[],
  kind: FileKind,
  work: Work,
  refuse = complain,
): Promise<number> {
  const named = new Set(paths.map((given) => disk.identify(given)));
  const isNamed = (real: string): boolean =>
    named.has(real) || (path.dirname(real) !== real && isNamed(path.dirname(real)));
  const seen = new Set<string>();
  let status = 0;
  for (const found of paths.flatMap((given) => filesAt(given, kind))) {
    try {
      if (found instanceof UserError) throw found;
      // A link is another program if it has another name: the name gives the language and the cases.
      const identity = path.join(disk.identify(path.dirname(found)), path.basename(found));
      if (seen.has(identity)) continue;
      seen.add(identity);
      status = Math.max(status, await work({ path: found, leadsOutside: !isNamed(disk.identify(found)) }));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      await refuse(error.message);
      status = Math.max(status, WRONG_USAGE);
    }
  }
  return status;
}

function filesAt(given: string, kind: FileKind): (string | UserError)[] {
  if (given === STANDARD_INPUT || !isFolder(given)) return [given];
  const found = filesUnder(given, kind);
  return found.length > 0 ? found : [new UserError(`There is no ${kind.description} in ${given}.`)];
}

/** In the order of their names. Passes over what is hidden, `node_modules`, and links to folders, which can form a loop. */
function filesUnder(folder: string, kind: FileKind): (string | UserError)[] {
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
      if (entry.isDirectory()) return filesUnder(file, kind);
      return kind.matches(entry.name) && !isFolder(file) ? [file] : [];
    });
}

function isFolder(file: string): boolean {
  try {
    return statSync(file).isDirectory();
  } catch {
    return false;
  }
}

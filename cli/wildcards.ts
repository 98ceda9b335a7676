// Expands `*`, `?` and `**` in paths, which Windows' shells pass on as they are.
import { type Dirent, lstatSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { isPassedOver } from '../languages/cases/case';
import { UserError } from '../languages/common/errors';
import { plural } from '../languages/common/wording';

/** The paths that `given` matches, by name. If it names a file as it stands, or matches none, it is the only one. */
export function expandWildcards(given: string): string[] {
  if (!/[*?]/.test(given) || exists(given)) return [given];
  const { root } = path.parse(given);
  const parts = given.slice(root.length).split(IS_WINDOWS ? /[\\/]/ : '/');
  const matches = parts.reduce((folders, part) => folders.flatMap((each) => matchesIn(each, part)), [root]);
  const found = [...new Set(matches.map((each) => each || '.'))].filter(exists).sort();
  return found.length > 0 ? found : [given];
}

/** For a command that takes one file. */
export function expandToOne(given: string): string {
  const [first = given, ...others] = expandWildcards(given);
  if (others.length === 0) return first;
  throw new UserError(`${given} matches ${plural(others.length + 1, 'file')}, but this command takes one.`);
}

const IS_WINDOWS = process.platform === 'win32';

/** As in a Unix shell, only a `part` that starts with a dot matches a hidden name. */
function matchesIn(folder: string, part: string): string[] {
  if (!/[*?]/.test(part)) return [join(folder, part)];
  if (part === '**') {
    const inner = entriesOf(folder).filter((entry) => entry.isDirectory() && !isPassedOver(entry.name));
    return [folder, ...inner.flatMap(({ name }) => matchesIn(join(folder, name), part))];
  }
  const source = part
    .replace(/[$()+.[\\\]^{|}]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  const pattern = new RegExp(`^${source.normalize('NFC')}$`, IS_WINDOWS ? 'sui' : 'su');
  return entriesOf(folder)
    .filter(
      ({ name }) => pattern.test(name.normalize('NFC')) && (part.startsWith('.') || !name.startsWith('.')),
    )
    .map(({ name }) => join(folder, name));
}

/** `path.join` would drop `link/..`, which does not lead back to where it starts. */
function join(folder: string, name: string): string {
  return folder === path.parse(folder).root ? folder + name : folder + path.sep + name;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder || '.', { withFileTypes: true });
  } catch {
    return [];
  }
}

function exists(file: string): boolean {
  try {
    lstatSync(file);
    return true;
  } catch {
    return false;
  }
}

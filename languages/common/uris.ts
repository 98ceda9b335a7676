// Files that only the editor can reach. The path of such a file is its URI, with no more escapes than it needs.
import { URI, Utils } from 'vscode-uri';
import type { Paths } from './host';

export function isVirtual(path: string): boolean {
  return /^(?!untitled:)[a-z][a-z\d+.-]+:\/(?!\/\/\/)/i.test(path);
}

/** Gives each virtual file one path, however a client spells its URI. */
export function withVirtualPaths<Own extends Paths>(own: Own): Own {
  return {
    ...own,
    fromUri(pathOrUri: string) {
      const path = own.fromUri(pathOrUri);
      return isVirtual(path) ? pathOf(URI.parse(path)) : path;
    },
    toUri: (path: string) => (isVirtual(path) ? URI.parse(path).toString() : own.toUri(path)),
  };
}

/**
 * Where a path that is written in the file `from` leads, unless that is on the host's own disk.
 * An untitled buffer belongs to the folder `home`.
 */
export function virtualBeside(from: string, written: string, home: string | undefined): string | undefined {
  const folder = virtualFolderOf(from, home);
  // Half of a surrogate pair has no spelling in a URI.
  const name = written.replaceAll('\\', '/').replace(/\p{Surrogate}/gu, '\ufffd');
  return folder && pathOf(Utils.resolvePath(folder, name));
}

/** The part that ends in the file's name, and what a URI has after it. */
export function splitAtQuery(path: string): [named: string, rest: string] {
  const at = isVirtual(path) ? path.search(/[?#]/) : -1;
  return at < 0 ? [path, ''] : [path.slice(0, at), path.slice(at)];
}

/** A folder is inside itself. */
export function isInsideVirtual(folder: string, path: string): boolean {
  const asFolder = (each: string): string => splitAtQuery(each)[0].replace(/\/?$/, '/');
  return asFolder(path).startsWith(asFolder(folder));
}

function virtualFolderOf(file: string, home: string | undefined): URI | undefined {
  if (isVirtual(file)) return Utils.dirname(URI.parse(file));
  if (!/^untitled:/i.test(file) || home === undefined || !isVirtual(home)) return undefined;
  // It can carry the path at which it will be saved.
  const { path } = URI.parse(file);
  return path.startsWith('/') ? Utils.dirname(URI.parse(home).with({ path })) : URI.parse(home);
}

function pathOf({ scheme, authority, path, query, fragment }: URI): string {
  const escape = (part: string): string => part.replace(/[%?#]/g, encodeURIComponent);
  const place = authority || scheme === 'file' ? `//${escape(authority).toLowerCase()}` : '';
  return `${scheme}:${place}${escape(path)}${query && `?${escape(query)}`}${fragment && `#${escape(fragment)}`}`;
}

// The files that a launch sees: the client's buffers in front of the host's files, within the include rule.
import {
  type FileAccess,
  FileError,
  hasUriScheme,
  isAbsolute,
  withBuffers,
} from '../../languages/common/files';
import { IncludeRoots } from '../../languages/common/include-roots';
import { LIMITS } from '../../languages/common/limits';
import { isInsideVirtual, isVirtual, virtualBeside } from '../../languages/common/uris';
import type { LaunchArguments, ReloadArguments } from '../custom-protocol';
import type { AdapterHost } from '../protocol/host';

/** The host's files, behind those that the client has sent or has failed to read. */
export function filesOf(
  { buffers = {}, unreadable = {}, cwd }: LaunchArguments,
  { files, paths }: AdapterHost,
): FileAccess {
  const byIdentity = <Value>(given: Readonly<Record<string, Value>> | null): Map<string, Value> =>
    new Map(Object.entries(given ?? {}).map(([key, value]) => [files.identify(paths.fromUri(key)), value]));
  const [texts, failures] = [byIdentity(buffers), byIdentity(unreadable)];
  const home = cwd ? paths.fromUri(cwd) : undefined;
  const saved: FileAccess = {
    ...files,
    resolve: (from, written) => virtualBeside(from, written, home) ?? files.resolve(from, written),
    read(path, maxBytes) {
      const failure = failures.get(path);
      if (failure) throw new FileError(path, failure.reason, failure.tooLarge);
      return files.read(path, maxBytes);
    },
  };
  return withBuffers(saved, (identity) => texts.get(identity));
}

/** `files`, of which only `program` itself may be outside the launch's `includeRoots`. */
export function withinRoots(
  files: FileAccess,
  program: string,
  { includeRoots, cwd }: LaunchArguments,
  { paths }: AdapterHost,
): FileAccess {
  if (!includeRoots) return files;
  // Paths are taken apart as URIs, which needs no look at the disk and is the same on every host.
  const uriOf = (path: string): string =>
    paths.toUri(path).replace(/^file:\/+[A-Z](?=:)/, (drive) => drive.toLowerCase());
  const home =
    cwd && isVirtual(paths.fromUri(cwd)) ? paths.fromUri(cwd) : uriOf(paths.absolute('.', undefined));
  const roots = new IncludeRoots({
    ...files,
    fromUri: (uri) => paths.fromUri(uri),
    isInside: (folder, path) => isInsideVirtual(uriOf(folder), uriOf(path)),
    beside(from, written) {
      if (isAbsolute(written) && !isVirtual(from)) return written.replaceAll('\\', '/');
      return paths.fromUri(
        virtualBeside(hasUriScheme(from) ? from : paths.toUri(from), written, home) ?? written,
      );
    },
  });
  roots.isTrusted = false;
  roots.set(includeRoots);
  return {
    resolve: (from, written) => roots.resolve(from, written),
    identify: (path) => roots.identify(path),
    read(path, maxBytes) {
      if (path !== program) roots.requireAllowed(path);
      return files.read(path, maxBytes);
    },
  };
}

/** `files`, noting in `paths` each one that is read or tried. */
export function notingReads(files: FileAccess, paths: Set<string>): FileAccess {
  return {
    ...files,
    read(path, maxBytes) {
      paths.add(path);
      return files.read(path, maxBytes);
    },
  };
}

/** The texts that a reload runs: those given, or else the saved files, and the launch's buffers that have no file. */
export function textsToReload(
  given: ReloadArguments,
  launch: ReloadArguments,
  { files, paths }: AdapterHost,
): ReloadArguments {
  if (given.buffers) return { buffers: given.buffers, unreadable: given.unreadable };
  const hasNoFile = (path: string): boolean => {
    try {
      files.read(paths.fromUri(path), LIMITS.programBytes);
      return false;
    } catch (error) {
      if (error instanceof FileError) return !error.tooLarge;
      throw error;
    }
  };
  const kept = Object.entries(launch.buffers ?? {}).filter(([path]) => hasNoFile(path));
  return {
    buffers: kept.length > 0 ? Object.fromEntries(kept) : undefined,
    unreadable: given.unreadable ?? launch.unreadable,
  };
}

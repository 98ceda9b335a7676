// Node's clock and its conversion of file URIs, for the debug adapter and the language server.
import { fileURLToPath, pathToFileURL } from 'node:url';
import { hasUriScheme } from '../languages/common/files';
import type { Clock, Paths } from '../languages/common/host';

export const nodeClock: Clock = {
  now: () => performance.now(),
  soon: (callback) => setImmediate(callback),
  after: (milliseconds, callback) => setTimeout(callback, milliseconds),
};

export const diskPaths: Paths = {
  fromUri(pathOrUri) {
    try {
      return /^file:/i.test(pathOrUri) ? fileURLToPath(pathOrUri) : pathOrUri;
    } catch {
      return pathOrUri;
    }
  },
  toUri: (path) => (hasUriScheme(path) ? path : pathToFileURL(path).href),
};

// Node's clock and its conversion of file URIs.
import { fileURLToPath, pathToFileURL } from 'node:url';
import { hasUriScheme } from '../languages/common/files';
import type { Clock, Paths } from '../languages/common/host';

export const nodeClock: Clock = {
  // `performance.now` would load a dozen of Node's modules at every start.
  now: () => 1000 * process.uptime(),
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

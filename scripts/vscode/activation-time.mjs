import { fileURLToPath } from 'node:url';
import { runInVsCode } from './run-suite.mjs';

/** Milliseconds from opening a file, which activates the built extension, to its first diagnostics. */
export function measureActivation() {
  return runInVsCode(fileURLToPath(new URL('activation-probe.mjs', import.meta.url)));
}

import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** These start a whole VS Code or npm, so they run one at a time, after the others. */
const HEAVY = ['test/vscode/**/*.test.ts', 'test/install/**/*.test.ts'];

export default defineConfig({
  test: {
    // Failures and the summary, and on a terminal a dot for each test.
    reporters: [process.stdout.isTTY ? 'dot' : 'minimal'],
    silent: 'passed-only',
    // By default, two cores get one worker.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    setupFiles: ['test/support/seed.ts'],
    // Guards against hangs, generous enough that a busy machine does not fail a test.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      { extends: true, test: { name: 'core', include: ['test/**/*.test.ts'], exclude: HEAVY } },
      {
        extends: true,
        test: {
          name: 'installed',
          include: HEAVY,
          globalSetup: ['test/vscode/package-once.ts'],
          fileParallelism: false,
          sequence: { groupOrder: 1 },
          testTimeout: 600_000,
          hookTimeout: 600_000,
          expect: { poll: { timeout: 60_000, interval: 100 } },
        },
      },
    ],
  },
});

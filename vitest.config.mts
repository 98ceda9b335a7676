import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    // A guard against hangs, generous enough that a busy machine does not fail a test.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

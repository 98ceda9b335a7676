// Runs before each file of tests. Several files share a process, so this is where clean-up is registered.
import fc from 'fast-check';
import { afterAll } from 'vitest';
import { removeFolders } from './files';

fc.configureGlobal({
  seed: Number(process.env.TARPIT_SEED ?? 2016),
  numRuns: Number(process.env.TARPIT_RUNS ?? 200),
});

afterAll(removeFolders);

import fc from 'fast-check';

fc.configureGlobal({
  seed: Number(process.env.TARPIT_SEED ?? 2016),
  numRuns: Number(process.env.TARPIT_RUNS ?? 200),
});

// Counts the work of each tier of the NTFJ machine, so that a test can show that it reached them all.

import { expect, onTestFinished } from 'vitest';
import { Word } from '../../languages/ntfj/fast/memory-map';
import { SharedMemory } from '../../languages/ntfj/fast/shared-memory';

export function countTiers() {
  const tiers = { base: 0, compiled: 0, modules: 0, unitChanges: 0 };
  const { run, load } = SharedMemory.prototype;
  onTestFinished(() => void Object.assign(SharedMemory.prototype, { run, load }));
  SharedMemory.prototype.run = function (...args) {
    const steps = run.apply(this, args);
    tiers.base += this.read(Word.baseSteps);
    tiers.compiled += steps - this.read(Word.baseSteps);
    return steps;
  };
  SharedMemory.prototype.load = function (module) {
    const unit = load.call(this, module);
    tiers.modules++;
    return () => {
      unit();
      if (this.read(Word.nextUnit) !== 0) tiers.unitChanges++;
    };
  };
  return tiers;
}

export function expectEveryTier({ base, compiled, unitChanges }) {
  expect(Math.min(base, compiled)).toBeGreaterThan((base + compiled) / 10);
  expect(unitChanges).toBeGreaterThan(100);
}

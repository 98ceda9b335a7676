// How long translating and rewriting large programs take.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { medians, ms, scratchFile, TARPIT, timed, times } from './measure.mjs';

/** Translating Etre, and linking the translation anew. Each is a whole process. */
export async function* rewriteRows({ runs }) {
  const etre = (count) => scratchFile(`${count}.etre`, '-(-)'.repeat(count / 4));
  const [small, large] = [etre(10_000), etre(100_000)];
  const translation = tarpit('translate', large);
  const unlinked = translation.replace(/[~#@]+\^/g, '^');
  const time = await medians(runs, {
    small: () => timed(() => tarpit('translate', small)),
    large: () => timed(() => tarpit('translate', large)),
    async link() {
      const file = scratchFile('unlinked.ntfj', unlinked);
      const taken = await timed(() => tarpit('link', file));
      assert.ok(readFileSync(file, 'utf8') === translation, 'Linking gave other operands.');
      return taken;
    },
  });
  yield {
    work: 'Translate 100,000 Etre instructions',
    result: `${ms(time.large)}, ${times(time.large / time.small)} the time of 10,000`,
    goal: 'at most 10×',
    met: time.large <= 10 * time.small,
  };
  yield { work: 'Link the 50,000 jumps of that translation', result: ms(time.link) };
}

function tarpit(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [TARPIT, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 24,
  });
  assert.equal(status, 0, stderr);
  return stdout;
}

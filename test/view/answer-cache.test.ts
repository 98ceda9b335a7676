import { expect, test } from 'vitest';
import { AnswerCache } from '../../view/client/answer-cache';
import { UNSTARTED } from '../../view/client/run-state';

/** A cache whose requests wait until the test answers them. */
function cacheOfPausedRun() {
  const asked = [];
  const run = {
    state: { ...UNSTARTED, phase: 'paused' },
    ask: (name, args) => new Promise((resolve, reject) => asked.push({ name, args, resolve, reject })),
  };
  const cache = new AnswerCache(run, () => undefined);
  const move = () => (run.state = { ...run.state, moves: run.state.moves + 1 });
  const turn = () => new Promise(setImmediate);
  return { asked, cache, move, turn };
}

const [PAGE, OTHER_PAGE] = [0, 50].map((start) => ({ start, count: 10 }));

test('a move outdates the state, and leaves the output', async () => {
  const { asked, cache, move, turn } = cacheOfPausedRun();
  const read = () => [cache.get('tarpit/picture', PAGE), cache.get('tarpit/output', PAGE)];
  read();
  for (const { name, resolve } of asked) resolve(name);
  await turn();
  expect(read()).toEqual(['tarpit/picture', 'tarpit/output']);
  move();
  expect(read()).toEqual([undefined, 'tarpit/output']);
  expect(asked.map(({ name }) => name)).toEqual(['tarpit/picture', 'tarpit/output', 'tarpit/picture']);
});

test('an answer that a move overtakes is only the latest, and nothing more is asked until it has come', async () => {
  const { asked, cache, move, turn } = cacheOfPausedRun();
  cache.get('tarpit/picture', PAGE);
  await turn();
  move();
  cache.get('tarpit/picture', OTHER_PAGE);
  expect(asked).toHaveLength(1);
  asked[0].resolve('old');
  await turn();
  expect(cache.get('tarpit/picture', PAGE)).toBeUndefined();
  expect(cache.getOrLatest('tarpit/picture', PAGE)).toEqual({ args: PAGE, answer: 'old' });
  expect(asked).toHaveLength(2);
});

test('what is refused is asked again only after a move', async () => {
  const { asked, cache, move, turn } = cacheOfPausedRun();
  cache.get('tarpit/output', PAGE);
  asked[0].reject(new Error('The program is running.'));
  await turn();
  cache.get('tarpit/output', PAGE);
  expect(asked).toHaveLength(1);
  move();
  cache.get('tarpit/output', PAGE);
  expect(asked).toHaveLength(2);
});

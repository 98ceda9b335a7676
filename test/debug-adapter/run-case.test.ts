import { expect, test } from 'vitest';
import { newDebugger } from '../support/debugger-in-process';
import { folderWith } from '../support/files';

const at = folderWith({
  'a.tntnt': '$i:rule.txt;\nRain',
  'rule.txt': 'Sun',
  'cat.ntfj': '(*~^)',
  'cat.ntfj.cases.json': '{"cases":[{"input":"first","dialect":"original"}]}',
  'endless.ntfj': '~^',
});

async function adapter() {
  const session = newDebugger();
  await session.initialize();
  const runCase = (name: string, args = {}) =>
    session.request('tarpit/runCase', { program: at(name), ...args });
  return { session, runCase };
}

test('a case is judged on unsaved text, with no launch', async () => {
  const { runCase } = await adapter();
  const buffers = { [at('rule.txt')]: 'Imp(Cloud,Rain)' };
  expect(await runCase('a.tntnt', { input: 'Cloud', buffers, expect: { output: '1\n' } })).toMatchObject({
    result: { end: 'halted', output: '0\n' },
    failures: [{ field: 'output', index: 0 }],
    filesRead: [at('a.tntnt'), at('rule.txt')],
  });
  await expect(runCase('a.tntnt', { expect: { ouput: '' } })).rejects.toThrow('`ouput` is no field');
});

test('it tells the input and dialect that a launch would use', async () => {
  const { runCase } = await adapter();
  expect(await runCase('cat.ntfj')).toMatchObject({ input: 'first', dialect: 'original' });
  expect(await runCase('cat.ntfj', { inputFile: at('rule.txt') })).toMatchObject({
    input: 'Sun',
    failures: [],
  });
});

test('coverage counts exactly, also in a compiled loop', async () => {
  const { runCase } = await adapter();
  const { coverage } = await runCase('cat.ntfj', { input: 'x'.repeat(100_000), coverage: true });
  expect(coverage[0].sites.map((site) => site.at(-1))).toEqual([100_001, 100_000, 100_000, 100_000, 1]);
});

test('a case without end holds up no other', async () => {
  const { runCase } = await adapter();
  const endless = runCase('endless.ntfj').catch(() => 'ended');
  expect(await Promise.race([endless, runCase('cat.ntfj', { input: 'a' })])).toMatchObject({ failures: [] });
});

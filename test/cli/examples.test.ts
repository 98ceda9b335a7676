import { readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { tarpit } from '../support/command';
import { ROOT } from '../support/files';

const EXAMPLES = path.join(ROOT, 'examples');
const RUNS = [
  ['hello.ntfj', '', 'Hello, World!\n'],
  ['cat.ntfj', 'Any text é😀', 'Any text é😀'],
  ['truth-machine.ntfj', '0', '0'],
  ['separation.tntnt', '', '0\n'],
  ['addition.tntnt', 'Add(3,4)', '7\n'],
  ['doubling.tntnt', 'Num(21)', '42\n'],
  ['macros.tntnt', '', '2\n'],
];

test.each(RUNS)('%s with the input %j', (name, input, stdout) => {
  expect(tarpit(['run', name, '--input', input], { cwd: EXAMPLES })).toEqual({
    status: 0,
    stdout,
    stderr: '',
  });
});

test('the truth machine prints 1 without end', () => {
  const { status, stdout } = tarpit(['run', 'truth-machine.ntfj', '--input', '1', '--max-steps', '1900'], {
    cwd: EXAMPLES,
  });
  expect([status, stdout]).toEqual([3, '1'.repeat(100)]);
});

test('every example is run above', () => {
  const programs = readdirSync(EXAMPLES).filter((name) => /\.(ntfj|tntnt)$/.test(name));
  expect(programs.sort()).toEqual(RUNS.map(([name]) => name).sort());
});

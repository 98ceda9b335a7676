import { readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { tarpit } from '../support/command';
import { ROOT } from '../support/files';

const cwd = path.join(ROOT, 'examples');

test('every example has cases that pass, and its first, which F5 runs, halts', () => {
  const { status, stdout, stderr } = tarpit(['test', '--json', '--timeout', '90'], { cwd });
  const { cases } = JSON.parse(stdout);
  expect([cases.filter(({ passed }) => !passed), stderr, status]).toEqual([[], '', 0]);
  const programs = readdirSync(cwd).filter((name) => /\.(ntfj|tntnt)$/.test(name));
  const firstEnds = programs.map((name) => [name, cases.find(({ program }) => program === name)?.end]);
  expect(firstEnds).toEqual(programs.map((name) => [name, 'halted']));
});

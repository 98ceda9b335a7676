import path from 'node:path';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../languages/ntfj/commands';
import { MANIFEST, readJson, run } from '../../scripts/project.mjs';
import { tarpit } from '../support/command';
import { folderWith, ROOT } from '../support/files';

const RUNNER = path.join(ROOT, 'node_modules', 'vscode-tmgrammar-test', 'dist', 'unit.js');
const syntax = (name: string) => readJson(path.join(ROOT, 'syntaxes', `${name}.json`));

test.each(MANIFEST.contributes.grammars)('the $language grammar gives the marked scopes', ({ language }) => {
  const output = run(process.execPath, [RUNNER, `test/grammar/scopes.${language}`], { stdio: 'pipe' });
  expect(output).toContain('run successfuly');
});

test('the NTFJ grammar takes exactly the characters that are no command for comments', () => {
  const { match } = syntax('ntfj.tmLanguage').patterns.find(({ name }) => name?.startsWith('comment'));
  const printable = Array.from({ length: 94 }, (_, index) => String.fromCharCode(33 + index));
  const commands = printable.filter((character) => !new RegExp(match).test(character));
  expect(commands).toEqual(COMMANDS.map(({ character }) => character).sort());
});

test('NTFJ has no pair of braces, and typing adds no command of its own', () => {
  const { brackets, surroundingPairs, autoClosingPairs } = syntax('ntfj.language-configuration');
  expect([...brackets, ...surroundingPairs].flat()).not.toContain('{');
  expect(autoClosingPairs).toEqual([]);
});

test.each([
  ['NOT', ['0', '1'], [[1], [0]]],
  ['AND', ['0,0', '0,1', '1,0', '1,1'], [[0], [0], [0], [1]]],
  ['OR', ['0,0', '0,1', '1,0', '1,1'], [[0], [1], [1], [1]]],
  ['OR with SWAP', ['0,0', '0,1', '1,0', '1,1'], [[0], [1], [1], [1]]],
  ['Top to bottom', ['3,2,1'], [[3, 1, 2]]],
  ['Bottom to top', ['3,2,1'], [[2, 3, 1]]],
  ['Constant byte', [''], [[72]]],
  ['Loop', ['5,6,0,7'], [[7, 0]]],
])('the NTFJ snippet %s does what it says', (name, inputs, stacks) => {
  const source = [syntax('ntfj.snippets')[name].body]
    .flat()
    .join('\n')
    .replace(/\$\{\d:([^}]*)\}|\\(.)/g, '$1$2');
  const file = folderWith({ 'snippet.ntfj': source })('snippet.ntfj');
  const stackAfter = (input: string) =>
    JSON.parse(tarpit(['run', file, '--json', `--input-values=${input}`]).stdout).stack;
  expect(inputs.map(stackAfter)).toEqual(stacks);
});

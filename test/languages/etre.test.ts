import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatDiagnostic } from '../../languages/common/diagnostic';
import { SourceFile } from '../../languages/common/source';
import { parseEtre } from '../../languages/etre/parser';
import { translateEtre } from '../../languages/etre/translate';
import { readNtfj } from '../../languages/ntfj/document';
import { NtfjMachine } from '../../languages/ntfj/machine';
import { parseNtfj } from '../../languages/ntfj/parser';
import { type Dialect, DIALECTS } from '../../languages/ntfj/program';
import { formatNtfj } from '../../languages/ntfj/rewrite/format';
import { minifyToNine } from '../../languages/ntfj/rewrite/minify';
import cases from '../cases/etre.json';
import { ROOT } from '../support/files';

function translate(source: string, dialect: Dialect = 'spec') {
  const file = new SourceFile('main.etre', source);
  return new SourceFile('main.ntfj', translateEtre(file, parseEtre(file).offsets, dialect));
}

/** What the program prints, if it halts. */
function outputOf(file: SourceFile, dialect: Dialect, maxSteps = 10_000_000) {
  const { program, diagnostics } = parseNtfj(file, dialect);
  expect(diagnostics).toEqual([]);
  const machine = new NtfjMachine(program);
  while (!machine.end && machine.steps < maxSteps) machine.run(maxSteps - machine.steps);
  return machine.end && machine.output.text;
}

/** Etre as the manual states it. Undefined if it does not halt within so many instructions. */
function memoryOf(source: string, maxSteps: number) {
  const partners: number[] = [];
  const open: number[] = [];
  [...source].forEach((character, at) => {
    if (character === '(') open.push(at);
    if (character === ')') partners[(partners[at] = open.pop())] = at;
  });
  const memory = [0];
  for (let at = 0, cell = 0, steps = 0; at < source.length; at++) {
    if (steps++ === maxSteps) return undefined;
    if (source[at] === '-' && ++cell === memory.length) [cell] = [0, memory.push(0)];
    else if (source[at] === '(' && (memory[cell] ^= 1) === 0) at = partners[at];
    else if (source[at] === ')' && memory[cell] === 1) at = partners[at];
  }
  return memory.join('');
}

const { body } = fc.letrec<{ body: string }>((tie) => ({
  body: fc
    .array(
      fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('-', '--', '-', ' *\r\n'),
        fc.constant('(-)'),
        tie('body').map((inner) => `(${inner}-)`),
      ),
      { maxLength: 4 },
    )
    .map((parts) => parts.join('')),
}));
const etreProgram = fc.oneof(
  { weight: 6, arbitrary: body },
  fc
    .array(fc.constantFrom('-', '--', '(-)', '(--)', '(-(-)-)'), {
      minLength: 100,
      maxLength: 300,
      size: 'max',
    })
    .map((parts) => parts.join('')),
);

test.each(cases)('$name', ({ source, output }) => {
  expect(memoryOf(source, 1_000_000)).toBe(output);
  for (const dialect of DIALECTS) expect(outputOf(translate(source, dialect), dialect)).toBe(output);
});

test('a translation halts when the program does, with the same memory, also in the nine commands', () => {
  let halting = 0;
  fc.assert(
    fc.property(etreProgram, fc.constantFrom(...DIALECTS), (source, dialect) => {
      const memory = memoryOf(source, 5000);
      const translation = translate(source, dialect);
      expect(formatNtfj(readNtfj(translation, dialect), '  ')).toBe(translation.text);
      // Every instruction takes the translation at least one step.
      if (memory === undefined) {
        expect(outputOf(translation, dialect, 2000)).toBeUndefined();
        return;
      }
      halting++;
      expect(outputOf(translation, dialect)).toBe(memory);
      const { text } = minifyToNine(readNtfj(translation, dialect));
      expect(text).toMatch(/^[|~^@():{}*]*$/);
      expect(outputOf(new SourceFile('', text), dialect)).toBe(memory);
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 2) },
  );
  expect(halting).toBeGreaterThan(10);
});

test('the example is the translation of its source', () => {
  const example = (name: string) => readFileSync(path.join(ROOT, 'examples', name), 'utf8');
  expect(translate(example('bits.etre')).text).toBe(example('bits.ntfj'));
  expect(outputOf(translate(example('bits.etre')), 'spec')).toBe(memoryOf(example('bits.etre'), 1000));
});

test('an empty loop never halts', () => {
  expect(outputOf(translate('()'), 'spec', 100_000)).toBeUndefined();
});

test('the comments name each instruction and its place', () => {
  expect(
    translate('-\n x(-)')
      .text.match(/[a-z ]+, L\d+ C\d+$/gm)
      .map((comment) => comment.trim()),
  ).toEqual(['move, L1 C1', 'open loop, L2 C3', 'move, L2 C4', 'close loop, L2 C5']);
});

test.each(DIALECTS)('100,000 parentheses, the costliest instruction, fit the size limit in %s', (dialect) => {
  const translation = translate('('.repeat(50_000) + ')'.repeat(50_000), dialect);
  expect(translation.text.length).toBeLessThan(2 ** 23);
  expect(parseNtfj(translation, dialect).diagnostics).toEqual([]);
});

test.each([
  ['-)\n (()', ['main.etre:1:2: error: Unmatched `)`', 'main.etre:2:2: error: Unmatched `(`']],
  ['-'.repeat(1_000_001), ['main.etre:1:1000001: error: From here on']],
])('errors have their place (%#)', (source, expected) => {
  const { diagnostics } = parseEtre(new SourceFile('main.etre', source));
  expect(diagnostics.map(formatDiagnostic)).toEqual(expected.map((start) => expect.stringContaining(start)));
});

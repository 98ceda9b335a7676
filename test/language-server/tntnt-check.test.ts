import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../support/files';
import { type FixtureOptions, openTntnt } from '../support/lsp-fixture';

const example = (name: string) => readFileSync(path.join(ROOT, 'examples', name), 'utf8');
const budget = (maxSteps: number) => ({ tntnt: { liveCheck: { maxSteps } } });

function verdicts(source: string, options?: FixtureOptions) {
  const { hints, whole, lenses } = openTntnt(source, options);
  return [...hints(whole).map(({ label }) => label), ...lenses().map(({ title }) => title)];
}

describe('verdicts', () => {
  test('each line cites its rule and premises', () => {
    expect(verdicts(example('separation.tntnt'))).toEqual([
      '✓ the axiom',
      '✓ Metaness from the Separation axiom',
      '✓ Metaness from line 5',
      '✓ Detachment from line 6 and line 4',
      'Halts with 0 · no input',
    ]);
  });

  test('a line that follows later names the pass', () => {
    expect(verdicts(example('addition.tntnt'), { input: 'Add(3,4)' }).slice(-2)).toEqual([
      '✓ first on pass 7: Detachment from line 7 and the input',
      'Halts with 7 · input: Add(3,4)',
    ]);
  });

  test('a line with `$a` costs only the theorems that it tries', () => {
    expect(verdicts(example('addition.tntnt'), { input: 'Add(600,600)' }).at(-1)).toContain(
      'Halts with 1200',
    );
  });

  test('a hint stands after the comment, and a skipped line is no error', () => {
    const { hinted, diagnostics, lenses } = openTntnt('A // so\r\nA\r\nB');
    expect(hinted()).toBe('A // so⟨✓ the axiom⟩\r\nA⟨✓ already a theorem: line 1⟩\r\nB⟨✗ did not follow⟩');
    expect(lenses()[0].title).toBe('Stuck on pass 1 · no input');
    expect(diagnostics()).toEqual([]);
  });

  test('when the budget ends, the rest is undecided', () => {
    expect(verdicts('N($c)\nN(50)', { settings: budget(20) }).slice(1)).toEqual([
      '? undecided after 10 passes',
      'Undecided after 10 passes · no input',
    ]);
    expect(verdicts('A\nB', { settings: budget(1) })[1]).toBe('? not reached within the budget');
  });

  test('theorems that double with each pass exhaust the budget', () => {
    expect(verdicts('And($a,N($c))\nB').at(-1)).toMatch(/^Undecided after \d+ passes/);
  });

  test('a run that was cut short is explained by a pass that is quick to repeat', () => {
    const fixture = openTntnt('$n:S:Z;\nP($a,$c)\n‸Never');
    const [passes, explained] = /after (\d+) passes[^]*On pass (\d+): /
      .exec(fixture.hoverText())
      .slice(1)
      .map(Number);
    expect([passes <= 15, explained > 5, explained < passes - 1]).toEqual([true, true, true]);
  });

  test('it stops when memory runs low', () => {
    let asked = 0;
    const [, verdict, lens] = verdicts('N($c)\nB', { memoryIsLow: () => ++asked > 2 });
    expect(verdict).toMatch(/^\? (undecided after|not reached)/);
    expect(lens).toMatch(/^Close to the memory limit after \d+ pass/);
  });

  test('it can be turned off', () => {
    expect(verdicts('A', { settings: { tntnt: { liveCheck: { enabled: false } } } })).toEqual([]);
  });

  test('the lens stands on the include that holds the last line', () => {
    const [{ span }] = openTntnt('A\n$i:end.tntnt;\n$m:M:A;', { files: { 'end.tntnt': 'A' } }).lenses();
    expect([span.file.path, span.start]).toEqual(['main.tntnt', 2]);
  });
});

describe('with errors', () => {
  const noOutcome = 'No outcome until the errors are fixed · no input';
  const unknown = '? undecided until the errors are fixed';

  test.each([
    [
      'And(A,B)\nImp(\nImp(And(A,#y(Void)),A)\nA',
      ['✓ the axiom', '✓ Metaness from the Separation axiom', unknown],
    ],
    ['Imp(\nA', [unknown]],
    ['$i:missing;\nA', [unknown]],
    ['A\nImp(', ['✓ the axiom']],
    ['Imp(', []],
  ])('%j claims only what still holds', (source, expected) => {
    expect(verdicts(source)).toEqual([...expected, noOutcome]);
  });

  test('the lens names an error in the input', () => {
    expect(verdicts('A\nB', { input: 'Imp(A)' }).at(-1)).toContain('The input has an error: `Imp` takes 2');
  });
});

describe('details on hover', () => {
  test.each([
    ['Imp(A,Goal)\n‸Goal', '`Imp(A,Goal)` is a theorem but `A` is not'],
    ['And(A,B)\n‸B', 'only the left side'],
    ['And(A,B)\n‸Imp(And(A,B),A)\nImp(And(A,#y(Void)),A)', 'needs two uses of Metaness'],
    ['And(A,B)\n‸Imp(And(A,#y(Void)),A)', 'With `#x(Void) := A`'],
    ['N($c)\n‸N(2)', 'first on pass 2: already a theorem: line 1'],
  ])('%j', (source, expected) => {
    expect(openTntnt(source).hoverText()).toContain(expected);
  });
});

describe('missing lines', () => {
  test('are inserted when a short derivation exists', () => {
    const text = openTntnt('And(Rain,Cold)\r\n  ‸Rain').after('Insert the 2 missing lines');
    expect(text).toBe(
      'And(Rain,Cold)\r\n  Imp(And(Rain,#y(Void)),Rain)\r\n  Imp(And(Rain,Cold),Rain)\r\n  Rain',
    );
    expect(verdicts(text).at(-1)).toBe('Halts with 0 · no input');
  });

  test('use the numerals in force at their place', () => {
    const text = openTntnt('$n:S:Z;\nAnd(1,B)\n$n:T:Y;\n‸S(Z)\n$n:S:Z;').after('Insert');
    expect(verdicts(text).at(-1)).toBe('Halts with 0 · no input');
  });

  test.each([
    ['outlast a premise', '$t(2) Imp(#x(Void),And(a,#x(Void)))\n‸a\nImp(k,And(a,k))\nAnd(a,k)\nGoal', 'k'],
    ['outlast what a later line needs', '$t(2) Imp(a,a)\n‸Rain\nImp(a,a)\nGoal', 'And(Rain,Cold)'],
  ])('are not offered where they would %s', (_, source, input) => {
    expect(openTntnt(source, { input }).titles()).toEqual([]);
  });

  test.each(['And(Rain,Cold)\n‸Cold', '‸Rain'])('are not offered in %j', (source) => {
    expect(openTntnt(source).titles()).toEqual([]);
  });
});

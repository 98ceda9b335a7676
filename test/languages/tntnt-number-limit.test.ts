import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { load } from '../../languages/load';
import { explainLine } from '../../languages/tntnt/explain/why';
import { memoryFiles } from '../support/files';
import { openTntnt } from '../support/lsp-fixture';

const FIREFOX_BITS = 2 ** 20;

// Every count is made by `BigInt(…)`, the results of arithmetic too, so this is an engine with Firefox's limit.
beforeEach(() => {
  const real = BigInt;
  const checked = (value: bigint) => {
    if (value >> real(FIREFOX_BITS) > 0n) throw new RangeError('BigInt is too large to allocate');
    return value;
  };
  const asUintN = (bits: number, value: bigint) => checked(real.asUintN(bits, value));
  vi.stubGlobal(
    'BigInt',
    Object.assign((value) => checked(real(value)), { asUintN }),
  );
});
afterEach(() => vi.unstubAllGlobals());

const loaded = (main: string, input = '') =>
  load({ language: 'tntnt', path: 'main', input }, memoryFiles({ main }));
const quote = `[F(${'A'.repeat(140_000)})]`;
const digits = '9'.repeat(320_000);

test.each([
  ['a Gödel number', `$n:S:Z;\nCode(${quote})`, ''],
  ['one without `$n`', `Code(${quote})`, ''],
  ['one in a macro', `$m:M:${quote};\nCode(M)`, ''],
  ['one that only its inner number makes long', `Code([[${'A'.repeat(60_000)}]])`, ''],
  ['one in the input', 'A', `Code(${quote})`],
  ['a numeral', `$n:S:Z;\nCode(${digits})`, ''],
  ['a numeral in a macro', `$n:S:Z;\n$m:M:${digits};\nCode(M)`, ''],
  ['a numeral in the input', '$n:S:Z;\nA', digits],
])("%s past the engine's limit is the `limit` diagnostic", (_, source, input) => {
  const { run, diagnostics } = loaded(source, input);
  expect(run).toBeUndefined();
  expect(diagnostics.map(({ code }) => code)).toEqual(['limit']);
});

test('the editor shows the diagnostic, and its other features go on', () => {
  const editor = openTntnt(`$n:S:Z;\nA\nCode(‸${quote})\nCode(${digits})\nA`);
  expect(editor.diagnostics().map(({ code }) => code)).toEqual(['limit', 'limit']);
  expect(editor.hoverText()).toContain('Gödel number');
  expect(editor.hints(editor.whole)).toHaveLength(2);
});

test('leading zeros, and a name of digits that is no numeral, are under no such limit', () => {
  expect(loaded(`$n:S:Z;\nCode(${'0'.repeat(400_000)}1)`).diagnostics).toEqual([]);
  // Long enough for the line with `$a` to be worked backwards, which compares the name with the counter.
  const { machine } = loaded('Num($c)\nImp($a,Out($c))', `Imp(A,Out(${digits}))`).run;
  while (machine.steps < 100) machine.run(1);
  expect(machine.end).toBeUndefined();
});

test('the largest number that loads can be added to itself, explained and printed', () => {
  const source = (bytes: number) => {
    const number = `[${'z'.repeat(bytes)}]`;
    return `$n:S:Z;\n$m:N:${number};\nImp(In(#f(0)),Out(#f(N)))\nImp(In(N),Out(S(N)))`;
  };
  let bytes = FIREFOX_BITS / 8 + 1;
  for (let step = 256; step >= 1; step /= 2) while (!loaded(source(bytes - step)).run) bytes -= step;
  expect(bytes).toBeGreaterThan(130_000);
  const { machine } = loaded(source(bytes - 1)).run;
  while (!machine.end) machine.run(1);
  expect(machine.end).toBe('stuck');
  expect(explainLine(1, machine).message).toMatch(/^The nearest rule is `Imp\(In\(#f\(0\)\),Out\(#f\(\d+…/);
});

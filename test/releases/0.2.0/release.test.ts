import { cpSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { quiet, workIn } from '../../support/command';
import { CAT, ntfj } from '../../support/debugger';
import { ROOT } from '../../support/files';
import { startEditor } from '../../support/lsp-client';
import { openNtfj, openTntnt } from '../../support/lsp-fixture';

const keysOf = (...keys: string[]) => Object.fromEntries(keys.map((key) => [key, expect.anything()]));

describe('what users of 0.2.0 stored', () => {
  const { at, run } = workIn({});
  cpSync(path.join(ROOT, 'test', 'releases', '0.2.0', 'stored'), at(), { recursive: true });
  const expectToPass = (...flags: string[]) => {
    const { status, stdout } = run('test', '--json', '--timeout', '90', ...flags);
    const results = JSON.parse(stdout);
    expect([status, results.failed, results.errors, results.passed]).toEqual([0, 0, [], 22]);
    return results;
  };

  test('the cases pass, and their results have the same fields', () => {
    const { cases, coverage } = expectToPass('--coverage');
    expect(cases[0]).toMatchObject(
      keysOf('file', 'line', 'program', 'name', 'passed', 'end', 'steps', 'failures'),
    );
    expect(coverage[0]).toMatchObject(keysOf('file', 'covered', 'total', 'missed'));
  });

  test('the labelled programs are still linked, and pass once formatted', () => {
    expect([run('check', '.'), run('link', '--check', '.'), run('fmt', '.')]).toEqual([quiet, quiet, quiet]);
    expectToPass();
  });
});

test.each([
  ['unmatched-paren', openNtfj, '('],
  ['nested-paren', openNtfj, '(())'],
  ['false-identity', openNtfj, '#:||'],
  ['shebang', openNtfj, '#!'],
  ['unlinked-jump', openNtfj, '<a> ^->a'],
  ['unknown-label', openNtfj, '^->a'],
  ['duplicate-label', openNtfj, '<a> <a> ^->a'],
  ['dialect-byte', openNtfj, '~~~~~~#~@~~~~~~~@'],
  ['dialect-jump', openNtfj, '  *#^'],
  ['dialect-swap', openNtfj, '%'],
  ['limit', openNtfj, ' '.repeat(2 ** 23 + 1)],
  ['arity', openTntnt, 'F(a)\nF(a,a)'],
  ['syntax', openTntnt, 'a?'],
  ['macro', openTntnt, '$m:m:a;\n$m:m:a;\na'],
  ['include', openTntnt, '$i:none.tntnt;\na'],
  ['empty-program', openTntnt, ''],
  ['did-not-follow', openTntnt, 'a\nb'],
  ['undecided', openTntnt, 'F($c)\nb'],
])('the diagnostic code %s', (code, open, source) => {
  const { diagnostics, hintsAsDiagnostics } = open(source, {
    settings: { tntnt: { liveCheck: { maxSteps: 9 } } },
  });
  expect([...diagnostics(), ...(hintsAsDiagnostics?.() ?? [])].map((each) => each.code)).toContain(code);
});

test("the adapter's own requests keep their shapes", async () => {
  const session = await ntfj(CAT, { launch: { input: 'ab' } });
  const [{ id }] = await session.setBreakpoints([{ line: 1, column: 2 }]);
  await session.moves('continue', 2);
  const [file, zoom] = [
    { path: session.program, line: 1 },
    { from: 0, to: 9, columns: 10 },
  ];
  const place = keysOf('source', 'line', 'column', 'endLine', 'endColumn');
  const requests = {
    output: [{ start: 0, count: 1 }, { text: 'a' }],
    breakpoints: [{}, { breakpoints: [{ id, label: expect.any(String), isLogpoint: false, place }] }],
    hits: [
      { id, start: 0, count: 9 },
      { total: 2, start: 0, through: expect.any(Number), rows: [{ step: 1 }, { step: 5 }] },
    ],
    hitMarks: [zoom, { steps: [1, 5] }],
    plot: [zoom, { columns: expect.arrayContaining([expect.objectContaining({ step: 0 })]) }],
    knownRun: [{}, keysOf('steps')],
    visits: [{ ...file, column: 2 }, { visits: { place } }],
    visitCounts: [
      { ...file, endLine: 1 },
      { most: 3, rows: expect.arrayContaining([expect.objectContaining({ line: 1, column: 1, count: 3 })]) },
    ],
    runCase: [
      { program: session.program, input: 'a', expect: { output: 'b' }, coverage: true },
      {
        ...keysOf('input', 'filesRead', 'milliseconds'),
        result: { end: 'halted', steps: 5, output: 'a', outputIsCut: false },
        failures: [{ field: 'output', expected: 'b', actual: 'a', index: 0 }],
        coverage: [keysOf('path', 'sites')],
      },
    ],
  };
  for (const [name, [args, body]] of Object.entries(requests))
    await expect
      .poll(() => session.request(`tarpit/${name}`, args), { message: name, timeout: 20_000 })
      .toMatchObject(body);
  await session.request('tarpit/play', { stepsPerSecond: 1000 });
  expect((await session.nextEvent('tarpit/played')).body).toMatchObject({ step: expect.any(Number), place });
});

test("the language server's own request keeps its shape", async () => {
  const { open, request } = await startEditor();
  const uri = 'untitled:a.ntfj';
  await open(uri, '<a> *');
  const [target] = await request('tarpit/jumpTargets', { uri });
  await request('shutdown');
  expect(target).toEqual({
    position: { line: 0, character: 0 },
    label: 'a',
    description: expect.any(String),
  });
});

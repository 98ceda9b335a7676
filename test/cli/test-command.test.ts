import { describe, expect, test } from 'vitest';
import { tarpit } from '../support/command';
import { folderWith } from '../support/files';
import { SAVED_FORMS } from '../support/saved-forms';

const CAT = '(*~^)';
const RAIN = 'Imp(Cloud,Rain)\nSun\nRain';
const listing = (...cases: object[]) => JSON.stringify({ cases });
const tested = (files: Record<string, string | Uint8Array>, ...args: string[]) =>
  tarpit(['test', ...args], { cwd: folderWith(files)() });

function resultsOf(name: string, source: string, cases: object[], ...flags: string[]) {
  const { status, stdout } = tested(
    { [name]: source, [`${name}.cases.json`]: listing(...cases) },
    '--json',
    ...flags,
  );
  const results = JSON.parse(stdout);
  expect(status).toBe(results.failed > 0 ? 1 : 0);
  return {
    ...results,
    messages: results.cases.map(({ failures }) => failures.map(({ message }) => message)),
  };
}

test('a failure is shown at its first difference, as text', () => {
  const long = 'x'.repeat(50);
  const cases = [
    { name: 'good', input: 'a', expect: { output: 'a' } },
    { name: 'bad\x1b', input: `${long}\n😀\x1b[2J${long}`, expect: { output: `${long}\n😀b` } },
  ];
  const file = `{"cases":[\n${cases.map((each) => JSON.stringify(each)).join(',\n')}]}`;
  const { status, stdout, stderr } = tested({ 'a.ntfj': CAT, 'a.ntfj.cases.json': file });
  expect([status, stderr, ...stdout.split('\n')]).toEqual([
    1,
    '',
    'ok   a.ntfj: good',
    'FAIL a.ntfj: bad\\u{1b}',
    '     a.ntfj.cases.json:3:164: The output differs at character 52 (line 2, column 3): expected `b`, found `\\u{1b}`.',
    `       expected …"${'x'.repeat(28)}\\n😀b"`,
    `       found    …"${'x'.repeat(28)}\\n😀\\u001b[2J${'x'.repeat(26)}"…`,
    `${' '.repeat(50)}^`,
    '',
    '1 passed, 1 failed',
    '',
  ]);
});

test('characters that look alike are told apart', () => {
  const cases = [
    { input: 'a\u00a0b', expect: { output: 'a b' } },
    { input: '\u0430', expect: { output: 'a' } },
    { input: 'e\u0301', expect: { output: 'e' } },
  ];
  const { stdout } = tested({ 'a.ntfj': CAT, 'a.ntfj.cases.json': listing(...cases) });
  expect(stdout.match(/expected .*, found .*|found {4}.*/g)).toEqual([
    'expected ` `, found `\\u{a0}`.',
    'found    "a\\u00a0b"',
    'expected `a`, found `\u0430` (\\u{430}).',
    'found    "\\u0430"',
    'expected its end, found `\u0301` (\\u{301}).',
    'found    "e\\u0301"',
  ]);
});

test("a failure comes with the program's warnings, once", () => {
  const cases = [{ expect: { output: 'H' } }, { expect: { output: 'x' } }, { expect: { output: 'y' } }];
  const files = { 'a.ntfj': '~#~~#~~~@* <again> ( * ~^->again )', 'a.ntfj.cases.json': listing(...cases) };
  expect(tested(files).stdout.match(/^(ok|FAIL)|a.ntfj:1:25: warning|\[unlinked-jump\]/gm)).toEqual([
    ...['ok', 'FAIL', 'a.ntfj:1:25: warning', '[unlinked-jump]', 'FAIL'],
  ]);
  const warnings = JSON.parse(tested(files, '--json').stdout).cases.map((each) => each.warnings?.[0].code);
  expect(warnings).toEqual([undefined, 'unlinked-jump', 'unlinked-jump']);
});

describe('each field is compared', () => {
  test('NTFJ', () => {
    const { messages, cases } = resultsOf('a.ntfj', CAT, [
      { input: [97, 0, 5], expect: { end: 'halted', output: 'a', stack: [5, 0], steps: 5, errors: [] } },
      { input: 'ab', expect: { output: 'a' } },
      { input: 'a', expect: { output: 'a\n' } },
      { input: '😀', expect: { output: '😁' } },
      { input: [0, 5], expect: { stack: [5, 1], steps: 2 } },
      { input: [0], expect: { stack: [] } },
      { input: 'ab', maxSteps: 2, expect: { output: 'ab', stack: [] } },
      { input: 'ab', maxSteps: 2, expect: { end: 'step-limit', output: 'a' } },
      { expect: { end: 'step-limit' } },
    ]);
    expect(messages).toEqual([
      [],
      ['The output differs at character 1 (line 1, column 2): expected its end, found `b`.'],
      ['The output differs at character 1 (line 1, column 2): expected `\\n`, found its end.'],
      ['The output differs at character 0 (line 1, column 1): expected `😁`, found `😀`.'],
      [
        'The stack, bottom first, differs at item 1: expected `1`, found `0`.',
        'The number of steps differs: expected 2, found 1.',
      ],
      ['The stack, bottom first, differs at item 0: expected its end, found `0`.'],
      ['The program did not halt within the step limit of 2 steps.'],
      [],
      ['Expected the end `step-limit`. The program halted after 1 step.'],
    ]);
    expect(cases[1]).toMatchObject({
      ...{
        file: 'a.ntfj.cases.json',
        line: 1,
        program: 'a.ntfj',
        name: 'case 2: "ab"',
        passed: false,
        steps: 9,
      },
      failures: [{ field: 'output', expected: 'a', actual: 'ab', index: 1 }],
    });
  });

  test('the dialect', () => {
    const cases = [{ expect: { stack: [0, 1] } }, { dialect: 'original', expect: { stack: [1, 0] } }];
    expect(resultsOf('a.ntfj', '#~%', cases).messages).toEqual([[], []]);
  });

  test('TNTNT', () => {
    const theorems = ['Imp(And(#x(Void),#y(Void)),#x(Void))', 'Cloud', 'Imp(Cloud,Rain)', 'Rain'];
    const { messages } = resultsOf('a.tntnt', RAIN, [
      { input: 'Cloud', expect: { output: '0\n', loop: 0, theorems } },
      { input: 'Cloud', expect: { loop: 1, theorems: theorems.with(3, 'Sun') } },
      { expect: { end: 'stuck' } },
      {},
      { input: 'Cloud(' },
      { input: 'Rain(a)', expect: { errors: [{ code: 'arity', file: '<input>' }] } },
      { input: 'Rain(a)', expect: { errors: [{ code: 'syntax' }] } },
      { input: 'Cloud', expect: { errors: [{}] } },
    ]);
    expect(messages).toEqual([
      [],
      [
        'The loop counter differs: expected 1, found 0.',
        'The list of theorems differs at item 3: expected `Sun`, found `Rain`.',
      ],
      [],
      [expect.stringMatching(/^The proof is stuck.*`Cloud` is not/)],
      [expect.stringMatching(/^The program has an error: <input>:1:/)],
      [],
      [expect.stringMatching(/^Expected the error `{"code":"syntax"}`, but found .*\[arity\]$/)],
      ['Expected the error `{}`, but found no error.'],
    ]);
  });
});

test('a case that does not halt fails at the timeout, and the next one runs', () => {
  const cases = [
    { input: 'y', expect: { output: 'yn' } },
    { input: 'y' },
    { maxSteps: 0, expect: { end: 'step-limit' } },
  ];
  const results = resultsOf('a.ntfj', ':*~^', cases, '--timeout', '0.2');
  const timeout = expect.stringContaining('did not halt within the timeout of 0.2 seconds');
  expect(results.messages).toEqual([[timeout, expect.stringContaining('at character 1')], [timeout], []]);
  expect(results.cases[0].end).toBe('timeout');
});

test('a case that fills the heap leaves it free for the next', () => {
  const cases = [{ expect: { end: 'memory-limit' } }, { maxSteps: 2000, expect: { end: 'step-limit' } }];
  const cwd = folderWith({
    'a.tntnt': `+And ${'F($c) '.repeat(50)}\nNever`,
    'a.tntnt.cases.json': listing(...cases),
  })();
  const { stdout } = tarpit(['test', '--timeout', '90'], { cwd, nodeFlags: ['--max-old-space-size=96'] });
  expect(stdout).toContain('2 passed, 0 failed');
});

test('a program, its case file and a folder name the same cases, which run once', () => {
  const files = { 'sub dir/A.NTFJ': CAT, 'sub dir/A.NTFJ.cases.json': listing({}), 'b.ntfj': '' };
  const paths = ['sub dir/A.NTFJ', './sub dir/A.NTFJ.cases.json', 'sub dir'];
  for (const args of [[], paths, ...paths.map((path) => [path])])
    expect(tested(files, ...args)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('\n1 passed, 0 failed\n'),
    });
});

test.each(Object.entries(SAVED_FORMS))('a case file with %s is read', (_, save) => {
  const text =
    '// Šé\n{ "cases": [\n  { "input": "Šé\\n", "expect": { "output": "\\u0160\\u00e9\\n", }, },\n] }\n';
  expect(tested({ 'a.ntfj': CAT, 'a.ntfj.cases.json': save(text) })).toMatchObject({ status: 0, stderr: '' });
});

describe('never a pass', () => {
  const good = {
    'good.ntfj': CAT,
    'good.ntfj.cases.json': listing({}),
    'a.ntfj': CAT,
    'empty/notes.txt': '',
  };

  test.each([
    [{ 'a.ntfj.cases.json': '{"cases":[{}' }, '.', 'a.ntfj.cases.json:1:13: error: A `]` is missing'],
    [{ 'a.ntfj.cases.json': listing({ expect: { ouput: '' } }) }, '.', '1:22: error: `ouput` is no field'],
    [{ 'a.ntfj.cases.json': listing() }, '.', 'There is no case in a.ntfj.cases.json'],
    [{ 'gone.ntfj.cases.json': listing({}) }, '.', 'no such file as gone.ntfj'],
    [{ 'a.cases.json': listing({}) }, '.', 'must end in .ntfj.cases.json'],
    [{}, 'a.ntfj', 'write them in a.ntfj.cases.json'],
    [{}, 'empty', 'There is no case file'],
    [{}, 'empty/notes.txt', 'is no folder, program or case file'],
    [{}, 'gone', 'no such file'],
  ])('%j at %s', (files, path, cause) => {
    const { status, stdout, stderr } = tested({ ...good, ...files }, path, 'good.ntfj', '--json');
    expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
    expect(JSON.parse(stdout)).toMatchObject({ passed: 1, errors: [{ message: expect.any(String) }] });
  });

  test.each(['0', '-1', 'soon', ''])('--timeout %j', (seconds) => {
    expect(tested(good, `--timeout=${seconds}`)).toMatchObject({ status: 2, stdout: '' });
  });
});

describe('--coverage', () => {
  test('counts commands over all cases', () => {
    const files = (...cases: object[]) => ({ 'a.ntfj': '(*\n~^)', 'a.ntfj.cases.json': listing(...cases) });
    expect(tested(files({}), '--coverage').stdout).toContain(
      ' 40% a.ntfj: 2 of 5 commands; never run: 1:2-2:2\n',
    );
    const coverageOf = (...cases: object[]) =>
      JSON.parse(tested(files(...cases), '--coverage', '--json').stdout).coverage;
    const cutShort = { input: 'a', maxSteps: 4, expect: { end: 'step-limit' } };
    expect([coverageOf(cutShort), coverageOf(cutShort, {})]).toEqual([
      [{ file: 'a.ntfj', covered: 4, total: 5, missed: [{ line: 2, column: 3 }] }],
      [{ file: 'a.ntfj', covered: 5, total: 5, missed: [] }],
    ]);
  });

  test('names the programs that have no cases, but no library', () => {
    const files = {
      'a.tntnt': '$i:part.tntnt;',
      'a.tntnt.cases.json': listing({}),
      'part.tntnt': 'A',
      'library.tntnt': '$n:S:Z;',
      'b.ntfj': CAT,
    };
    expect(tested(files, '--coverage').stdout.match(/.*%.*/g)).toEqual([
      '100% part.tntnt: 1 of 1 proof line',
      '  0% b.ntfj: no cases',
    ]);
    expect(JSON.parse(tested(files, '--coverage', '--json').stdout).untested).toEqual(['b.ntfj']);
  });

  test('counts the proof lines that were not skipped, and a library once', () => {
    const { stdout } = tested(
      {
        'lib.tntnt': RAIN,
        'a.tntnt': '$i:lib.tntnt;\n$i:lib.tntnt;',
        'a.tntnt.cases.json': listing({ expect: { end: 'stuck' } }),
        'sub/b.tntnt': '$i:../lib.tntnt;',
        'sub/b.tntnt.cases.json': listing({ input: 'Cloud' }),
      },
      '--coverage',
    );
    expect(stdout.match(/.*%.*/g)).toEqual([' 66% lib.tntnt: 2 of 3 proof lines; always skipped: line 2']);
  });
});

import { devNull } from 'node:os';
import { describe, expect, test } from 'vitest';
import { tarpit } from '../support/command';
import { ntfj, tntnt } from '../support/debugger';
import { folderWith } from '../support/files';

/** Under a cap on the heap, so that a limit that comes too late fails the test. */
function run(name: string, source: string, { heap = 256, flags = [], files = {} } = {}) {
  const at = folderWith({ [name]: source, ...files });
  return tarpit(['run', at(name), ...flags], { nodeFlags: [`--max-old-space-size=${heap}`] });
}

const nested = (levels: number) => `${'Imp(a,'.repeat(levels)}a${')'.repeat(levels)}`;
const sixty = (first: string, next: (earlier: string) => string, use: string) =>
  [
    `$m:M0:${first};`,
    ...Array.from({ length: 60 }, (_, index) => `$m:M${index + 1}:${next(`M${index}`)};`),
    use,
  ].join('\n');
const selfDoubling = Object.fromEntries(
  Array.from({ length: 61 }, (_, index) => [
    `${index}.tntnt`,
    index < 60 ? `$i:${index + 1}.tntnt;\n`.repeat(2) : 'A',
  ]),
);

describe('past a limit, the message names it', () => {
  test.each([
    ['a long NTFJ program', 'a.ntfj', '#'.repeat(2 ** 23 + 1), '8 MiB'],
    ['a long TNTNT program', 'a.tntnt', 'A\n'.repeat(2 ** 24), '8 MiB'],
    ['includes that double', 'a.tntnt', '$i:0.tntnt;', '8 MiB'],
    ['deep parentheses', 'a.tntnt', nested(10_001), '10,000 levels'],
    ['deep nesting without parentheses', 'a.tntnt', `${'Imp a '.repeat(10_001)}a`, '10,000 levels'],
    [
      'sixty macros that double in width',
      'a.tntnt',
      sixty('a', (m) => `P(${m},${m})`, 'M60'),
      '1,000,000 symbols',
    ],
    [
      'sixty macros that double in depth',
      'a.tntnt',
      sixty('F($1)', (m) => `${m}(${m}($1))`, 'M60(a)'),
      '1,000,000 symbols',
    ],
    [
      'the same inside brackets',
      'a.tntnt',
      sixty('F($1)', (m) => `${m}(${m}($1))`, '[M60(a)]'),
      '1,000,000 symbols',
    ],
    ['Gödel numbers of Gödel numbers', 'a.tntnt', `${'['.repeat(100)}a${']'.repeat(100)}`, '1 MiB'],
  ])('%s', (_, name, source, limit) => {
    const { status, stderr } = run(name, source, { files: selfDoubling });
    expect([status, stderr.split('\n')[0]]).toEqual([
      1,
      expect.stringMatching(new RegExp(`limit of ${limit}.*\\[limit\\]$`)),
    ]);
  });

  test('the stack, where the debugger stops with it open', async () => {
    expect(run('a.ntfj', '####~^')).toMatchObject({
      status: 3,
      stderr: expect.stringContaining('limit of 2^26'),
    });
    const session = await ntfj('####~^', {
      launch: { stopOnEntry: false },
      nodeFlags: ['--max-old-space-size=256'],
    });
    expect([session.first, session.lastStop.text]).toEqual([
      'exception 1:5',
      expect.stringContaining('limit of 2^26'),
    ]);
    expect((await session.scope()).indexedVariables).toBe(2 ** 26);
  });

  test('the theorems', () => {
    const { status, stderr } = run('a.tntnt', 'P($a,$c)\nNever', { heap: 1024 });
    expect([status, stderr]).toEqual([3, expect.stringContaining('limit of 2,000,000 live theorems')]);
  });

  test.each([
    [['--max-old-space-size=128'], ''],
    [['--max-semi-space-size=64'], '--max_old_space_size=96'],
  ])('a heap that fills before any limit: %j %s', (nodeFlags, NODE_OPTIONS) => {
    const args = ['run', '--language', 'tntnt', '-e', `+And ${'F($c) '.repeat(50)}\nNever`];
    const { status, stderr } = tarpit(args, { nodeFlags, env: { NODE_OPTIONS } });
    expect([status, stderr]).toEqual([3, expect.stringContaining('close to the memory limit')]);
  });

  test.each([
    ['.', 'it is a directory'],
    [devNull, 'device'],
  ])('including %s', (target, cause) => {
    expect(run('a.tntnt', `$i:${target};\nA`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(cause),
    });
  });
});

describe('just below a limit, everything works', () => {
  const lastTheorem = (source: string) =>
    JSON.parse(run('a.tntnt', source, { flags: ['--json'] }).stdout).theorems.at(-1);

  test('10,000 levels of nesting, also through Metaness', () => {
    expect(lastTheorem(nested(10_000))).toBe(nested(10_000));
    const instance = `Imp(${nested(9000)},${nested(9000).replace(/a/g, 'b')})`;
    expect(lastTheorem(`Imp(#f(a),#f(b))\n${instance}`)).toBe(instance);
  });

  test('a numeral of 5,000 digits', () => {
    expect(lastTheorem(`$n:S:Z;\nN(S(${'9'.repeat(5000)}))`)).toBe(`N(1${'0'.repeat(5000)})`);
  });

  test('macros that would be too large if they were used, or that only pass their operand on', () => {
    expect(lastTheorem(sixty('a', (m) => `P(${m},${m})`, '$m:Second:$2;\nSecond(M60,M1)'))).toBe('P(a,a)');
    expect(lastTheorem(sixty('$1', (m) => `${m}(${m}($1))`, 'M60(a)'))).toBe('a');
  });

  test('theorems that grow 100,000 levels deep, in the debugger', async () => {
    // Each pass wraps the last pass's theorem in two more levels, and lets the old one expire.
    const source = '$t(2) N($c,Seed)\n$t(1) Imp($a,N(0,P($a,x)))\n$t(4) N(0,P($a,x))\nNever';
    const launch = { input: 'Imp(N(0,#f(V)),N(0,P(N(0,#f(V)),x)))', stopOnEntry: false, maxSteps: 200_000 };
    const session = await tntnt(source, { launch, nodeFlags: ['--max-old-space-size=256'] });
    expect([await session.move('stepBack'), await session.watch('loop')]).toEqual(['step 4:1', '49999']);
    expect((await session.items()).at(-1)).toMatch(/^(N\(0,P\(){1000}.*… \(4 steps left\)$/);
    expect(await session.watch('count("N(0,P(?,x))")')).toBe('1');
    expect(await session.type('why')).toContain('No theorem has the form');
    const flags = ['--input', launch.input, '--max-steps', '200000', '--json'];
    const deepest = JSON.parse(run('a.tntnt', source, { flags }).stdout).theorems.at(-1);
    expect(deepest).toBe(`${'N(0,P('.repeat(50_000)}N(0,Seed)${',x))'.repeat(50_000)}`);
  });
});

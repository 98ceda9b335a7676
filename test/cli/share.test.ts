import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { UserError } from '../../languages/common/errors';
import { fragmentOf, runOfFragment } from '../../languages/share/link';
import { answerFor } from '../../playground/sharing/answer';
import { quiet, startTarpit, workIn } from '../support/command';
import { ROOT } from '../support/files';
import { fragmentFor, runIn } from '../playground/visitor';

const HOST = 'https://example.test/tarpit.html';
const NOISE = Array.from({ length: 2000 }, (_, at) =>
  createHash('sha256').update(`${at}`).digest('hex'),
).join('');

describe("a link's format", () => {
  // Repeats reach past the pieces in which a text is packed and unpacked.
  const text = fc
    .tuple(fc.string({ unit: 'binary' }), fc.constantFrom(1, 1, 9000), fc.constantFrom(0, 0, 30_000))
    .map(([unit, times, noise]) => unit.repeat(times) + NOISE.slice(0, noise));
  const runs = fc.record(
    {
      name: fc.constantFrom('a.ntfj', 'ü 😀.TNTNT'),
      source: text,
      files: fc.dictionary(fc.string({ minLength: 1 }), fc.string(), { maxKeys: 3 }),
      input: fc.oneof(fc.string({ unit: 'binary' }), fc.array(fc.integer())),
      dialect: fc.constantFrom('spec', 'original'),
      step: fc.maxSafeNat(),
    },
    { requiredKeys: ['name', 'source'] },
  );

  test('zlib reads what it writes, and it reads what zlib writes', () => {
    const property = fc.property(runs, (run) => {
      expect(runIn(fragmentOf(run))).toEqual(run);
      expect(runOfFragment(fragmentFor({ ...run, later: {} }))).toEqual(run);
    });
    fc.assert(property, { numRuns: 40 });
  });

  test('a link that is cut anywhere says so, and one with a wrong letter never throws another error', () => {
    const run = { name: 'a.ntfj', source: readFileSync(path.join(ROOT, 'examples/hello.ntfj'), 'utf8') };
    const whole = fragmentFor(run);
    for (let length = 2; length < whole.length; length++) {
      expect(() => runOfFragment(whole.slice(0, length))).toThrow(/cut short/);
      try {
        runOfFragment(`${whole.slice(0, length)}_${whole.slice(length + 1)}`);
      } catch (error) {
        expect(error).toBeInstanceOf(UserError);
      }
    }
    expect(runOfFragment(`${whole}==).`)).toEqual(run);
  });

  test.each([
    [[], /no program/],
    [{ source: '' }, /`name`/],
    [{ name: 'a.js', source: '' }, /\.ntfj or \.tntnt/],
    ...[
      [{ source: 1 }, /`source`/],
      [{ source: 'é'.repeat(2 ** 22 + 1) }, /8 MiB/],
      [{ files: { a: 1 } }, /`files`/],
      [{ files: { ...Array(501).fill('') } }, /at most 500/],
      [{ input: [2 ** 31] }, /`input`/],
      [{ dialect: 'new' }, /`dialect`/],
      [{ step: -1 }, /`step`/],
      [{ cases: JSON.parse('['.repeat(99) + ']'.repeat(99)) }, /`cases`/],
    ].map(([fields, message]) => [{ name: 'a.ntfj', source: '', ...fields }, message]),
  ])('a wrong field is named: %#', (run, message) => {
    expect(() => runOfFragment(fragmentFor(run))).toThrow(message);
  });
});

test('an answer counts bytes, has its includes, and links only to a host', () => {
  const run = { name: 'a.tntnt', source: '$i:b;\n', files: { b: 'Ä' } };
  expect(answerFor(run, `${HOST}#v1=A`)).toBe(
    `# TNTNT, 8 bytes\n\n\`\`\`\n$i:b;\n\`\`\`\n\n\` b \`:\n\n\`\`\`\nÄ\n\`\`\`\n\n[Try it online!](${HOST}#v1=A)\n`,
  );
});

describe('tarpit share', () => {
  const cases = [{ input: [1], dialect: 'original', expect: { stack: [1, 1] } }];
  const { run, text, at } = workIn({
    'a.ntfj': ':',
    'a.ntfj.cases.json': `// Doubles.\n${JSON.stringify({ cases })}`,
    'input.txt': 'x\r\n',
    'long.ntfj': NOISE,
    'wrong.tntnt': '$i:missing.tntnt;',
    'real/lib.tntnt': '$i:rain.tntnt;',
    'real/rain.tntnt': 'Rain',
    'lib.tntnt': 'Cold',
  });
  const linked = (...args: string[]) => runIn(run('share', ...args, '--url', `${HOST}#old`).stdout.trim());

  test('the first case gives the input unless a flag does, and standard input is not waited for', async () => {
    const { stdout } = await startTarpit(['share', at('a.ntfj'), '--step', '1', '--url', HOST]).ended;
    expect(stdout).toMatch(/^https:\/\/example\.test\/tarpit\.html#v1=[\w-]+\n$/);
    const program = { name: 'a.ntfj', source: ':', cases };
    expect(runIn(stdout)).toEqual({ ...program, input: [1], dialect: 'original', step: 1 });
    expect(linked('a.ntfj', '--input-file', 'input.txt')).toEqual({ ...program, input: 'x\n' });
  });

  test('the page is the playground with the run in it, and has no local path', () => {
    writeFileSync(at('main.tntnt'), `$i:lib.tntnt;\n$i: ${at('real/lib.tntnt')};\n`);
    expect(run('share', at('main.tntnt'), '-o', 'out.html')).toEqual(quiet);
    const json = /id="shared-run"[^>]*>([^<]*)/.exec(text('out.html'))[1];
    expect(JSON.parse(json)).toEqual({
      name: 'main.tntnt',
      source: '$i:lib.tntnt;\n$i: 2-lib.tntnt;\n',
      files: { 'lib.tntnt': 'Cold', '2-lib.tntnt': '$i:rain.tntnt;', 'rain.tntnt': 'Rain' },
    });
    const blank = readFileSync(path.join(ROOT, 'dist', 'playground.html'), 'utf8');
    expect(text('out.html').replace(json, '') === blank).toBe(true);
    expect([blank.includes(ROOT), /@codemirror\/view [\d.]+ \(MIT\)/.test(blank)]).toEqual([false, true]);
  });

  test.each([
    [['a.ntfj'], 2, /-o OUT\.html.*--url/],
    [['a.ntfj', '--url', 'example.test'], 2, /must start with https/],
    [['a.ntfj', '-o', 'a.ntfj'], 2, /would replace a\.ntfj/],
    [['a.ntfj', '-o', 'none/a.html'], 2, /Cannot write none\/a\.html/],
    [['wrong.tntnt', '--url', HOST], 1, /missing\.tntnt/],
    [['long.ntfj', '--url', HOST], 1, /too long for a link.*-o OUT\.html/],
  ])('%j is refused', (args, status, message) => {
    expect(run('share', ...args)).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
  });
});

import { describe, expect, test, vi } from 'vitest';
import { nodeClock } from '../../cli/host';
import { Terminal } from '../../cli/terminal';
import { tarpit } from '../support/command';
import { folderWith } from '../support/files';

const at = folderWith({
  'cat.ntfj': '(*~^)',
  'bad.tntnt': 'F(a)\nF',
  'rain.tntnt': 'Imp(Cloud,Rain)\nSun\nRain',
  'cat.ntfj.cases.json': '{"cases":[{"expect":{"output":"a"}}]}',
  'terminal.cjs': 'for (const name of process.env.TERMINALS.split(" ")) process[name].isTTY = true;',
});
const piped = (args: string[], env = {}) => tarpit(args, { cwd: at(), env });
const shown = (args: string[], env = {}) =>
  tarpit(args, {
    cwd: at(),
    nodeFlags: ['--require', './terminal.cjs'],
    env: { TERMINALS: 'stdout stderr', TERM: 'xterm', NO_COLOR: '', ...env },
  });

test.each([
  ['run bad.tntnt', 'stderr', 'stdout'],
  ['run cat.ntfj --trace', 'stderr', 'stdout'],
  ['check bad.tntnt', 'stdout', 'stderr'],
  ['test', 'stdout', 'stderr'],
])('"%s" is coloured only where %s is a terminal', (line, stream, other) => {
  const args = line.split(' ');
  const plain = piped(args, { FORCE_COLOR: '1' })[stream];
  const coloured = shown(args)[stream];
  expect([plain.includes('\x1b'), coloured.includes('\x1b')]).toEqual([false, true]);
  expect(coloured.replaceAll('\x1b', '␛').replace(/␛\[\d+m/g, '')).toBe(plain);
  for (const env of [{ NO_COLOR: '1' }, { TERM: 'dumb' }, { TERMINALS: other }])
    expect(shown(args, env)[stream]).toBe(plain);
});

test('on a terminal, output ends with one line end', () => {
  const outputs = ['a', 'a\n', ''].map((input) => shown(['run', 'cat.ntfj', '--input', input]).stdout);
  expect(outputs).toEqual(['a\n', 'a\n', '']);
  expect(shown(['run', 'cat.ntfj', '--input', 'a'], { TERMINALS: 'stderr' }).stdout).toBe('a');
  expect(
    shown(['run', 'cat.ntfj', '--input', 'ab', '--max-steps', '2'], { TERMINALS: 'stdout' }),
  ).toMatchObject({
    stdout: 'a\n',
    stderr: expect.stringMatching(/^cat.ntfj/),
  });
});

test.each([true, false])('a long run shows its progress only on a terminal: %s', async (isTTY) => {
  const write = vi.fn();
  vi.spyOn(process, 'stderr', 'get').mockReturnValue({ isTTY, write, on: vi.fn() });
  const now = vi.spyOn(nodeClock, 'now').mockReturnValue(0);
  vi.stubEnv('TERM', 'xterm');
  const terminal = new Terminal();
  terminal.showProgress(10);
  now.mockReturnValue(2000);
  terminal.showProgress(5000);
  await terminal.finish(false);
  expect(write.mock.calls.map(([text]) => text)).toEqual(
    isTTY ? ['\r\x1b[K5,000 steps, 2,500 a second. Ctrl+C stops.', '\r\x1b[K'] : [],
  );
});

describe('--trace', () => {
  test('NTFJ: the place, the command and the top after it', () => {
    const { stdout, stderr } = piped(['run', 'cat.ntfj', '--input', 'H', '--trace']);
    expect([stdout, ...stderr.split('\n')]).toEqual([
      'H',
      "cat.ntfj:1:1: PEEK → 72 'H'",
      'cat.ntfj:1:2: OUT → empty',
      'cat.ntfj:1:3: FALSE → 0',
      'cat.ntfj:1:4: JUMP → empty',
      'cat.ntfj:1:1: PEEK → empty',
      '',
    ]);
  });

  test('TNTNT: the place, the line and its verdict', () => {
    expect(piped(['run', 'rain.tntnt', '--input', 'Cloud', '--trace']).stderr.split('\n')).toEqual([
      'rain.tntnt:1:1: Imp(Cloud,Rain) → proved Imp(Cloud,Rain) as the axiom',
      'rain.tntnt:2:1: Sun → skipped Sun',
      'rain.tntnt:3:1: Rain → proved Rain by Detachment',
      '',
    ]);
  });

  test.each([
    ['ntfj', '#$~^', 20_001],
    ['tntnt', 'P($c)\nQ($a)\nNever', 400],
  ])('%s: one line a step, however hot or heavy the step', (language, code, steps) => {
    const flags = ['--language', language, '--max-steps', String(steps), '--trace', '--json'];
    const { stdout, stderr } = piped(['run', '-e', code, ...flags]);
    expect([JSON.parse(stdout).steps, stderr.match(/ → /g).length]).toEqual([steps, steps]);
  });
});

import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { startTarpit, tarpit } from '../support/command';
import { folderWith } from '../support/files';

const at = folderWith({
  'cat.ntfj': '(*~^)',
  'open.ntfj': 'x (\n((#))',
  'debug.ntfj': '`#\n`',
  'yes.ntfj': '~####~~#@*~^',
  'once.ntfj': '~####~~#@*~~~~#~#~@^',
  'once.ntfj.cases.json': '{"cases":[{"input":"z"}]}',
  'echo.tntnt': 'Imp(Key,Goal)\nGoal',
  'bad.tntnt': 'F(a)\n\t火 F(a,b) \x1b[31m',
  'notes.txt': '',
});
const run = (args: string[], stdin = '') => tarpit(args, { cwd: at(), stdin });

describe('run', () => {
  test('takes piped input unless a flag gives it; for TNTNT, blank is none', () => {
    expect(run(['run', 'cat.ntfj'], 'a\r\né😀')).toEqual({ status: 0, stdout: 'a\r\né😀', stderr: '' });
    expect(run(['run', 'cat.ntfj', '--input', ''], 'piped').stdout).toBe('');
    expect(run(['run', 'cat.ntfj', '--input-values', '104, 105']).stdout).toBe('hi');
    expect(run(['run', 'echo.tntnt'], 'Key\n')).toEqual({ status: 0, stdout: '0\n', stderr: '' });
    expect(JSON.parse(run(['run', 'echo.tntnt', '--json'], ' \n').stdout).theorems).toHaveLength(2);
  });

  test('a stuck proof says where and why', () => {
    const { status, stdout, stderr } = run(['run', 'echo.tntnt']);
    expect([status, stdout]).toEqual([3, '']);
    expect(stderr).toMatch(/^echo.tntnt:2:1: The proof is stuck.*`Key` is not\.\n {2}Goal\n {2}\^{4}\n$/);
  });

  test('an error shows its place, code, line and a caret, with escapes as text', () => {
    const { status, stdout, stderr } = run(['run', 'bad.tntnt']);
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr.split('\n').slice(0, 3)).toEqual([
      'bad.tntnt:2:4: error: `F` takes 1 operand (set on line 1), but has 2 here. [arity]',
      '   火 F(a,b) \\u{1b}[31m',
      '      ^',
    ]);
    expect(stderr).not.toContain('\x1b');
  });

  test('an unmatched NTFJ parenthesis is a warning that does not stop the run', () => {
    const { status, stderr } = run(['run', 'open.ntfj']);
    expect([status, stderr]).toEqual([0, expect.stringContaining('open.ntfj:1:3: warning: Unmatched `(`')]);
  });

  test('DEBUG writes to standard error', () => {
    const stderr = 'debug.ntfj:1:1: Stack is empty\ndebug.ntfj:2:1: Stack of 1 value, top first: 1\n';
    expect(run(['run', 'debug.ntfj'])).toEqual({ status: 0, stdout: '', stderr });
  });

  test('output streams, and a closed pipe ends the run quietly', async () => {
    const { child, ended } = startTarpit(['run', 'yes.ntfj', '--input', ''], at());
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await ended).toEqual({ status: 0, stdout: expect.stringMatching(/^y+$/), stderr: '' });
  });

  // Windows cannot send a process Ctrl+C from outside its console.
  test.runIf(process.platform !== 'win32').each([
    ['x', ''],
    ['', ' The program has no input: give one with --input, or pipe it in. Its first case gives it `z`.'],
  ])('Ctrl+C says where the program was, with the input %j', async (input, advice) => {
    const { child, ended } = startTarpit(['run', 'once.ntfj', '--input', input], at());
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    const { status, stdout, stderr } = await ended;
    const [, rest] = /^once.ntfj:1:\d+: Interrupted here after [\d,]+ steps\.(.*)/.exec(stderr);
    expect([status, stdout, rest]).toEqual([130, 'y', advice]);
  });
});

describe('check', () => {
  test('is silent on clean files', () => {
    expect(run(['check', 'cat.ntfj', 'echo.tntnt'])).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(run(['check', 'cat.ntfj', '--json']).stdout).toBe('[]\n');
  });

  test('reports every file, counted from 1', () => {
    const { status, stdout } = run(['check', 'open.ntfj', 'bad.tntnt', '--json']);
    expect(status).toBe(1);
    expect(JSON.parse(stdout).slice(0, 4)).toMatchObject([
      {
        file: 'open.ntfj',
        line: 1,
        column: 3,
        endLine: 1,
        endColumn: 4,
        severity: 'error',
        code: 'unmatched-paren',
      },
      { severity: 'warning', code: 'nested-paren', message: expect.stringContaining('line 2, column 4') },
      { severity: 'warning' },
      { file: 'bad.tntnt', code: 'arity' },
    ]);
  });

  test('a library is clean, though it cannot run', () => {
    const cwd = folderWith({ 'lib.tntnt': '$m:Mac:A;', 'blank.tntnt': '// nothing' })();
    expect(tarpit(['check', 'lib.tntnt'], { cwd })).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(tarpit(['run', 'lib.tntnt'], { cwd }).stderr).toContain('[empty-program]');
    expect(tarpit(['check', 'blank.tntnt'], { cwd }).stdout).toContain('[empty-program]');
  });

  test('a folder means the programs under it, by name and once each', () => {
    const cwd = folderWith({
      'b.ntfj': ')',
      'a/deep/c.TNTNT': '(',
      'a/notes.txt': ')',
      '.hidden/d.ntfj': ')',
      'node_modules/e.ntfj': ')',
      'empty/notes.txt': '',
    })();
    const { status, stdout } = tarpit(['check', '.', 'b.ntfj', 'a', '--json'], { cwd });
    const files = JSON.parse(stdout).map(({ file }) => file.replaceAll('\\', '/'));
    expect([status, ...new Set(files)]).toEqual([1, 'a/deep/c.TNTNT', 'b.ntfj']);
    expect(files.filter((file) => file === 'b.ntfj')).toHaveLength(1);
    expect(tarpit(['check', 'empty'], { cwd })).toEqual({
      status: 2,
      stdout: '',
      stderr: 'tarpit: There is no .ntfj or .tntnt file in empty.\n',
    });
  });

  test('goes on after a file that it cannot read', () => {
    expect(run(['check', 'gone.ntfj', 'bad.tntnt'])).toEqual({
      status: 2,
      stdout: expect.stringContaining('[arity]'),
      stderr: 'tarpit: Cannot read gone.ntfj: there is no such file.\n',
    });
  });
});

describe('usage', () => {
  test('--help and --version', () => {
    expect(run(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
    expect(run(['--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/run[^]*check[^]*dap[^]*lsp/),
    });
  });

  test.each([
    ['', 'Usage'],
    ['walk', 'unknown command'],
    ['cat.ntfj --input a', 'Did you mean: tarpit run cat.ntfj --input a\n'],
    ['cat.ntfj.cases.json', 'Did you mean: tarpit test cat'],
    ['-e #*', "Did you mean: tarpit run -e '#*'"],
    ['run', 'missing required argument'],
    ['run notes.txt', 'must end in .ntfj or .tntnt'],
    ['run cat.ntfj --max-steps -1', 'whole number'],
    ['run cat.ntfj --input-values 1,,2', '32-bit integers'],
    ['run cat.ntfj --input-values 4294967296', '32-bit integers'],
    ['run cat.ntfj --input a --input-file b', 'cannot be used with'],
    ['run cat.ntfj --input-file gone', 'no such file'],
    ['run cat.ntfj --dialect new', 'spec, original'],
    ['run echo.tntnt --input-values 1', 'an expression, not integers'],
  ])('"%s" exits with 2', (line, cause) => {
    expect(run(line.split(' ').filter(Boolean))).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
  });
});

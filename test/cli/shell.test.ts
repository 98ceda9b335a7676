import { describe, expect, test } from 'vitest';
import { quiet, startTarpit, tarpit, workIn } from '../support/command';
import { SAVED_FORMS } from '../support/saved-forms';

describe('`-` is standard input', () => {
  test.each([
    ['fmt - --language ntfj', '#*#*', 0, '#*\n#*\n'],
    ['fmt - --language tntnt', 'Imp(a,b)\n', 0, 'Imp(a,b)\n'],
    ['fmt - --language ntfj --check', '#*#*', 1, '<stdin>\n'],
    ['link -', '<a> ^->a', 0, '<a> ~^->a'],
    ['link - --language ntfj', '^->a', 1, ''],
    ['minify -', '# a *', 0, '#*'],
    ['translate -', '-', 0, expect.stringContaining('move, L1 C1')],
    ['check - --language ntfj', '(', 1, expect.stringMatching(/^<stdin>:1:1: error/)],
  ])('%s', (line, stdin, status, stdout) => {
    expect(tarpit(line.split(' '), { stdin })).toMatchObject({ status, stdout });
  });

  test.each([
    ['fmt -', '--language ntfj'],
    ['link - --language tntnt', 'not an NTFJ program'],
    ['test -', 'Standard input has no cases'],
  ])('`%s` is wrong usage', (line, cause) => {
    expect(tarpit(line.split(' '))).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
  });

  test('a rewrite keeps its encoding, and --language does not overrule the extension of a file', () => {
    const { at, text } = workIn({ 'a.tntnt': 'Imp( a , b )' });
    const save = (source: string) => Buffer.from(SAVED_FORMS['UTF-16'](source));
    const args = ['fmt', '-', at('a.tntnt'), '--language', 'ntfj'];
    const { stdout } = tarpit(args, { stdin: save('#* é'), encoding: 'hex' });
    expect([stdout, text('a.tntnt')]).toEqual([save('#*  é\n').toString('hex'), 'Imp(a,b)\n']);
  });
});

describe('a wildcard that the shell passed on', () => {
  const names = ['a.ntfj', 'b+.ntfj', '.hidden.ntfj', 'sub/c.ntfj', 'sub/deep/d.ntfj', 'node_modules/e.ntfj'];
  const { run } = workIn({
    ...Object.fromEntries(names.map((name) => [name, '#* '])),
    'a.ntfj.cases.json': '{"cases":[{}]}',
    'a.etre': '-',
  });

  test.each([
    ['*.ntfj', 'a.ntfj b+.ntfj'],
    ['?+.ntfj', 'b+.ntfj'],
    ['./s*/c.ntfj', './sub/c.ntfj'],
    ['**/*.ntfj', 'a.ntfj b+.ntfj sub/c.ntfj sub/deep/d.ntfj'],
  ])('%s is expanded', (pattern, listed) => {
    const { status, stdout } = run('fmt', '--check', pattern);
    expect([status, stdout.trim().replaceAll('\n', ' ').replaceAll('\\', '/')]).toEqual([1, listed]);
  });

  test.each([
    'run a*.ntfj',
    'check *.ntfj',
    'test a*.ntfj',
    'link *.ntfj',
    'minify a*.ntfj',
    'translate *.etre',
  ])('%s', (line) => {
    expect(run(...line.split(' '))).toMatchObject({ status: 0, stderr: '' });
  });

  test.each([
    ['run *.ntfj', 'matches 2 files'],
    ['fmt *.tntnt', 'no such file'],
  ])('`%s` is wrong usage', (line, cause) => {
    expect(run(...line.split(' '))).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
  });

  test.runIf(process.platform !== 'win32')('a file of that very name comes first', () => {
    const { run } = workIn({ '*.ntfj': '#\n', 'a.ntfj': '#* ' });
    expect(run('fmt', '--check', '*.ntfj')).toEqual(quiet);
  });
});

describe('when the reader has left, only a run succeeds', () => {
  const { at } = workIn({
    'a.ntfj': '#*#*',
    'a.ntfj.cases.json': '{"cases":[{}]}',
    'clean.ntfj': '#*\n',
    'unlinked.ntfj': '<a> ^->a',
    'wrong.tntnt': 'A(',
    'stuck.tntnt': 'A\nB',
    'a.etre': '-',
  });

  test.each([
    ['run a.ntfj', 0],
    ['run wrong.tntnt', 1],
    ['run stuck.tntnt', 3],
    ['fmt --check .', 1],
    ['fmt --check clean.ntfj', 0],
    ['link --check .', 1],
    ['check .', 1],
    ['check unlinked.ntfj', 2],
    ['minify a.ntfj', 2],
    ['translate a.etre', 2],
    ['test', 2],
    ['--help', 2],
    ['a.ntfj', 2],
  ])('%s: %i', async (line, status) => {
    const { child, ended } = startTarpit(line.split(' '), at());
    for (const stream of [child.stdout, child.stderr]) stream.destroy();
    child.stdin.end();
    expect((await ended).status).toBe(status);
  });
});

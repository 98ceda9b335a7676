import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { quiet, tarpit, workIn } from '../support/command';
import { TARPIT } from '../support/files';
import { SAVED_FORMS } from '../support/saved-forms';

const UNLINKED = 'é Š\n<again> ( * ^->again )\n';
const LINKED = 'é Š\n<again> ( * ~^->again )\n';
const FORMATTED = 'é Š\n<again>\n(\n  *\n  ~^->again\n)\n';
const isUnix = process.platform !== 'win32';

describe('in place', () => {
  test('each file keeps its encoding, its mark and its line ends', () => {
    const forms = Object.values(SAVED_FORMS);
    const { at, run } = workIn(
      Object.fromEntries(forms.map((save, index) => [`${index}.ntfj`, save(UNLINKED)])),
    );
    for (const [command, expected] of [
      ['link', LINKED],
      ['fmt', FORMATTED],
    ]) {
      expect(run(command, '.')).toEqual(quiet);
      expect(forms.map((_, index) => fs.readFileSync(at(`${index}.ntfj`)))).toEqual(
        forms.map((save) => Buffer.from(save(expected))),
      );
    }
    expect(fs.readdirSync(at())).toHaveLength(forms.length);
  });

  test('a folder means both languages to fmt, and NTFJ to link; --check only lists', () => {
    const { run, text } = workIn({
      'a/b.ntfj': UNLINKED,
      'a/c.tntnt': 'Imp( a , b )',
      'a/done.ntfj': FORMATTED,
      'a/d.txt': '(*)',
    });
    const listed = (command: string) => {
      const { status, stdout } = run(command, '--check', 'a');
      return [status, stdout.replaceAll('\\', '/')];
    };
    expect([listed('link'), listed('fmt')]).toEqual([
      [1, 'a/b.ntfj\n'],
      [1, 'a/b.ntfj\na/c.tntnt\n'],
    ]);
    expect(text('a/b.ntfj')).toBe(UNLINKED);
    expect([run('link', 'a'), run('fmt', 'a')]).toEqual([quiet, quiet]);
    expect(['a/b.ntfj', 'a/c.tntnt', 'a/d.txt'].map(text)).toEqual([FORMATTED, 'Imp(a,b)\n', '(*)']);
    expect([listed('link'), listed('fmt')]).toEqual([
      [0, ''],
      [0, ''],
    ]);
  });

  test('a file that needs no change is not written', () => {
    const { at, run } = workIn({ 'a.ntfj': LINKED });
    fs.utimesSync(at('a.ntfj'), 1, 1);
    run('link', 'a.ntfj');
    expect(fs.statSync(at('a.ntfj')).mtimeMs).toBe(1000);
  });

  test.runIf(isUnix)('permissions and a symbolic link stay', () => {
    const { at, run, text } = workIn({ 'real/a.ntfj': UNLINKED });
    fs.chmodSync(at('real/a.ntfj'), 0o766);
    fs.symlinkSync('real/a.ntfj', at('link.ntfj'));
    expect(run('link', 'link.ntfj')).toEqual(quiet);
    expect([fs.readlinkSync(at('link.ntfj')), text('real/a.ntfj')]).toEqual(['real/a.ntfj', LINKED]);
    expect(fs.statSync(at('real/a.ntfj')).mode & 0o777).toBe(0o766);
  });

  test.runIf(isUnix)('a write that fails halfway leaves the file as it was, and no other', () => {
    const source = UNLINKED + 'note '.repeat(5000);
    const { at, text } = workIn({ 'a.ntfj': source });
    const limited = [
      '-c',
      'trap "" XFSZ; ulimit -f 4; exec "$@"',
      'sh',
      process.execPath,
      TARPIT,
      'link',
      'a.ntfj',
    ];
    const { status, stderr } = spawnSync('sh', limited, { cwd: at(), encoding: 'utf8' });
    expect([status, stderr]).toEqual([2, expect.stringContaining('Cannot write a.ntfj')]);
    expect([fs.readdirSync(at()), text('a.ntfj')]).toEqual([['a.ntfj'], source]);
  });

  test('a refusal says why, and the other files have their turn', () => {
    const broken = Buffer.concat([Buffer.from(`\ufeff${UNLINKED}`, 'utf16le'), Buffer.from([0x00, 0xd8])]);
    const { at, run, text } = workIn({ 'a.ntfj': '<a> /^ ^->a', 'b.ntfj': broken, 'c.ntfj': UNLINKED });
    const { status, stderr } = run('link', 'a.ntfj', 'b.ntfj', 'c.ntfj');
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /^tarpit: a.ntfj: .* line 1, column 6 is computed.*\ntarpit: b.ntfj: .*encoding.*\n$/,
    );
    expect([text('a.ntfj'), fs.readFileSync(at('b.ntfj')), text('c.ntfj')]).toEqual([
      '<a> /^ ^->a',
      broken,
      LINKED,
    ]);
  });

  test('under --dialect original, a linked and formatted program runs in that dialect', () => {
    const { run } = workIn({ 'a.ntfj': 'skip one $ <again> ( * ^->again )' });
    for (const command of ['link', 'fmt']) {
      expect(run(command, 'a.ntfj', '--dialect', 'original')).toEqual(quiet);
      expect(run('run', 'a.ntfj', '--dialect', 'original', '--input', 'abc')).toEqual({
        ...quiet,
        stdout: 'bc',
      });
    }
  });
});

describe('to standard output', () => {
  const { run, text } = workIn({
    'a.ntfj': `${LINKED}#$`,
    'b.ntfj': UNLINKED,
    'c.ntfj': '#/^',
    'a.etre': '(-)',
    'b.etre': '-\n-)',
    'a.tntnt': 'a',
  });

  test('minify', () => {
    expect(run('minify', 'a.ntfj')).toEqual({ ...quiet, stdout: '(*~^)#$' });
    expect(run('minify', '--nine', 'a.ntfj')).toEqual({
      status: 0,
      stdout: '(*~^)~~|~|:|{',
      stderr: 'a.ntfj: note: The nine commands cannot spell `*`, so it stays.\n',
    });
    expect(text('a.ntfj')).toBe(`${LINKED}#$`);
    expect(run('minify', 'b.ntfj')).toEqual({
      status: 0,
      stdout: '(*^)',
      stderr: expect.stringContaining('[unlinked-jump]'),
    });
    expect(run('minify', '--nine', 'c.ntfj')).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('is computed'),
    });
  });

  test('translate', () => {
    const { stdout } = run('translate', 'a.etre');
    expect(tarpit(['run', '-', '--language', 'ntfj'], { stdin: stdout })).toEqual({ ...quiet, stdout: '10' });
    expect(run('translate', 'b.etre')).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('b.etre:2:2: error: Unmatched `)`'),
    });
  });

  test.each([
    ['minify a.tntnt', 'not an NTFJ program'],
    ['link a.tntnt', 'not an NTFJ program'],
    ['translate a.ntfj', 'not an Etre program'],
    ['fmt a.etre', 'Cannot tell the language'],
    ['fmt none.ntfj', 'no such file'],
  ])('`%s` is wrong usage', (line, reason) => {
    expect(run(...line.split(' '))).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(reason),
    });
  });
});

test('check and run warn of a `#!` line, whose commands still run', () => {
  const { run } = workIn({ 'a.ntfj': '#!/usr/bin/env tarpit\n' });
  expect(run('check', 'a.ntfj')).toEqual({
    ...quiet,
    stdout: expect.stringMatching(/^a.ntfj:1:1: warning: .*\[shebang\]/),
  });
  const { stdout, stderr } = run('run', 'a.ntfj', '--json');
  expect([JSON.parse(stdout).stack, stderr]).toEqual([[1, 1, 2, 3], expect.stringContaining('[shebang]')]);
});

test('check, link and minify warn of an arrow that is only a comment', () => {
  const { run } = workIn({ 'a.ntfj': '~#~~#~~~@* <again> ( * ~^ -> again )' });
  for (const command of ['check', 'link', 'minify']) {
    const { stdout, stderr } = run(command, 'a.ntfj');
    expect(stdout + stderr).toMatch(/a.ntfj:1:25: warning: .*`\^->again`.*\[malformed-arrow\]/);
  }
});

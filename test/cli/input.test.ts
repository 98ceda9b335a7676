import { execFileSync, spawnSync } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { devNull } from 'node:os';
import { describe, expect, test } from 'vitest';
import { startTarpit, tarpit } from '../support/command';
import { folderWith, TARPIT } from '../support/files';

const ALL_BYTES = Buffer.from(Array.from({ length: 255 }, (_, index) => 255 - index));
const at = folderWith({
  'cat.ntfj': '(*~^)',
  'cat.txt': '(*~^)',
  'lib.tntnt': 'Imp(Key,Goal)',
  'bytes.bin': Buffer.concat([ALL_BYTES, Buffer.from('\r\n')]),
});
const run = (args: string[], stdin: string | Uint8Array = '') =>
  tarpit(['run', ...args], { cwd: at(), stdin });
const printing = (stdout: string) => ({ status: 0, stdout, stderr: '' });
const refusal = (cause: string) => ({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
const onUnix = process.platform !== 'win32';
const PATIENCE = { timeout: 60_000 };

describe('--input-file', () => {
  test.each(onUnix ? ['-', '/dev/stdin', '/dev/fd/0'] : ['-'])(
    '%s is standard input, read as a file is',
    (name) => {
      expect(run(['cat.ntfj', '--input-file', name], Buffer.from('\ufeffé\r\nb', 'utf16le'))).toEqual(
        printing('é\nb'),
      );
    },
  );

  test('the null device is empty, and a folder is refused', () => {
    expect(run(['cat.ntfj', '--input-file', devNull], 'piped')).toEqual(printing(''));
    expect(run(['cat.ntfj', '--input-file', '.'])).toEqual(refusal('it is a directory'));
  });

  test.runIf(onUnix)("a shell's pipes, for the program and for the input", () => {
    const line = '"$0" "$1" run <(cat cat.txt) --language ntfj --input-file <(printf hi)';
    const { stdout } = spawnSync('bash', ['-c', line, process.execPath, TARPIT], {
      cwd: at(),
      encoding: 'utf8',
    });
    expect(stdout).toBe('hi');
  });

  test.runIf(onUnix)('a device without end stops at the limit', () => {
    expect(run(['cat.ntfj', '--input-file', '/dev/zero'])).toEqual(refusal('over the limit of 128 MiB'));
  });
});

describe('a wait is explained, once', () => {
  test.each([
    [['cat.ntfj'], 'hi', 'the program\'s input. To run without any, give --input "".'],
    [['cat.ntfj', '--input-file', '-'], 'hi', "the program's input."],
    [['-', '--language', 'ntfj', '--input', 'hi'], '(*~^)', 'the program.'],
  ])('%j', async (args, text, role) => {
    const { child, printed, ended } = startTarpit(['run', ...args], at());
    child.stdin.write(text[0]);
    await expect.poll(() => printed.stderr, PATIENCE).not.toBe('');
    child.stdin.end(text.slice(1));
    const stderr = `tarpit: Waiting for the end of standard input, which is ${role}\n`;
    expect(await ended).toEqual({ status: 0, stdout: 'hi', stderr });
  });

  test.runIf(onUnix)('a named pipe that no one has opened yet', async () => {
    execFileSync('mkfifo', [at('queue')]);
    const { printed, ended } = startTarpit(['run', 'cat.ntfj', '--input-file', 'queue'], at());
    await expect.poll(() => printed.stderr, PATIENCE).toContain('Waiting for the end of queue');
    await writeFile(at('queue'), 'hi');
    expect(await ended).toMatchObject({ status: 0, stdout: 'hi' });
  });

  test('there is none with an input flag, or for a program that is missing', async () => {
    expect(await startTarpit(['run', 'cat.ntfj', '--input', 'a'], at()).ended).toEqual(printing('a'));
    const stderr = 'tarpit: Cannot read gone.ntfj: there is no such file.\n';
    expect(await startTarpit(['run', 'gone.ntfj'], at()).ended).toEqual({ status: 2, stdout: '', stderr });
  });
});

describe('a program that is no file', () => {
  test('-e takes piped input, and includes from the current folder', () => {
    expect(run(['-e', '(*~^)', '--language', 'ntfj'], 'hi')).toEqual(printing('hi'));
    expect(run(['-e', '', '--language', 'ntfj'])).toEqual(printing(''));
    expect(run(['-e', '$i:lib.tntnt;\nGoal', '--language', 'tntnt'], 'Key')).toEqual(printing('0\n'));
    expect(run(['-e', 'F(', '--language', 'tntnt']).stderr).toMatch(/^<code>:1:\d+: error/);
  });

  test('- is standard input', () => {
    expect(run(['-', '--language', 'ntfj', '--input', 'hi'], '\ufeff(*~^)')).toEqual(printing('hi'));
    expect(run(['-', '--language', 'ntfj'], '(*~^)')).toEqual(printing(''));
    expect(run(['-', '--language', 'tntnt'], 'F(').stderr).toMatch(/^<stdin>:1:\d+: error/);
  });

  test('--language overrides the extension', () => {
    expect(run(['cat.txt', '--language', 'ntfj'], 'hi')).toEqual(printing('hi'));
    expect(run(['cat.ntfj', '--language', 'tntnt']).status).toBe(1);
  });

  test.each([
    ['-', '--language'],
    ['-e #', '--language'],
    ['cat.ntfj -e #', 'not both'],
    ['- --language ntfj --input-file -', 'not both'],
    ['- --language etre', 'ntfj, tntnt'],
    ['lib.tntnt --bytes', 'for NTFJ'],
  ])('"run %s" is wrong usage', (line, cause) => {
    expect(run(line.split(' '))).toEqual(refusal(cause));
  });
});

describe('--bytes', () => {
  const bytesOf = (args: string[], stdin: Uint8Array = Buffer.alloc(0)) => [
    ...Buffer.from(
      tarpit(['run', '--bytes', ...args], { cwd: at(), stdin, encoding: 'latin1' }).stdout,
      'latin1',
    ),
  ];

  test('nothing is decoded: no byte-order mark, no line end', () => {
    expect(bytesOf(['cat.ntfj'], ALL_BYTES)).toEqual([...ALL_BYTES]);
    expect(bytesOf(['cat.ntfj', '--input-file', 'bytes.bin'])).toEqual([...ALL_BYTES, 13, 10]);
    expect(bytesOf(['cat.ntfj', '--input', 'é'])).toEqual([0xc3, 0xa9]);
  });

  test('a value prints as its low 8 bits, also in a loop that is compiled', () => {
    const values = Array.from({ length: 500 }, () => [-1, 256, 0xd841, 0x110042]).flat();
    expect(bytesOf(['cat.ntfj', `--input-values=${values}`])).toEqual(values.map((value) => value & 255));
  });
});

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { quiet, tarpit, workIn } from '../support/command';
import { TARPIT } from '../support/files';

const listing = (...cases: object[]) => JSON.stringify({ cases });
const isUnix = process.platform !== 'win32';

describe('the dialect comes from the cases', () => {
  const JUMP = '~~~~#~##@^*~#~~#~~~@*';
  const [original, spec] = [{ dialect: 'original', expect: { output: 'H' } }, { expect: { output: 'H' } }];
  const passes = { status: 0, stdout: expect.stringContaining('0 failed') };

  test('for fmt, link, check and minify', () => {
    const { run, text } = workIn({
      'a.ntfj': JUMP,
      'a.ntfj.cases.json': listing(original),
      'b.ntfj': 'a comment ^->h * <h> ~#~~#~~~@*',
      'b.ntfj.cases.json': listing(original, original),
    });
    expect([run('link', '.'), run('fmt', '.'), run('check', '.')]).toEqual([quiet, quiet, quiet]);
    expect(text('a.ntfj')).toContain('\n');
    expect(run('test')).toMatchObject(passes);
    expect(run('minify', 'b.ntfj')).toEqual({ ...quiet, stdout: JUMP });
  });

  test('for translate, from the NTFJ program of the same name', () => {
    const cases = listing({ dialect: 'original', expect: { output: '10' } });
    const { at, run } = workIn({ 'a.etre': '(-)', 'a.ntfj.cases.json': cases });
    const { stdout, stderr } = run('translate', 'a.etre');
    fs.writeFileSync(at('a.ntfj'), stdout);
    expect([run('test'), run('fmt', '--check', '.')]).toMatchObject([passes, quiet]);
    expect(stderr).toContain('`original` dialect');
  });

  test.runIf(isUnix)('through a symbolic link', () => {
    const { at, run } = workIn({ 'a.ntfj': JUMP, 'a.ntfj.cases.json': listing(original) });
    fs.symlinkSync('a.ntfj', at('b.ntfj'));
    expect([run('fmt', 'b.ntfj'), run('test')]).toMatchObject([quiet, passes]);
  });

  test.each([
    ['differ', listing(original, spec)],
    ['cannot be read', listing(original).slice(0, -1)],
  ])('if they %s, a rewrite is refused only where that matters', (_, cases) => {
    const files = {
      'a.ntfj': JUMP,
      'a.ntfj.cases.json': cases,
      'b.ntfj': '(#%*~^)',
      'b.ntfj.cases.json': cases,
    };
    const { run, text } = workIn(files);
    expect(run('fmt', '.')).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^tarpit: a.ntfj: .*--dialect.*\n$/),
    });
    expect([text('a.ntfj'), text('b.ntfj')]).toEqual([JUMP, '(\n  #%*\n  ~^\n)\n']);
    expect(run('fmt', 'a.ntfj', '--dialect', 'spec')).toEqual(quiet);
    expect(text('a.ntfj').replaceAll('\n', '')).toBe(JUMP);
  });
});

test('a file whose letters may have been misread keeps them, or is refused', () => {
  const bytes = (text: string) => Buffer.from(text, 'latin1');
  const refused = {
    'shift-jis-space.ntfj': bytes('#* \x82\xa0\n'),
    'shift-jis-command.ntfj': bytes('#* \x83\x7c\n'),
    'shift-jis.tntnt': bytes('A // \x82\xa0\n'),
    'broken-utf-8.ntfj': bytes('#* \xff voil\xc3\xa0\n'),
    'unmarked-utf-16.ntfj': Buffer.from('(*~^)\n', 'utf16le'),
    'iso-2022.ntfj': bytes('#* \x1b$B$"\x1b(B\n'),
  };
  const { at, run } = workIn({ ...refused, 'whole.ntfj': bytes('#* \x82\xa0\x82\xa2 \n') });
  const { status, stderr } = run('fmt', '.');
  expect([status, stderr.match(/Save it as UTF-8/g).length]).toEqual([1, Object.keys(refused).length]);
  for (const [name, content] of Object.entries(refused)) expect(fs.readFileSync(at(name))).toEqual(content);
  expect(fs.readFileSync(at('whole.ntfj'))).toEqual(bytes('#*  \x82\xa0\x82\xa2\n'));
});

test.runIf(isUnix)('a link that leads out of the folder is left alone, unless it is named', () => {
  const UNLINKED = '<a> ^->a';
  const { at, run, text } = workIn({ 'project/lib/a.txt': UNLINKED, 'project2/b.ntfj': UNLINKED });
  fs.symlinkSync('lib/a.txt', at('project/in.ntfj'));
  fs.symlinkSync('../project2/b.ntfj', at('project/out.ntfj'));
  const noted = { ...quiet, stderr: expect.stringMatching(/^project.out.ntfj: note: It is left alone.*\n$/) };
  expect([run('link', 'project'), run('fmt', 'project'), run('fmt', '--check', 'project')]).toEqual([
    noted,
    noted,
    noted,
  ]);
  expect([text('project/in.ntfj'), text('project2/b.ntfj')]).toEqual(['<a>\n~^->a\n', UNLINKED]);
  expect(run('link', 'project', 'project/out.ntfj')).toEqual(quiet);
  expect(text('project2/b.ntfj')).toBe('<a> ~^->a');
});

describe.runIf(process.platform === 'linux')('who may use a file stays the same', () => {
  const [SOURCE, FORMATTED] = ['#*#*     ', '#*\n#*\n'];
  const accessOf = (file: string) => {
    const { uid, gid, mode } = fs.statSync(file);
    return { uid, gid, mode };
  };
  // Root passes every check of permissions, so there the command runs as another user.
  const isRoot = process.getuid?.() === 0;
  function formatAsUser(at: (name?: string) => string, file: string) {
    fs.chmodSync(at(), 0o755);
    const dropRoot = 'data:text/javascript,process.setgid(65534);process.setuid(65534)';
    fs.cpSync(path.dirname(TARPIT), at('dist'), { recursive: true });
    const args = [...(isRoot ? ['--import', dropRoot] : []), 'dist/tarpit.js', 'fmt', file];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: at(), encoding: 'utf8' });
    return { status, stdout, stderr };
  }

  test.each([
    ['a folder that is read-only', 0o555],
    ["a folder that is writable, where the file may be another user's", 0o777],
  ])('in %s', (_, mode) => {
    const { at, text } = workIn({ 'in/a.ntfj': SOURCE });
    fs.chmodSync(at('in/a.ntfj'), 0o666);
    fs.chmodSync(at('in'), mode);
    const before = accessOf(at('in/a.ntfj'));
    const result = formatAsUser(at, 'in/a.ntfj');
    fs.chmodSync(at('in'), 0o755);
    expect([result, text('in/a.ntfj'), accessOf(at('in/a.ntfj'))]).toEqual([quiet, FORMATTED, before]);
    expect(fs.readdirSync(at('in'))).toEqual(['a.ntfj']);
  });

  test('another hard link keeps the old text', () => {
    const { at, run, text } = workIn({ 'a.ntfj': SOURCE });
    fs.linkSync(at('a.ntfj'), at('backup'));
    expect([run('fmt', '.'), text('a.ntfj'), text('backup')]).toEqual([quiet, FORMATTED, SOURCE]);
  });

  // Node cannot reach an access list. This one, in the kernel's format, lets user 1234 write and the group do nothing.
  const LIST = '0200000001000600ffffffff02000600d204000004000000ffffffff10000600ffffffff20000000ffffffff';
  const python = (code: string, file: string) =>
    spawnSync('python3', ['-c', `import os, sys; f = sys.argv[1]; ${code}`, file], { encoding: 'utf8' });
  const setList = (file: string, kind: string) =>
    python(`os.setxattr(f, "system.posix_acl_${kind}", bytes.fromhex("${LIST}"))`, file).status === 0;
  const listsOf = (file: string) =>
    python('print(*(os.getxattr(f, n).hex() for n in os.listxattr(f) if "acl" in n), end="")', file).stdout;

  test('an access list is neither lost nor inherited', ({ skip }) => {
    const { at, text } = workIn({ 'a.ntfj': SOURCE, 'in/b.ntfj': SOURCE });
    skip(
      !setList(at('a.ntfj'), 'access') || !setList(at('in'), 'default'),
      'No access list can be set here.',
    );
    expect(tarpit(['fmt', at()])).toEqual(quiet);
    expect(['a.ntfj', 'in/b.ntfj'].map((name) => [text(name), listsOf(at(name))])).toEqual([
      [FORMATTED, LIST],
      [FORMATTED, ''],
    ]);
  });
});

import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/files';
import { range, startEditor, uriOf } from '../support/lsp-client';

describe('diagnostics from the server process', () => {
  test('a client that declares nothing gets every error, and is asked nothing', async () => {
    const editor = await startEditor({ capabilities: {} });
    editor.open('untitled:One', 'Not(a)\nNot(a,b)\nImp(a,b))\nAnd(a', 'tntnt');
    const diagnostics = await editor.diagnostics('untitled:One');
    expect(diagnostics.map((each) => [each.code, each.range, each.relatedInformation])).toEqual([
      ['arity', range(1, 0, 3), undefined],
      ['unmatched-paren', range(2, 8, 9), undefined],
      ['unmatched-paren', range(3, 3, 4), undefined],
    ]);
    expect(editor.received).toEqual([]);
  });

  test('they link an arity to its origin, follow typing, and go when the file closes', async () => {
    const editor = await startEditor();
    const uri = uriOf(folderWith({})('é a.TNTNT'));
    editor.open(uri, 'Not(a)\nNot(a,b)');
    const [error] = await editor.diagnostics(uri);
    expect(error.relatedInformation[0].location).toEqual({ uri, range: range(0, 0, 3) });
    editor.change(uri, '', range(1, 5, 7));
    expect(await editor.codes(uri)).toEqual([]);
    editor.change(uri, ')', range(1, 6));
    expect(await editor.codes(uri)).toEqual(['unmatched-paren']);
    editor.close(uri);
    expect(await editor.codes(uri)).toEqual([]);
  });

  test.each(['\n', '\r\n', '\r'])('positions are right after an emoji and the line end %j', async (end) => {
    const editor = await startEditor();
    editor.open('untitled:One', `\ufeff~${end}😀\t\u00a0)`, 'ntfj');
    expect((await editor.diagnostics('untitled:One'))[0].range).toEqual(range(1, 4, 5));
    editor.change('untitled:One', '🎉', range(1, 2));
    expect((await editor.diagnostics('untitled:One'))[0].range).toEqual(range(1, 6, 7));
  });

  test('a setting lowers or hides unmatched NTFJ parentheses, whether it is asked for or sent', async () => {
    const asked = await startEditor();
    asked.settings = { ntfj: { unmatchedParentheses: 'warning' } };
    asked.open('untitled:One', '(', 'ntfj');
    expect(await asked.diagnostics('untitled:One')).toMatchObject([{ severity: 2 }]);
    asked.settings = { ntfj: { unmatchedParentheses: 'off' } };
    asked.notify('workspace/didChangeConfiguration', { settings: null });
    expect(await asked.codes('untitled:One')).toEqual([]);

    const told = await startEditor({ capabilities: {} });
    const tarpit = { ntfj: { unmatchedParentheses: 'hint', dialect: 7 }, tntnt: null };
    told.notify('workspace/didChangeConfiguration', { settings: { tarpit } });
    told.open('untitled:One', '(', 'ntfj');
    expect(await told.diagnostics('untitled:One')).toMatchObject([{ severity: 4 }]);
  });

  test('an absurd number is cut, with a notice', async () => {
    const editor = await startEditor();
    editor.open('untitled:One', ')'.repeat(12_000), 'ntfj');
    const diagnostics = await editor.diagnostics('untitled:One');
    expect(diagnostics).toHaveLength(10_001);
    expect(diagnostics.at(-1).message).toContain('2,000 more problems');
  });

  test.each([
    ['ntfj', `${'('.repeat(2_000_000)})`],
    ['ntfj', ` ${'#^%'.repeat(700_000)}`],
    ['tntnt', ')'.repeat(1_000_000)],
  ])('millions of problems in %s fit in little memory (%#)', async (language, text) => {
    const editor = await startEditor({}, ['--max-old-space-size=400']);
    editor.open('untitled:One', text, language);
    expect(await Promise.race([editor.diagnostics('untitled:One'), editor.exited])).toHaveLength(10_001);
  });

  test('a Windows-1252 file that the editor read as UTF-8 has the errors of the clean file', async () => {
    const bytes = Buffer.from('Café(Cafè)\nImp\u00a0Cafè Café(a)\nCafé(a,b)', 'latin1');
    const uri = uriOf(folderWith({ 'a.tntnt': bytes })('a.tntnt'));
    const editor = await startEditor();
    editor.open(uri, bytes.toString('utf8'));
    expect(await editor.diagnostics(uri)).toMatchObject([{ code: 'arity', range: range(2, 0, 4) }]);
  });
});

describe('includes', () => {
  test('a buffer stands in for its file while it is open', async () => {
    const at = folderWith({ 'lib.tntnt': '$m:Twice:And($1,$1);' });
    const [main, lib] = [uriOf(at('main.tntnt')), uriOf(at('lib.tntnt'))];
    const editor = await startEditor();
    editor.open(main, '$i:lib.tntnt;\nTwice(A)');
    expect(await editor.codes(main)).toEqual([]);
    editor.open(lib, '$m:Twice:And($1,$2);');
    expect(await editor.codes(main)).toEqual(['arity']);
    expect(await editor.codes(lib)).toEqual([]);
    editor.close(lib);
    expect(await editor.codes(main)).toEqual([]);
  });

  test.each([
    ['$m:M:A;', []],
    ['// numbers\n$n:S:Z;', []],
    ['$i:lib.tntnt;', []],
    ['$m:M:Imp(A);', ['arity']],
    ['// nothing', ['empty-program']],
  ])('a file of definitions is a library: %j', async (text, codes) => {
    const uri = uriOf(folderWith({ 'lib.tntnt': '$m:L:A;' })('main.tntnt'));
    const editor = await startEditor();
    editor.open(uri, text);
    expect(await editor.codes(uri)).toEqual(codes);
  });

  test.each(['untitled:', 'untitled://ssh-remote%2Bhost'])(
    '%s with a path finds its neighbours',
    async (start) => {
      const at = folderWith({ 'é sub/lib.tntnt': '$m:M:A;' });
      const uri = uriOf(at('é sub/new.tntnt')).replace('file://', start);
      const editor = await startEditor();
      editor.open(uri, '$i:lib.tntnt;\nM');
      expect(await editor.codes(uri)).toEqual([]);
      expect(await editor.ask('completion', uri, { position: range(0, 3).start })).toMatchObject([
        { label: 'lib.tntnt' },
      ]);
    },
  );

  test('a library is judged as part of the open file that includes it', async () => {
    const at = folderWith({});
    const [main, lib] = [uriOf(at('main.tntnt')), uriOf(at('lib.tntnt'))];
    const editor = await startEditor();
    editor.open(lib, '$m:No:Not Rain;');
    expect(await editor.codes(lib)).toEqual(['arity']);
    editor.open(main, '$i:lib.tntnt;\nNot(No)');
    expect(await editor.codes(lib)).toEqual([]);
    editor.close(main);
    expect(await editor.codes(lib)).toEqual(['arity']);
  });

  test('files are watched as they are created, changed and deleted', async () => {
    const at = folderWith({ 'sub/outer.tntnt': '$i:inner.inc;' });
    const [main, inner] = [uriOf(at('main.tntnt')), uriOf(at('sub/inner.inc'))];
    const editor = await startEditor();
    const afterDiskChange = (type: number) => {
      editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: inner, type }] });
      return editor.diagnostics(main);
    };
    editor.open(main, 'A\n$i:sub\\outer.tntnt;');
    expect((await editor.diagnostics(main))[0].message).toContain('no such file');

    writeFileSync(at('sub/inner.inc'), 'B\nImp(B)');
    expect(await afterDiskChange(1)).toMatchObject([
      {
        range: range(1, 3, 18),
        message: expect.stringContaining('line 2 of inner.inc'),
        relatedInformation: [{ location: { uri: inner, range: range(1, 0, 3) } }],
      },
    ]);
    expect(JSON.stringify(editor.paramsOf('client/registerCapability'))).toContain('**/inner.inc');
    writeFileSync(at('sub/inner.inc'), 'B');
    expect(await afterDiskChange(2)).toEqual([]);
    rmSync(at('sub/inner.inc'));
    expect(await afterDiskChange(3)).toHaveLength(1);
  });

  test('both files of a cycle show it', async () => {
    const at = folderWith({ 'b.tntnt': '$i:a.tntnt;' });
    const [a, b] = [uriOf(at('a.tntnt')), uriOf(at('b.tntnt'))];
    const editor = await startEditor();
    editor.open(a, 'A\n$i:b.tntnt;');
    editor.open(b, '$i:a.tntnt;');
    for (const uri of [a, b]) expect((await editor.diagnostics(uri))[0].message).toContain('cycle');
  });

  test('in an untrusted workspace they stay inside its folders', async () => {
    const at = folderWith({ 'work/in.tntnt': 'In', 'work-not/out.tntnt': 'Out' });
    symlinkSync(at('work-not'), at('work/link'), 'junction');
    const main = uriOf(at('work/main.tntnt'));
    const paths = ['in.tntnt', '../work-not/out.tntnt', at('work-not/out.tntnt'), 'link/out.tntnt'];
    const editor = await startEditor({
      workspaceFolders: [{ uri: uriOf(at('work')), name: 'work' }],
      initializationOptions: { workspaceIsTrusted: false },
    });
    editor.open(main, paths.map((path) => `$i:${path};\n`).join(''));
    const refused = (await editor.diagnostics(main)).filter(({ message }) => message.includes('untrusted'));
    expect(refused.map((each) => each.range.start.line)).toEqual([1, 2, 3]);
    expect(await editor.ask('completion', main, { position: range(3, 8).start })).toEqual([]);

    const added = [{ uri: uriOf(at('work-not')), name: 'other' }];
    editor.notify('workspace/didChangeWorkspaceFolders', { event: { added, removed: [] } });
    expect(await editor.codes(main)).toEqual([]);
  });
});

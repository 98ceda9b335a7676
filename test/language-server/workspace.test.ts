import { readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import type { CodeAction, CodeLens, Location, WorkspaceEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { folderWith } from '../support/files';
import { FULL_CLIENT, range, startEditor, uriOf } from '../support/lsp-client';

const UNWATCHED = { ...FULL_CLIENT, workspace: { ...FULL_CLIENT.workspace, didChangeWatchedFiles: {} } };

/** A folder as the workspace, with one of its files open. */
async function workspace(files: Record<string, string | Uint8Array>, opened: string, params: object = {}) {
  const at = folderWith(files);
  const editor = await startEditor({ rootUri: uriOf(at()), ...params });
  const uri = uriOf(at(opened));
  editor.open(uri, String(files[opened]));
  const nameOf = (each: string) => decodeURIComponent(each.slice(uriOf(at()).length + 1));
  return {
    at,
    editor,
    uri,
    codes: await editor.codes(uri),
    nameOf,
    /** The new text of each file that the edit touches, made from the file as it is on disk. */
    async rename(line: number, character: number, newName: string) {
      const edit = await editor.ask<WorkspaceEdit>('rename', uri, { position: { line, character }, newName });
      return Object.fromEntries(
        edit.documentChanges.map(({ textDocument, edits }) => {
          const text = readFileSync(fileURLToPath(textDocument.uri), 'utf8');
          return [
            nameOf(textDocument.uri),
            TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits),
          ];
        }),
      );
    },
    actions: (name: string) =>
      editor.ask<CodeAction[]>('codeAction', uriOf(at(name)), {
        range: range(0, 0),
        context: { diagnostics: [] },
      }),
  };
}

describe.each([
  ['watches no files', UNWATCHED],
  ['has yet to tell of a change', FULL_CLIENT],
])('in a client that %s', (_, capabilities) => {
  const files = { 'main.tntnt': '$i:lib.tntnt;\nMac', 'lib.tntnt': '$m:Mac:A;' };

  test('edits and places are those of the files as they are now', async () => {
    const { at, editor, uri, rename } = await workspace(files, 'main.tntnt', { capabilities });
    writeFileSync(at('lib.tntnt'), '// a note added\n$m:Mac:A;');
    expect((await rename(1, 0, 'New'))['lib.tntnt']).toBe('// a note added\n$m:New:A;');
    writeFileSync(at('lib.tntnt'), '\n\n$m:Mac:A;');
    expect(await editor.ask('definition', uri, { position: range(1, 0).start })).toHaveProperty(
      'range',
      range(2, 3, 6),
    );
  });

  test('rename knows the programs that have come and gone', async () => {
    const { at, rename } = await workspace({ ...files, 'gone.tntnt': files['main.tntnt'] }, 'lib.tntnt', {
      capabilities,
    });
    rmSync(at('gone.tntnt'));
    writeFileSync(at('new.tntnt'), files['main.tntnt']);
    expect(Object.keys(await rename(0, 3, 'New')).sort()).toEqual(['lib.tntnt', 'main.tntnt', 'new.tntnt']);
  });
});

test('an included link that is pointed at another file brings in that file', async () => {
  const at = folderWith({ 'good.inc': 'A', 'bad.inc': 'A(' });
  symlinkSync(at('good.inc'), at('link.inc'));
  const editor = await startEditor({ rootUri: uriOf(at()) });
  const uri = uriOf(at('main.tntnt'));
  editor.open(uri, '$i:link.inc;');
  expect(await editor.codes(uri)).toEqual([]);
  rmSync(at('link.inc'));
  symlinkSync(at('bad.inc'), at('link.inc'));
  editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf(at('link.inc')), type: 2 }] });
  expect(await editor.codes(uri)).toEqual(['include']);
});

describe('closed programs', () => {
  const files = {
    'lib/é 1.tntnt': '$m:Goal:Rain;',
    'main.tntnt': '$i:lib/é 1.tntnt;\nRain\nGoal',
    'a/b/far.TNTNT': '$i:middle.inc;\n$i:uses.tntnt;',
    'a/b/middle.inc': '$i:../../lib/é 1.tntnt;',
    'a/b/uses.tntnt': 'Goal',
    '.drafts/old.tntnt': '$i:../lib/é 1.tntnt;\nGoal',
    'apart.tntnt': '// $i:lib/é 1.tntnt;\nGoal',
  };
  const users = ['.drafts/old.tntnt', 'a/b/uses.tntnt', 'lib/é 1.tntnt', 'main.tntnt'];

  test.each([
    ['lib/é 1.tntnt', 0, 3],
    ['main.tntnt', 2, 0],
    ['a/b/uses.tntnt', 0, 0],
  ])('take part in rename and references from %s', async (opened, line, character) => {
    const { editor, uri, rename, nameOf } = await workspace(files, opened);
    const texts = await rename(line, character, 'Aim');
    expect(texts).toEqual(
      Object.fromEntries(users.map((name) => [name, files[name].replace('Goal', 'Aim')])),
    );
    const params = { position: { line, character }, context: { includeDeclaration: true } };
    const places = await editor.ask<Location[]>('references', uri, params);
    expect(places.map((place) => nameOf(place.uri)).sort()).toEqual(users);
  });

  test('are found beside a file that is opened without a workspace', async () => {
    const { rename } = await workspace(
      { 'lib.tntnt': '$m:M:A;', 'b.tntnt': '$i:lib.tntnt;\nM' },
      'lib.tntnt',
      { rootUri: null },
    );
    expect((await rename(0, 3, 'N'))['b.tntnt']).toBe('$i:lib.tntnt;\nN');
  });

  test('can refuse a rename, and are named', async () => {
    const { rename } = await workspace(files, 'a/b/uses.tntnt');
    await expect(rename(0, 0, 'Rain')).rejects.toThrow('already in use');
    const other = await workspace({ ...files, 'z.tntnt': '$i:lib/é 1.tntnt;\nAim' }, 'main.tntnt');
    await expect(other.rename(2, 0, 'Aim')).rejects.toThrow('In z.tntnt: `Aim` is already in use');
  });

  test('are not edited unseen if they are in Windows-1252', async () => {
    const bytes = Buffer.from('$i:lib.tntnt;\nM // café', 'latin1');
    const { at, editor, rename } = await workspace(
      { 'lib.tntnt': '$m:M:A;', 'old.tntnt': bytes },
      'lib.tntnt',
    );
    await expect(rename(0, 3, 'N')).rejects.toThrow('old.tntnt is not UTF-8');
    editor.open(uriOf(at('old.tntnt')), bytes.toString('latin1'));
    expect(await rename(0, 3, 'N')).toHaveProperty(['old.tntnt']);
  });

  test('lend a library their arities, for as long as they include it', async () => {
    const { at, editor, uri, codes } = await workspace(
      { 'lib.tntnt': '$m:No:Not Rain;', 'main.tntnt': '$i:lib.tntnt;\nNot(No)' },
      'lib.tntnt',
    );
    expect(codes).toEqual([]);
    expect(await editor.ask('definition', uri, { position: range(0, 6).start })).toHaveProperty(
      'uri',
      uriOf(at('main.tntnt')),
    );
    for (const [name, text, expected] of [
      ['main.tntnt', 'Not(No)', ['arity']],
      ['other.tntnt', '$i:lib.tntnt;\nNot(a)', []],
    ] as const) {
      writeFileSync(at(name), text);
      editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf(at(name)), type: 2 }] });
      expect(await editor.codes(uri)).toEqual(expected);
    }
  });

  test('leave a file that is a program by itself its own verdicts', async () => {
    const { editor, uri } = await workspace(
      { 'base.tntnt': 'A\nA', 'big.tntnt': 'B\n$i:base.tntnt;' },
      'base.tntnt',
    );
    expect((await editor.ask<CodeLens[]>('codeLens', uri))[0].command.title).toContain('Halts with 0');
  });

  test.each([
    ['Drop', 'F(M)', '$m:M:a;\n$i:part.tntnt;\nF(b)', '$m:M:a;\n$i:part.tntnt;\nF b'],
    ['Expand', 'M', '$m:M:a;\n$i:part.tntnt;', '$m:M:b;\n$i:part.tntnt;'],
    ['Add', 'And F G a', '$i:part.tntnt;\nF(G)', '$i:part.tntnt;\nG(F)'],
    [
      'Insert',
      'M',
      '$m:M:Rain;\nAnd(Rain,Cold)\n$i:part.tntnt;',
      '$m:M:b;\n$t(2) Imp(a,a)\n$i:part.tntnt;\nImp(a,a)',
    ],
  ])('keep their meaning: "%s" goes when it would change one', async (title, part, one, two) => {
    const { at, editor, actions } = await workspace({ 'part.tntnt': part, 'one.tntnt': one }, 'one.tntnt', {
      capabilities: UNWATCHED,
    });
    editor.open(uriOf(at('part.tntnt')), part);
    const isOffered = async () =>
      (await actions('part.tntnt')).some((each) => each.title.startsWith(title) && each.edit);
    expect(await isOffered()).toBe(true);
    writeFileSync(at('two.tntnt'), two);
    expect(await isOffered()).toBe(false);
  });
});

describe('rename and cases', () => {
  const program = { 'p.tntnt': 'Imp(Add,Sum)\nSum' };
  const cases = (input: string, theorem = 'Sum') =>
    `// ours\r\n{"cases": [{"name": "Add", "input": "${input}", "expect": {"theorems": ["${theorem}"]}},]}`;

  test('inputs and expected theorems are renamed too', async () => {
    const { rename } = await workspace(
      { ...program, 'p.tntnt.cases.json': cases('And(Add,Adder)', 'Imp(\\u0041dd,Sum)') },
      'p.tntnt',
    );
    expect((await rename(0, 4, 'Plus'))['p.tntnt.cases.json']).toBe(
      cases('And(Plus,Adder)', 'Imp(Plus,Sum)'),
    );
  });

  test.each([
    ['Plus', 'already uses `Plus`'],
    ['[Add]', 'Gödel number'],
  ])('the input %s refuses it', async (input, reason) => {
    const { rename } = await workspace({ ...program, 'p.tntnt.cases.json': cases(input) }, 'p.tntnt');
    await expect(rename(0, 4, 'Plus')).rejects.toThrow(reason);
  });
});

test('each folder has its own settings, also one that is added later', async () => {
  const at = folderWith({});
  const [one, two] = ['one', 'two'].map((name) => uriOf(at(`${name}/a.ntfj`)));
  const editor = await startEditor();
  editor.settings = (scope: string) => ({
    ntfj: { unmatchedParentheses: scope === one ? 'warning' : 'hint' },
  });
  for (const uri of [one, two]) editor.open(uri, '(');
  expect(await editor.diagnostics(one)).toMatchObject([{ severity: 2 }]);
  expect(await editor.diagnostics(two)).toMatchObject([{ severity: 4 }]);
  editor.settings = (scope: string) => ({
    ntfj: { unmatchedParentheses: scope === one ? 'warning' : 'off' },
  });
  const added = [{ uri: uriOf(at('two')), name: 'two' }];
  editor.notify('workspace/didChangeWorkspaceFolders', { event: { added, removed: [] } });
  expect(await editor.codes(two)).toEqual([]);
});

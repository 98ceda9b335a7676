import { expect, test } from 'vitest';
import type { CodeLens, WorkspaceEdit } from 'vscode-languageserver';
import { range } from '../support/lsp-client';
import { startVirtualEditor } from '../support/lsp-host';

const at = (name: string) => `vfs://repo/${name}`;
const workspaceFolders = [{ uri: at('work'), name: 'work' }];
const main = at('work/main.tntnt');

test('includes, cases, completion and rename work on any scheme, with files that come late', async () => {
  const editor = await startVirtualEditor(
    {
      [at('work/lib/outer.tntnt')]: '$i:inner.inc;',
      [at('work/lib/inner.inc')]: '$m:Goal:Rain;',
      [at('work/deep/closed.tntnt')]: '$i:../lib/inner.inc;\nGoal',
      [`${main}.cases.json`]: '{"cases":[{"input":"Cloud"}]}',
    },
    { workspaceFolders },
  );
  editor.open(main, '$i:lib/outer.tntnt;\nImp(Cloud,Rain)\nGoal');
  expect(await editor.codes(main)).toEqual([]);
  expect((await editor.ask<CodeLens[]>('codeLens', main))[0].command.title).toContain('Halts with 0');
  expect(await editor.ask('completion', main, { position: range(0, 7).start })).toMatchObject([
    { label: 'outer.tntnt' },
  ]);
  const edit = await editor.ask<WorkspaceEdit>('rename', main, {
    position: range(2, 0).start,
    newName: 'Aim',
  });
  expect(edit.documentChanges.map((each) => each.textDocument.uri)).toEqual(
    ['main.tntnt', 'lib/inner.inc', 'deep/closed.tntnt'].map((name) => at(`work/${name}`)),
  );
  expect(editor.paramsOf('window/logMessage')).toEqual([]);
});

test('an include that is typed while another is being read is not missed', async () => {
  const texts = Object.fromEntries(
    ['a', 'b', 'c'].map((name) => [at(`work/${name}`), `$m:${name}:Imp($1,$2);`]),
  );
  const editor = await startVirtualEditor(texts, { capabilities: {} });
  editor.open(main, 'x');
  expect(await editor.codes(main)).toEqual([]);
  for (const name of ['a', 'b', 'c']) editor.change(main, `$i:${name};\n${name} x x`);
  editor.change(main, '$i:c;\nc(x)');
  for (let codes = []; !codes.includes('arity');)
    expect((codes = await editor.codes(main))).not.toContain('include');
});

test('nothing outside an untrusted workspace is touched', async () => {
  const outside = ['../secret.tntnt', '/work-not/a.tntnt', 'lib/../../b.tntnt'];
  const editor = await startVirtualEditor(
    {
      [at('secret.tntnt')]: 'A',
      [at('work/in.tntnt')]: '$i:../c.tntnt;',
      [at('work/closed.tntnt')]: '$i:in.tntnt;\n$i:../d.tntnt;',
    },
    { workspaceFolders, initializationOptions: { workspaceIsTrusted: false } },
  );
  editor.open(main, `${[...outside, 'in.tntnt'].map((path) => `$i:${path};\n`).join('')}A`);
  const messages = (await editor.diagnostics(main)).map(({ message }) => message);
  expect(messages).toEqual(Array(4).fill(expect.stringContaining('untrusted')));
  expect(await editor.ask('completion', main, { position: range(0, 6).start })).toEqual([]);
  await editor.ask('rename', main, { position: range(4, 0).start, newName: 'B' });
  expect(editor.touched).toContain(at('work/closed.tntnt'));
  expect([...editor.touched].filter((path) => !`${path}/`.startsWith(at('work/')))).toEqual([]);
  expect(JSON.stringify(editor.paramsOf('client/registerCapability'))).not.toMatch(/secret|work-not/);
});

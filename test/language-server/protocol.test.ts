import { describe, expect, test } from 'vitest';
import type { CodeAction, Command, Hover, InlayHint, WorkspaceEdit } from 'vscode-languageserver';
import { markupOf } from '../../language-server/protocol/markup';
import { folderWith } from '../support/files';
import { range, startEditor, uriOf } from '../support/lsp-client';

const uri = 'untitled:One';
const at = (line: number, character: number) => ({ position: { line, character } });
const everything = { range: { start: at(0, 0).position, end: at(1000, 0).position } };
const actionsAt = (line: number, character: number, only?: string[]) => ({
  range: range(line, character),
  context: { diagnostics: [], only },
});

describe('a current client', () => {
  test('gets the TNTNT features', async () => {
    const editor = await startEditor();
    editor.open(uri, '$m:𝒜:Not($1);\n𝒜 Imp(a,b)', 'tntnt');
    expect((await editor.ask<Hover>('hover', uri, at(1, 4))).contents).toEqual({
      kind: 'markdown',
      value: expect.stringContaining('```text\nNot(Imp(a,b))\n```'),
    });
    expect(await editor.ask('definition', uri, at(1, 0))).toEqual({ uri, range: range(0, 3, 5) });
    const context = { includeDeclaration: false };
    expect(await editor.ask('references', uri, { ...at(1, 0), context })).toEqual([
      { uri, range: range(1, 0, 2) },
    ]);
    expect(await editor.ask('documentHighlight', uri, at(1, 0))).toMatchObject([{ kind: 3 }, { kind: 2 }]);
    expect(await editor.ask('documentSymbol', uri)).toMatchObject([{ selectionRange: range(0, 3, 5) }, {}]);
    expect(await editor.ask('semanticTokens/range', uri, { range: range(1, 0, 4) })).toEqual({
      data: [1, 0, 2, 0, 0, 0, 3, 3, 3, 2],
    });
    expect(await editor.ask('semanticTokens/full', uri)).toHaveProperty('data.length', 35);
    expect(await editor.ask('signatureHelp', uri, at(1, 9))).toMatchObject({
      activeParameter: 1,
      signatures: [{ label: 'Imp(first,second)', parameters: [{ label: [4, 9] }, { label: [10, 16] }] }],
    });
    expect(await editor.ask('completion', uri, at(1, 11))).toContainEqual(
      expect.objectContaining({ textEdit: { range: range(1, 11), newText: 'Not($1)' }, insertTextFormat: 2 }),
    );
    expect(await editor.ask('prepareRename', uri, at(1, 7))).toEqual(range(1, 7, 8));
    await expect(editor.ask('rename', uri, { ...at(1, 7), newName: 'b' })).rejects.toMatchObject({
      code: -32803,
    });
  });

  test('renames in every open program that shares the included file', async () => {
    const path = folderWith({ 'lib.tntnt': '$m:M:A;' });
    const [one, two, other, lib] = ['one', 'two', 'other', 'lib'].map((name) => uriOf(path(`${name}.tntnt`)));
    const editor = await startEditor();
    for (const each of [one, two]) editor.open(each, '$i:lib.tntnt;\nM');
    editor.open(other, 'M');
    const { documentChanges } = await editor.ask<WorkspaceEdit>('rename', one, { ...at(1, 0), newName: 'N' });
    expect(documentChanges.map((each) => each.textDocument)).toEqual([
      { uri: one, version: 1 },
      { uri: lib, version: null },
      { uri: two, version: 1 },
    ]);
    expect(await editor.ask('documentLink', one)).toEqual([{ range: range(0, 3, 12), target: lib }]);
    expect(await editor.ask('completion', one, at(0, 3))).toMatchObject([{ label: 'lib.tntnt' }]);
  });

  test('sees the check follow the input, and is told to ask again', async () => {
    const initializationOptions = { inputs: { [uri]: 'A' }, askForInputCommand: 'ask' };
    const editor = await startEditor({ initializationOptions });
    editor.open(uri, 'Imp(A,Goal)\nGoal', 'tntnt');
    expect(await editor.ask('codeLens', uri)).toEqual([
      {
        range: range(1, 0, 4),
        command: { title: 'Halts with 0 · input: A', command: 'ask', arguments: [uri] },
      },
    ]);
    await editor.execute('setInput', { uri, input: '' });
    const [, hint] = await editor.ask<InlayHint[]>('inlayHint', uri, everything);
    expect(hint).toMatchObject({ ...at(1, 4), label: '✗ did not follow' });
    expect(await editor.request('inlayHint/resolve', hint)).toHaveProperty(
      'tooltip.value',
      expect.stringContaining('`A` is not'),
    );
    expect(editor.paramsOf('workspace/inlayHint/refresh')).toHaveLength(1);
    expect(editor.paramsOf('workspace/codeLens/refresh')).toHaveLength(1);
  });

  test('gets NTFJ edits through commands, or the reason for none', async () => {
    const editor = await startEditor();
    editor.open(uri, '* print', 'ntfj');
    await editor.execute('minify', { uri });
    await editor.execute('insertText', { uri, ...at(0, 0), text: 'H' });
    const [, target] = await editor.request<{ position: object }[]>('tarpit/jumpTargets', { uri });
    await editor.execute('insertJump', { uri, ...at(0, 11), target: target.position });
    expect(editor.textOf(uri)).toBe('~#~~#~~~@**~~~~#~~#@^');

    editor.change(uri, '/^');
    await editor.execute('insertText', { uri, ...at(0, 0), text: 'H' });
    expect(editor.textOf(uri)).toBe('/^');
    expect(editor.paramsOf('window/showMessage')).toEqual([
      { type: 2, message: expect.stringContaining('computed') },
    ]);
    await expect(editor.execute('insertText', { uri })).rejects.toMatchObject({ code: -32602 });
  });

  test('gets the kinds of action that it asks for, and why one is refused', async () => {
    const editor = await startEditor();
    editor.open(uri, '#:||/^', 'ntfj');
    const [fix, ...others] = await editor.ask<CodeAction[]>('codeAction', uri, actionsAt(0, 0, ['quickfix']));
    expect([fix.edit, fix.diagnostics[0].code, others]).toEqual([undefined, 'false-identity', []]);
    await editor.request('workspace/executeCommand', fix.command);
    expect(editor.paramsOf('window/showMessage')).toHaveLength(1);
    expect(await editor.ask('codeAction', uri, actionsAt(0, 0, ['refactor']))).toMatchObject([
      { disabled: { reason: expect.stringContaining('computed') } },
    ]);
  });

  test('gets the actions of a long file as commands', async () => {
    const editor = await startEditor();
    editor.open(uri, `#${'*'.repeat(60_000)}`, 'ntfj');
    const [{ edit, command }] = await editor.ask<CodeAction[]>('codeAction', uri, actionsAt(0, 0));
    await editor.request('workspace/executeCommand', command);
    expect([edit, editor.textOf(uri).slice(0, 4)]).toEqual([undefined, '~~|*']);
  });

  test('gets formatting edits that never split a CRLF', async () => {
    const editor = await startEditor();
    editor.open(uri, 'A\r\nB\r', 'tntnt');
    expect(await editor.ask('formatting', uri, { options: { tabSize: 2, insertSpaces: true } })).toEqual([
      { range: { start: at(1, 1).position, end: at(2, 0).position }, newText: '\r\n' },
    ]);
  });
});

describe('a client that declares little', () => {
  test('gets plain text, flat symbols, and commands for actions', async () => {
    const editor = await startEditor({ capabilities: { workspace: { applyEdit: true } } });
    expect(editor.capabilities).toMatchObject({ renameProvider: true, codeActionProvider: true });
    editor.open(uri, 'Imp a b', 'tntnt');
    expect(await editor.ask('hover', uri, at(0, 0))).toHaveProperty('contents.kind', 'plaintext');
    expect(await editor.ask('documentSymbol', uri)).toMatchObject([{ location: { uri } }]);
    expect(await editor.ask('completion', uri, at(0, 0))).toHaveProperty('0.textEdit.newText', 'Imp');
    const [command] = await editor.ask<Command[]>('codeAction', uri, actionsAt(0, 0));
    await editor.request('workspace/executeCommand', command);
    await editor.request('workspace/executeCommand', command);
    expect(editor.textOf(uri)).toBe('Imp(a,b)');
    expect(editor.received).toMatchObject([
      { method: 'workspace/applyEdit', params: { edit: { changes: {} } } },
      { method: 'window/showMessage', params: { message: expect.stringContaining('has changed') } },
    ]);
  });

  test('gets null for a document that is unknown or in another language', async () => {
    const editor = await startEditor();
    editor.open('untitled:Other', '(', 'python');
    for (const each of [uri, 'untitled:Other']) expect(await editor.ask('hover', each, at(0, 0))).toBeNull();
  });
});

describe('program text stays text in Markdown', () => {
  test.each([
    ['<b>[x](command:y)</b>', '\\<b\\>\\[x\\](command\\:y)\\</b\\>'],
    ['`<b>` and _a_ www.x.org', '`<b>` and \\_a\\_ www\\.x\\.org'],
    ["96 '`'\n# **", "96 '\\`' # \\*\\*"],
    ['\n# built-in', '\\# built-in'],
    [{ code: 'a\n```\n<b>' }, '````text\na\n```\n<b>\n````'],
  ])('%j', (block, expected) => {
    expect(markupOf([block], ['markdown']).value).toBe(expected);
  });
});

import { rmSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { CodeLens, InlayHint } from 'vscode-languageserver';
import { folderWith } from '../support/files';
import { range, startEditor, uriOf } from '../support/lsp-client';

type Editor = Awaited<ReturnType<typeof startEditor>>;

const everything = { range: { start: range(0, 0).start, end: range(1000, 0).start } };
const lensOf = async (editor: Editor, uri: string) =>
  (await editor.ask<CodeLens[]>('codeLens', uri))[0].command;
const eventually = (read: () => unknown) => expect.poll(read, { timeout: 100_000, interval: 20 });
const casesWith = (...inputs: string[]) =>
  JSON.stringify({ cases: inputs.map((input) => ({ name: input, input })) });

describe('a long check', () => {
  const uri = 'untitled:One';
  const endless = 'N($c) $t(0)\nB';

  test('keeps no request waiting, and stops for typing', async () => {
    const editor = await startEditor();
    editor.settings = { tntnt: { liveCheck: { maxSteps: 1e12 } } };
    editor.open(uri, endless, 'tntnt');
    const hover = await editor.ask('hover', uri, { position: range(1, 0).start });
    expect(hover).toHaveProperty('contents.value', expect.stringMatching(/undecided after .* so far/));
    expect(await editor.ask('codeAction', uri, { range: range(1, 0), context: { diagnostics: [] } })).toEqual(
      [],
    );
    const hints = await editor.ask<InlayHint[]>('inlayHint', uri, everything);
    expect(hints.map(({ label }) => label)).toEqual(['✓ the axiom', expect.stringContaining('so far')]);
    expect(await editor.request('inlayHint/resolve', hints[1])).toHaveProperty('tooltip');
    expect((await lensOf(editor, uri)).title).toContain('so far');
    editor.change(uri, 'B');
    expect((await lensOf(editor, uri)).title).toBe('Halts with 0 · no input');
  });

  test('has the client ask again when it ends', async () => {
    const editor = await startEditor();
    editor.settings = { tntnt: { liveCheck: { maxSteps: 600_000 } } };
    editor.open(uri, endless, 'tntnt');
    expect((await lensOf(editor, uri)).title).toContain('so far');
    await eventually(() => editor.paramsOf('workspace/codeLens/refresh')).toHaveLength(1);
    expect(editor.paramsOf('workspace/inlayHint/refresh')).toHaveLength(1);
    expect((await lensOf(editor, uri)).title).toMatch(/^Undecided after [\d,]+ passes · /);
  });
});

describe('a client without inlay hints', () => {
  const hintsOf = async (editor: Editor, uri: string) => {
    for (;;) {
      const found = await editor.diagnostics(uri);
      if (found.length > 0) return found.map((each) => [each.severity, each.code, each.range, each.message]);
    }
  };

  test('gets ✗ and ? as hints, and loses them with the fix', async () => {
    const editor = await startEditor({ capabilities: {} });
    editor.open('untitled:One', 'A\n B // why\nA', 'tntnt');
    editor.open('untitled:Two', 'N($c) $t(0)\nB', 'tntnt');
    expect(await hintsOf(editor, 'untitled:One')).toEqual([
      [4, 'did-not-follow', range(1, 1, 2), '✗ did not follow'],
    ]);
    expect(await hintsOf(editor, 'untitled:Two')).toEqual([
      [4, 'undecided', range(1, 0, 1), expect.stringMatching(/^\? undecided after [\d,]+ passes$/)],
    ]);
    editor.change('untitled:One', 'A\nA');
    expect(await editor.codes('untitled:One')).toEqual([]);
  });

  test('gets those of a long file after its errors', async () => {
    const editor = await startEditor({ capabilities: {} });
    editor.open('untitled:One', `A\nB // ${'so '.repeat(10_000)}`, 'tntnt');
    expect(await editor.codes('untitled:One')).toEqual([]);
    expect(await editor.codes('untitled:One')).toEqual(['did-not-follow']);
  });

  test('sees them follow the case file, though it watches no files and asks nothing', async () => {
    const at = folderWith({ 'p.tntnt.cases.json': casesWith('B') });
    const editor = await startEditor({ capabilities: {} });
    editor.open(uriOf(at('p.tntnt')), 'Imp(A,Goal)\nGoal');
    expect(await hintsOf(editor, uriOf(at('p.tntnt')))).toHaveLength(1);
    writeFileSync(at('p.tntnt.cases.json'), casesWith('A'));
    expect(await editor.codes(uriOf(at('p.tntnt')))).toEqual([]);
  });
});

describe('the input', () => {
  async function open(files: Record<string, string>, params?: object) {
    const at = folderWith(files);
    const [uri, path] = [uriOf(at('p.tntnt')), at('p.tntnt.cases.json')];
    const editor = await startEditor(params);
    editor.open(uri, 'Imp(A,Goal)\nGoal');
    return { editor, uri, path, title: async () => (await lensOf(editor, uri)).title };
  }

  test('is that of the first case, until one is chosen', async () => {
    const { editor, uri, title } = await open({ 'p.tntnt.cases.json': casesWith('A', 'B') });
    expect(await title()).toBe('Halts with 0 · input: A (first case)');
    await editor.execute('setInput', { uri, input: '' });
    expect(await title()).toBe('Stuck on pass 1 · no input');
    await editor.execute('setInput', { uri, input: null });
    expect(await title()).toContain('(first case)');
  });

  test('follows the case file as it is made, typed in, broken and deleted', async () => {
    const { editor, path, title } = await open({});
    const changed = () =>
      editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf(path), type: 2 }] });
    expect(await title()).toContain('no input');
    expect(JSON.stringify(editor.paramsOf('client/registerCapability'))).toContain('**/*.tntnt.cases.json');
    writeFileSync(path, casesWith('A'));
    changed();
    expect(await title()).toContain('input: A');
    expect(editor.paramsOf('workspace/inlayHint/refresh')).toHaveLength(1);
    editor.open(uriOf(path), casesWith('B'), 'json');
    expect(await title()).toContain('input: B');
    editor.change(uriOf(path), '{');
    expect(await title()).toContain('no input (the case file has errors)');
    editor.close(uriOf(path));
    expect(await title()).toContain('input: A');
    rmSync(path);
    changed();
    expect(await title()).toContain('no input');
  });

  test('can be chosen among the cases from the lens, in a client with no way to ask for one', async () => {
    const { editor, uri, title } = await open(
      { 'p.tntnt.cases.json': casesWith('B', 'A') },
      { capabilities: {} },
    );
    const command = await lensOf(editor, uri);
    expect(editor.capabilities.executeCommandProvider.commands).toContain(command.command);
    await editor.request('workspace/executeCommand', command);
    await eventually(title).toBe('Halts with 0 · input: A');
    expect(editor.paramsOf('window/showMessageRequest')).toMatchObject([{ actions: [{ title: '2. A' }] }]);
  });

  test('is explained by the lens where there is no other to choose', async () => {
    const { editor, uri } = await open({});
    await editor.request('workspace/executeCommand', await lensOf(editor, uri));
    expect(editor.paramsOf('window/showMessage')).toEqual([
      { type: 3, message: expect.stringMatching(/^Stuck on pass 1.*`A` is not.*p\.tntnt\.cases\.json\.$/) },
    ]);
  });
});

import { symlinkSync, writeFileSync } from 'node:fs';
import type { TextEdit } from 'vscode-languageserver';
import { expect, test } from 'vitest';
import { folderWith } from '../support/files';
import { startEditor, uriOf } from '../support/lsp-client';

const JUMP = '~~~~#~##@^*~#~~#~~~@*';
const casesIn = (...dialects: string[]) =>
  JSON.stringify({ cases: dialects.map((dialect) => ({ dialect })) });

async function formatter() {
  const editor = await startEditor();
  async function format(path: string, text: string) {
    const uri = uriOf(path);
    editor.open(uri, text);
    const edits = await editor.ask<TextEdit[]>('formatting', uri, {
      options: { tabSize: 2, insertSpaces: true },
    });
    if (edits) editor.apply({ changes: { [uri]: edits } });
    return editor.textOf(uri);
  }
  return { editor, format, messages: () => JSON.stringify(editor.paramsOf('window/showMessage')) };
}

test('a rewrite takes the dialect from the case file, as it is now', async () => {
  const at = folderWith({ 'a.ntfj': JUMP, 'a.ntfj.cases.json': casesIn('original') });
  const { editor, format, messages } = await formatter();
  const inOriginal = '~~~~##~#@^\n*\n~#~~#~~~@*\n';
  expect(await format(at('a.ntfj'), JUMP)).toBe(inOriginal);

  // No watcher tells of this change.
  writeFileSync(at('a.ntfj.cases.json'), casesIn('original', 'spec'));
  await editor.execute('minify', { uri: uriOf(at('a.ntfj')) });
  expect([editor.textOf(uriOf(at('a.ntfj'))), messages()]).toEqual([
    inOriginal,
    expect.stringContaining('--dialect'),
  ]);
});

test.runIf(process.platform !== 'win32')('also from the cases beside the real file of a link', async () => {
  const at = folderWith({ 'a.ntfj': JUMP, 'a.ntfj.cases.json': casesIn('original') });
  symlinkSync('a.ntfj', at('b.ntfj'));
  expect(await (await formatter()).format(at('b.ntfj'), JUMP)).toMatch(/^~~~~##~#@\^/);
});

test('formatting splits no letter of a file that the editor may have misread', async () => {
  const misread = '#* \x82\xa0\n';
  const bytes = Buffer.from(misread, 'latin1');
  const at = folderWith({ 'a.ntfj': bytes, 'b.ntfj': bytes });
  const { format, messages } = await formatter();
  expect([await format(at('a.ntfj'), misread), messages()]).toEqual([
    misread,
    expect.stringContaining('UTF-8'),
  ]);
  expect(await format(at('b.ntfj'), '#* あ\u3000\n')).toBe('#*  あ\n');
});

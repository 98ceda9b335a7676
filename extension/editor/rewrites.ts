// The commands that rewrite NTFJ. They only ask the user: the server makes the edit, or says why it cannot.
import * as vscode from 'vscode';
import type { Position } from 'vscode-languageclient';
import { command } from '../commands';
import { NTFJ } from '../documents';
import type { LanguageServer } from './language-server';
import { pickReading } from './readings';

export function registerRewriteCommands(server: LanguageServer): vscode.Disposable[] {
  return [
    command('minify', () => server.execute('tarpit.server.minify', { uri: cursor().uri })),
    command('minifyToNine', () => server.execute('tarpit.server.minifyToNine', { uri: cursor().uri })),

    command('insertText', async (given: unknown) => {
      const place = cursor();
      const text =
        typeof given === 'string'
          ? given
          : await pickReading({ title: 'Insert Text as NTFJ', before: '', allowIntegers: false });
      if (typeof text === 'string' && text !== '') {
        await server.execute('tarpit.server.insertText', { ...place, text });
      }
    }),

    command('insertJump', async () => {
      const place = cursor();
      const targets = await server.request('tarpit/jumpTargets', { uri: place.uri });
      if (targets.length === 0) throw new Error('The program has no command to jump to yet.');
      const target = await vscode.window.showQuickPick(targets, {
        title: 'Insert Jump to',
        placeHolder: 'The label or the command to go on at',
        matchOnDescription: true,
      });
      if (target) await server.execute('tarpit.server.insertJump', { ...place, target: target.position });
    }),
  ];
}

function cursor(): { uri: string; position: Position } {
  const editor = vscode.window.activeTextEditor;
  if (!editor || !vscode.languages.match(NTFJ, editor.document))
    throw new Error('Open an NTFJ program first.');
  const { line, character } = editor.selection.active;
  return { uri: editor.document.uri.toString(), position: { line, character } };
}

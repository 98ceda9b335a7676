// The commands that ask for a program's input, or forget it.
import * as vscode from 'vscode';
import { type Input, INPUT_STYLES } from '../../view/client/input-text';
import { command } from '../commands';
import { languageIdOf, nameOf, programDocument } from '../documents';
import type { Inputs } from '../editor/inputs';
import { pickReading } from '../editor/readings';
import { launch } from './launch';

export function registerInputCommands(inputs: Inputs): vscode.Disposable[] {
  return [
    command('setInput', async (target: unknown) => askForInput(await programDocument(target), inputs)),
    command('forgetInput', async (target: unknown) =>
      inputs.set((await programDocument(target)).uri, undefined),
    ),
    command('debugWithInput', async (target: unknown) => {
      const document = await programDocument(target);
      if (await askForInput(document, inputs)) await launch(document);
    }),
  ];
}

/** Remembers the answer. False if the user cancelled. */
export async function askForInput(document: vscode.TextDocument, inputs: Inputs): Promise<boolean> {
  const title = `Input of ${nameOf(document.uri)}`;
  const before = inputs.get(document.uri) ?? '';
  const { isData, hint } = INPUT_STYLES[languageIdOf(document)];
  const input: Input | undefined = isData
    ? await pickReading({ title, before, allowIntegers: true })
    : await vscode.window.showInputBox({
        title,
        value: String(before),
        placeHolder: hint,
        prompt: 'It becomes an axiom, and is remembered for this file. Leave it empty for no input.',
      });
  if (input !== undefined) await inputs.set(document.uri, input);
  return input !== undefined;
}

// Asks for text in a one-line box. Each way to read what was typed, as text or as integers, is a choice below the box.
import * as vscode from 'vscode';
import { type Input, integersIn, spellingOf, unescaped } from '../../view/client/input-text';

export interface Prompt {
  readonly title: string;
  readonly before: Input;
  readonly allowIntegers: boolean;
}

export function pickReading({ title, before, allowIntegers }: Prompt): Promise<Input | undefined> {
  const box = vscode.window.createQuickPick<Reading>();
  const offer = (typed: string): void => {
    box.items = readingsOf(typed).filter(({ input }) => allowIntegers || typeof input === 'string');
  };
  box.title = title;
  box.placeholder = `Text, with \\n for a line break${allowIntegers ? ', or integers such as 1,0' : ''}`;
  box.value = spellingOf(before);
  offer(box.value);
  box.activeItems = box.items.filter(({ input }) => JSON.stringify(input) === JSON.stringify(before));
  box.onDidChangeValue(offer);
  box.show();
  return new Promise((resolve) => {
    box.onDidAccept(() => {
      // The choices lag behind fast typing, so the text is read afresh.
      const readings = readingsOf(box.value);
      resolve((readings.find(({ label }) => label === box.activeItems[0]?.label) ?? readings[0]).input);
      box.hide();
    });
    box.onDidHide(() => {
      resolve(undefined);
      box.dispose();
    });
  });
}

interface Reading extends vscode.QuickPickItem {
  readonly input: Input;
}

function readingsOf(typed: string): [Reading, ...Reading[]] {
  const readings: [Reading, ...Reading[]] = [reading('Text', unescaped(typed))];
  if (unescaped(typed) !== typed) readings.push(reading('Text, exactly as typed', typed));
  const integers = integersIn(typed);
  if (integers) readings.push(reading('Integers, the first on top', integers));
  return readings;
}

function reading(label: string, input: Input): Reading {
  return { label, input, description: input === '' ? 'none' : JSON.stringify(input), alwaysShow: true };
}

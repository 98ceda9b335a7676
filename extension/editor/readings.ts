import * as vscode from 'vscode';
import type { Input } from './inputs';

export interface Question {
  readonly title: string;
  readonly before: Input;
  readonly allowIntegers: boolean;
}

/**
 * Asks for text in a one-line box. `1,0` can be text or integers, and `\n` two characters or one, so each way to
 * read what was typed is a choice below the box.
 */
export function pickReading({ title, before, allowIntegers }: Question): Promise<Input | undefined> {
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
  const unescaped = typed.replace(/\\([nt\\])/g, (_, letter: string) => UNESCAPED[letter] ?? letter);
  const readings: [Reading, ...Reading[]] = [reading('Text', unescaped)];
  if (unescaped !== typed) readings.push(reading('Text, exactly as typed', typed));
  const integers = typed.trim().split(/\s*,\s*|\s+/);
  if (integers.every((word) => /^-?\d+$/.test(word) && Number(word) === (Number(word) | 0))) {
    readings.push(reading('Integers, the first on top', integers.map(Number)));
  }
  return readings;
}

const UNESCAPED: Readonly<Record<string, string>> = { n: '\n', t: '\t' };

function reading(label: string, input: Input): Reading {
  return { label, input, description: input === '' ? 'none' : JSON.stringify(input), alwaysShow: true };
}

function spellingOf(input: Input): string {
  if (typeof input !== 'string') return input.join(',');
  return input.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('\t', '\\t');
}

// Registers Tarpit's commands, and shows their errors as plain text.
import * as vscode from 'vscode';
import { messageOf } from '../languages/common/errors';

/** Registers `tarpit.NAME`. What it throws is shown as a plain message, without VS Code's wrapping. */
export function command(name: string, run: (argument: never) => unknown): vscode.Disposable {
  return vscode.commands.registerCommand(`tarpit.${name}`, (argument: never) =>
    showingErrors(() => run(argument)),
  );
}

/** Markdown for a link that runs `tarpit.NAME`. The label and the title must be Tarpit's own words. */
export function commandLink(label: string, title: string, name: string, argument: unknown): string {
  const query = encodeURIComponent(JSON.stringify([argument]))
    .replaceAll('(', '%28')
    .replaceAll(')', '%29');
  return `[${label}](command:tarpit.${name}?${query} "${title}")`;
}

export async function showingErrors(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
  }
}

/** A notification turns `[text](command:…)` into a link, and file names and program text can hold that. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}

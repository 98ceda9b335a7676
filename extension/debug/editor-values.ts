import * as vscode from 'vscode';
import { LANGUAGES, rangeOf, toAdapterPath } from '../documents';
import { ask, type Sessions } from './sessions';

/** Inline values and debug hovers. Where there is no debug hover, VS Code shows the language server's. */
export function registerEditorValues(sessions: Sessions): vscode.Disposable[] {
  return [
    vscode.languages.registerInlineValuesProvider(LANGUAGES, {
      async provideInlineValues(document, _viewport, { stoppedLocation }) {
        const session = sessions.paused;
        if (!session) return [];
        const { text } = await ask(session, 'tarpit/inlineValue', undefined);
        return [new vscode.InlineValueText(document.lineAt(stoppedLocation.start.line).range, text)];
      },
    }),

    // The top of the stack says something only about the command that is about to use it.
    vscode.languages.registerEvaluatableExpressionProvider('ntfj', {
      provideEvaluatableExpression(document, position) {
        const { place } = sessions;
        const range = place?.source.path === toAdapterPath(document.uri) ? rangeOf(place) : undefined;
        return range?.contains(position) ? new vscode.EvaluatableExpression(range, 'top') : undefined;
      },
    }),

    vscode.languages.registerEvaluatableExpressionProvider('tntnt', {
      provideEvaluatableExpression(document, position) {
        const range = applicationAt(document, position);
        return range && new vscode.EvaluatableExpression(range);
      },
    }),
  ];
}

/** The word under the pointer with its parentheses. Without any, the first word stands for its whole line. */
function applicationAt(document: vscode.TextDocument, position: vscode.Position): vscode.Range | undefined {
  const word = document.getWordRangeAtPosition(position);
  const [code = ''] = document.lineAt(position).text.split('//');
  if (!word || word.end.character > code.length) return undefined;
  const rest = code.slice(word.end.character);
  if (!/^\s*\(/.test(rest)) {
    const isFirst = code.slice(0, word.start.character).trim() === '';
    return isFirst ? word.with({ end: word.end.translate(0, rest.trimEnd().length) }) : word;
  }
  let depth = 0;
  for (const { 0: bracket, index } of rest.matchAll(/[()]/g)) {
    depth += bracket === '(' ? 1 : -1;
    if (depth === 0) return word.with({ end: word.end.translate(0, index + 1) });
  }
  return undefined;
}

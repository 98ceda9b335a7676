import type { DebugProtocol } from '@vscode/debugprotocol';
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
      async provideEvaluatableExpression(document, position) {
        const session = sessions.paused;
        const range = session && (await currentRange(session, document));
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

async function currentRange(
  session: vscode.DebugSession,
  document: vscode.TextDocument,
): Promise<vscode.Range | undefined> {
  const item = vscode.debug.activeStackItem;
  if (!item) return undefined;
  const { stackFrames } = (await session.customRequest('stackTrace', {
    threadId: item.threadId,
    levels: 1,
  })) as DebugProtocol.StackTraceResponse['body'];
  const [frame] = stackFrames;
  if (frame?.source?.path !== toAdapterPath(document.uri)) return undefined;
  return rangeOf({ endLine: frame.line, endColumn: frame.column + 1, ...frame });
}

/** The word under the pointer, with the parentheses that follow it. */
function applicationAt(document: vscode.TextDocument, position: vscode.Position): vscode.Range | undefined {
  const word = document.getWordRangeAtPosition(position);
  const [code = ''] = document.lineAt(position).text.split('//');
  if (!word || word.end.character > code.length) return undefined;
  const rest = code.slice(word.end.character);
  if (!/^\s*\(/.test(rest)) return word;
  let depth = 0;
  for (const { 0: bracket, index } of rest.matchAll(/[()]/g)) {
    depth += bracket === '(' ? 1 : -1;
    if (depth === 0) return word.with({ end: word.end.translate(0, index + 1) });
  }
  return undefined;
}

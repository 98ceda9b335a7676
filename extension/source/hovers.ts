import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { Sessions, SessionState } from '../debug/sessions';
import { LANGUAGES, openDocumentAt, rangeOf } from '../documents';
import { breakHereLink } from './column-breakpoints';
import type { RunTexts } from './run-texts';
import { describeVisits, visitsAt } from './visits';

/**
 * Adds a command's visits and its value to the language server's hover. VS Code's debug hover would hide both that
 * and the links, so no expression is offered for it.
 */
export function registerHovers(sessions: Sessions, texts: RunTexts): vscode.Disposable[] {
  return [
    vscode.languages.registerEvaluatableExpressionProvider(LANGUAGES, {
      provideEvaluatableExpression: () => undefined,
    }),

    vscode.languages.registerHoverProvider(LANGUAGES, {
      async provideHover(document, position) {
        const session = texts.sessionFor(document);
        if (!session || sessions.isRunning(session)) return undefined;
        const visits = await visitsAt(session, document, position).catch(() => null);
        const expression = expressionAt(document, position, sessions.stateOf(session));
        const value = expression && (await describeValue(session, expression).catch(() => undefined));
        const isCommand = visits && document.languageId === 'ntfj';
        const links = isCommand ? [breakHereLink(document.uri, rangeOf(visits.place).start)] : [];
        const contents = [visits && describeVisits(visits, sessions.stateOf(session)?.run, links), value];
        return new vscode.Hover(
          contents.filter((part) => part instanceof vscode.MarkdownString),
          isCommand ? rangeOf(visits.place) : undefined,
        );
      },
    }),
  ];
}

function expressionAt(
  document: vscode.TextDocument,
  position: vscode.Position,
  state: SessionState | undefined,
): string | undefined {
  if (document.languageId === 'tntnt') {
    const range = applicationAt(document, position);
    return range && document.getText(range);
  }
  // The top of the stack says something only about the command that is about to use it.
  const place = state?.place;
  const isHere = place && openDocumentAt(place.source.path) === document;
  return isHere && rangeOf(place).contains(position) ? 'top' : undefined;
}

/** A number, or the theorems that match. */
async function describeValue(
  session: vscode.DebugSession,
  expression: string,
): Promise<vscode.MarkdownString> {
  const args = { expression, context: 'hover' };
  const { result } = (await session.customRequest(
    'evaluate',
    args,
  )) as DebugProtocol.EvaluateResponse['body'];
  return new vscode.MarkdownString().appendText(`${expression === 'top' ? 'Top' : 'Matches'} now: ${result}`);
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

// Adds a command's visits and its value to the language server's hover.
import * as vscode from 'vscode';
import type { LanguageId } from '../../languages/language';
import { LANGUAGES, openDocumentAt, rangeOfPlace } from '../documents';
import type { EditorRun } from '../editor-run';
import type { Runs } from '../runs/runs';
import { breakHereLink } from './column-breakpoints';
import { describeVisits, visitsAt } from './visits';

interface HoverStyle {
  /** Whether a line holds many places to stop, so that the hover is about one of them and offers a breakpoint there. */
  readonly isByColumn: boolean;
  readonly valueLabel: string;
  /** The watch expression that says something about this position. */
  watchAt(document: vscode.TextDocument, position: vscode.Position, run: EditorRun): string | undefined;
}

const STYLES: Readonly<Record<LanguageId, HoverStyle>> = {
  ntfj: {
    isByColumn: true,
    valueLabel: 'Top',
    // The top of the stack says something only about the command at which the run stands.
    watchAt: (document, position, { markedPlace: place }) =>
      place && openDocumentAt(place.source.path) === document && rangeOfPlace(place).contains(position)
        ? 'top'
        : undefined,
  },
  tntnt: {
    isByColumn: false,
    valueLabel: 'Matches',
    watchAt(document, position) {
      const range = applicationAt(document, position);
      return range && document.getText(range);
    },
  },
};

export function registerHovers(runs: Runs): vscode.Disposable[] {
  return [
    // VS Code's debug hover would hide the server's hover and the links, so no expression is offered for it.
    vscode.languages.registerEvaluatableExpressionProvider(LANGUAGES, {
      provideEvaluatableExpression: () => undefined,
    }),

    vscode.languages.registerHoverProvider(LANGUAGES, {
      async provideHover(document, position) {
        const run = runs.of(document);
        if (!run || run.state.phase === 'running') return undefined;
        const style = STYLES[run.language];
        const visits = await visitsAt(run, document, position).catch(() => null);
        const expression = style.watchAt(document, position, run);
        const value = expression && (await describeValue(run, expression, style).catch(() => undefined));
        const range = visits && style.isByColumn ? rangeOfPlace(visits.place) : undefined;
        const links = range ? [breakHereLink(document.uri, range.start)] : [];
        const contents = [visits && describeVisits(visits, run.state.known, links), value];
        return new vscode.Hover(
          contents.filter((part) => part instanceof vscode.MarkdownString),
          range,
        );
      },
    }),
  ];
}

async function describeValue(
  run: EditorRun,
  expression: string,
  { valueLabel }: HoverStyle,
): Promise<vscode.MarkdownString> {
  const { result } = await run.ask('evaluate', { expression, context: 'hover' });
  return new vscode.MarkdownString().appendText(`${valueLabel} now: ${result}`);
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

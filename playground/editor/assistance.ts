// What the server shows when the user points or types: hovers with their quick fixes, and completions.
import {
  acceptCompletion,
  autocompletion,
  closeCompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  insertCompletionText,
  selectedCompletion,
  snippet,
} from '@codemirror/autocomplete';
import { openLintPanel } from '@codemirror/lint';
import { type Extension, Prec } from '@codemirror/state';
import { type EditorView, hoverTooltip, keymap, type Tooltip } from '@codemirror/view';
import type * as lsp from 'vscode-languageserver-protocol';
import { element, textButton } from '../../view/page/dom';
import { plainText } from './annotations';
import type { ProgramFile } from './program-file';
import type { ServerClient } from './server-client';

interface Subject {
  readonly file: ProgramFile;
  readonly server: ServerClient;
}

/** `subject` gives the file on show. */
export function assistance(subject: () => Subject): Extension {
  return [
    Prec.highest(
      keymap.of([
        { key: 'Enter', run: closeIfTyped },
        { key: 'Tab', run: acceptCompletion },
        { key: 'Mod-Shift-m', run: openLintPanel },
      ]),
    ),
    hoverTooltip((_view, offset) => hover(subject(), offset), { hideOnChange: true }),
    autocompletion({ override: [(context) => complete(subject(), context)], icons: false }),
  ];
}

async function hover({ file, server }: Subject, offset: number): Promise<Tooltip | null> {
  const position = file.positionAt(offset);
  const [found, fixes = []] = await Promise.all([
    server.ask<lsp.Hover & { contents: lsp.MarkupContent }>(file, 'textDocument/hover', { position }),
    server.ask<lsp.Command[]>(file, 'textDocument/codeAction', {
      range: { start: position, end: position },
      context: { diagnostics: [], only: ['quickfix'] },
    }),
  ]);
  if (!found && fixes.length === 0) return null;
  const { from, to } = file.offsetsOf(found?.range ?? { start: position, end: position });
  const dom = element(
    'div',
    { class: 'hover' },
    found && plainText(found.contents),
    ...fixes.map((fix) => textButton(fix.title, fix.title, () => void server.perform(fix))),
  );
  return { pos: from, end: to, above: true, create: () => ({ dom }) };
}

type Item = lsp.CompletionItem & { readonly textEdit: lsp.TextEdit };

async function complete(
  { file, server }: Subject,
  context: CompletionContext,
): Promise<CompletionResult | null> {
  if (!context.explicit && !context.matchBefore(/[\p{L}\p{N}_#$:/>]$/u)) return null;
  // The answer is dropped if the text changes first, so CodeMirror must then ask again.
  context.addEventListener('abort', () => undefined, { onDocChange: true });
  const answer = await server.ask<Item[] | { items: Item[] }>(file, 'textDocument/completion', {
    position: file.positionAt(context.pos),
  });
  const items = Array.isArray(answer) ? answer : (answer?.items ?? []);
  if (!items[0]) return null;
  const { from, to } = file.offsetsOf(items[0].textEdit.range);
  return { from, options: items.map((item) => optionOf(item, to - context.pos)) };
}

/** `rest` is how much of the word is after the cursor. It is replaced too. */
function optionOf({ label, detail, textEdit: { newText } }: Item, rest: number): Completion {
  // CodeMirror's snippets need no escape for `$`, and braces around each field.
  const template = newText.replace(/\\\$|\$(\d)/g, (_, field?: string) => (field ? `\${${field}}` : '$'));
  return {
    label,
    detail,
    apply(view, completion, from, to) {
      if (newText === label) view.dispatch(insertCompletionText(view.state, label, from, to + rest));
      else snippet(template)(view, completion, from, to + rest);
    },
  };
}

/** Enter after a name that is typed in full starts a new line, as it would with no list open. */
function closeIfTyped(view: EditorView): false {
  const { state } = view;
  const { head } = state.selection.main;
  const label = selectedCompletion(state)?.label;
  if (label && state.sliceDoc(Math.max(0, head - label.length), head) === label) closeCompletion(view);
  return false;
}

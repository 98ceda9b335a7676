// The CodeMirror editor and the program's files, of which it shows one at a time.
import { defaultKeymap, history, historyField, historyKeymap } from '@codemirror/commands';
import {
  EditorState,
  type Extension,
  type SelectionRange,
  type Transaction,
  type TransactionSpec,
} from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, placeholder } from '@codemirror/view';
import { URI } from 'vscode-uri';
import { virtualBeside } from '../../languages/common/uris';
import type { SharedRun } from '../../languages/share/shared-run';
import { breakpointField, breakpointGutter } from './breakpoints';
import { LAYERS } from './layers';
import { ProgramFile } from './program-file';

/** Each file's cursor, undo history and breakpoints, by its name. */
export type SavedStates = ReadonlyMap<string, unknown>;

export interface EditorListener {
  changed(file: ProgramFile, transaction: Transaction): void;
  /** Other lines are in sight, after scrolling or a change of file. */
  viewportChanged(): void;
}

const SAVED_FIELDS = { history: historyField, breakpoints: breakpointField };

export class SourceEditor {
  /** The program's own comes first. */
  readonly files: ProgramFile[] = [];
  readonly main: ProgramFile;
  readonly view: EditorView;
  shown: ProgramFile;
  /** Stands for a file in the program's folder. */
  private readonly base: string;

  constructor(
    parent: HTMLElement,
    { name, source, files = {} }: SharedRun,
    private readonly extensions: Extension,
    private readonly listener: EditorListener,
    saved?: SavedStates,
  ) {
    // The folder lies deep enough that `../a` and `a` are two files.
    const depths = [name, ...Object.keys(files)].map((each) => each.split('../').length - 1);
    this.base = `tarpit:/${'_/'.repeat(Math.max(...depths))}program`;
    this.shown = this.main = this.add(name, source, saved?.get(name));
    for (const [each, text] of Object.entries(files)) this.add(each, text, saved?.get(each));
    this.view = new EditorView({
      parent,
      state: this.main.state,
      dispatchTransactions: (transactions, view) => {
        const file = this.shown;
        file.state = transactions.at(-1)?.state ?? file.state;
        view.update(transactions);
        for (const transaction of transactions) listener.changed(file, transaction);
      },
    });
  }

  /** If the name leads to a file that is there already, that one stays. */
  add(name: string, text: string, saved?: unknown): ProgramFile {
    const path = virtualBeside(this.base, name, undefined) ?? name;
    const known = this.fileAt(path);
    if (known) return known;
    const config = { extensions: this.extensionsFor(name, text) };
    const state = saved
      ? EditorState.fromJSON(saved, config, SAVED_FIELDS)
      : EditorState.create({ ...config, doc: text.replace(/\r(?!\n)/g, '\n') });
    const file = new ProgramFile(name, path, state);
    this.files.push(file);
    return file;
  }

  /** By its path or its URI. */
  fileAt(spelling: string | undefined): ProgramFile | undefined {
    const uri = spelling && URI.parse(spelling).toString();
    return this.files.find((file) => file.uri === uri);
  }

  show(file: ProgramFile): void {
    if (file === this.shown) return;
    this.shown = file;
    this.view.setState(file.state);
    this.view.dispatch({ scrollIntoView: true });
    this.listener.viewportChanged();
  }

  /** Also for a file that is not on show. */
  dispatch(file: ProgramFile, spec: TransactionSpec): void {
    const transaction = file.state.update(spec);
    if (file === this.shown) {
      this.view.dispatch(transaction);
    } else {
      file.state = transaction.state;
      this.listener.changed(file, transaction);
    }
  }

  save(): SavedStates {
    return new Map(this.files.map(({ name, state }) => [name, state.toJSON(SAVED_FIELDS)]));
  }

  private extensionsFor(name: string, text: string): Extension {
    // Line ends are kept as they are, since they count in the size and in the original dialect's jumps.
    const lineBreak = text.includes('\r\n') && !/(?<!\r)\n/.test(text) ? '\r\n' : '\n';
    return [
      this.extensions,
      EditorState.lineSeparator.of(lineBreak),
      EditorView.clipboardInputFilter.of((pasted) => pasted.replace(/\r\n?|\n/g, lineBreak)),
      EditorView.contentAttributes.of({ 'aria-label': name }),
      EditorView.lineWrapping,
      EditorView.scrollHandler.of(scrollOnlyTheEditor),
      EditorView.updateListener.of(({ viewportChanged }) => {
        if (viewportChanged) this.listener.viewportChanged();
      }),
      history(),
      highlightSpecialChars(),
      placeholder('Type here. The program runs as you type.'),
      breakpointGutter,
      Object.values(LAYERS).map((layer) => layer.extension),
      keymap.of([...defaultKeymap, ...historyKeymap]),
    ];
  }
}

/** In pixels. */
const SCROLL_MARGIN = 40;

/** On a phone the page scrolls too, and a travel must not pull it away from the part of the view that is being read. */
function scrollOnlyTheEditor(view: EditorView, { head }: SelectionRange): boolean {
  if (view.hasFocus) return false;
  const { scrollDOM, documentTop } = view;
  const block = view.lineBlockAt(head);
  // A wrapped line can be higher than the editor, so the exact place is better, where it has been drawn.
  const { node, offset } = view.domAtPos(head);
  const range = document.createRange();
  range.setStart(node, offset);
  const { top, bottom } = range.getClientRects()[0] ?? {
    top: documentTop + block.top,
    bottom: documentTop + block.bottom,
  };
  const frame = scrollDOM.getBoundingClientRect();
  const above = frame.top + SCROLL_MARGIN - top;
  scrollDOM.scrollTop += above > 0 ? -above : Math.max(0, bottom + SCROLL_MARGIN - frame.bottom);
  return true;
}

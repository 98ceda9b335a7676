// One file of the page's program: its names, its editor state, and places in it as the two protocols count them.
import type { ChangeSpec, EditorState, Text } from '@codemirror/state';
import type { Position, Range, TextEdit } from 'vscode-languageserver-protocol';
import { URI } from 'vscode-uri';
import type { Place } from '../../debug-adapter/custom-protocol';
import { clamp } from '../../view/page/clamp';

export interface Offsets {
  readonly from: number;
  readonly to: number;
}

export class ProgramFile {
  /** What the language server calls it. */
  readonly uri: string;
  private cached: { readonly doc: Text; readonly text: string } | undefined;

  constructor(
    /** From the program's folder, as a link has it. */
    readonly name: string,
    /** What the debug adapter calls it. */
    readonly path: string,
    public state: EditorState,
  ) {
    this.uri = URI.parse(path).toString();
  }

  /** With the file's own line ends. It is the same string until the next edit, so it is cheap to compare. */
  get text(): string {
    const { doc } = this.state;
    if (this.cached?.doc !== doc) this.cached = { doc, text: this.state.sliceDoc() };
    return this.cached.text;
  }

  get cursor(): Position {
    return this.positionAt(this.state.selection.main.head);
  }

  positionAt(offset: number): Position {
    const { number, from } = this.state.doc.lineAt(offset);
    return { line: number - 1, character: offset - from };
  }

  /** A position past the end of its line, or of the file, is taken as that end. */
  offsetAt({ line, character }: Position): number {
    const { doc } = this.state;
    if (line >= doc.lines) return doc.length;
    const { from, to } = doc.line(line + 1);
    return clamp(from + character, from, to);
  }

  offsetsOf({ start, end }: Range): Offsets {
    return { from: this.offsetAt(start), to: this.offsetAt(end) };
  }

  /** The adapter counts from 1. */
  offsetsOfPlace({ line, column, endLine, endColumn }: Omit<Place, 'source'>): Offsets {
    return this.offsetsOf({
      start: { line: line - 1, character: column - 1 },
      end: { line: endLine - 1, character: endColumn - 1 },
    });
  }

  changesOf(edits: readonly TextEdit[]): ChangeSpec {
    return edits.map(({ range, newText }) => ({
      ...this.offsetsOf(range),
      insert: newText.replace(/(?<!\r)\n/g, this.state.lineBreak),
    }));
  }
}

// Breakpoints on lines: a click in the gutter or F9 sets one, and it stays with its line through edits.
import { type EditorState, type Extension, RangeSet, StateEffect, StateField } from '@codemirror/state';
import { type EditorView, gutterLineClass, GutterMarker, keymap, lineNumbers } from '@codemirror/view';

const toggle = StateEffect.define<number>();
const DOT = new (class extends GutterMarker {
  override elementClass = 'breakpoint';
})();

/** The offset at which each of those lines starts, in order. */
export const breakpointField = StateField.define<readonly number[]>({
  create: () => [],
  update(old, { changes, effects, newDoc }) {
    const toggled = effects.filter((effect) => effect.is(toggle));
    if (old.length + toggled.length === 0 || (changes.empty && toggled.length === 0)) return old;
    const starts = new Set(old.map((start) => newDoc.lineAt(changes.mapPos(start, 1)).from));
    for (const { value } of toggled) if (!starts.delete(value)) starts.add(value);
    return [...starts].sort((a, b) => a - b);
  },
  provide: (field) => gutterLineClass.from(field, (starts) => RangeSet.of(starts.map((at) => DOT.range(at)))),
  toJSON: (starts) => starts,
  fromJSON: (starts: number[]) => starts,
});

export const breakpointGutter: Extension = [
  breakpointField,
  lineNumbers({ domEventHandlers: { mousedown: (view, { from }) => toggleAt(view, from) } }),
  keymap.of([{ key: 'F9', run: (view) => toggleAt(view, view.state.selection.main.head) }]),
];

/** Counted from 1. */
export function breakpointLines(state: EditorState): number[] {
  return state.field(breakpointField).map((start) => state.doc.lineAt(start).number);
}

function toggleAt(view: EditorView, offset: number): true {
  view.dispatch({ effects: toggle.of(view.state.doc.lineAt(offset).from) });
  return true;
}

// The decorations that the server and the run put on a text. Each layer is replaced whole, and follows edits until then.
import { type Extension, type Range, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import type { Offsets } from './program-file';

class Layer {
  private readonly replace = StateEffect.define<DecorationSet>();

  readonly extension: Extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, { changes, effects }) =>
      effects.findLast((effect) => effect.is(this.replace))?.value ?? old.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });

  set(ranges: readonly Range<Decoration>[]): StateEffect<DecorationSet> {
    return this.replace.of(Decoration.set(ranges, true));
  }
}

/** From the innermost to the outermost, so that a colour does not split a box. */
export const LAYERS = {
  colours: new Layer(),
  hints: new Layer(),
  shades: new Layer(),
  lastCommand: new Layer(),
  nextLine: new Layer(),
};

/** None for an empty range, which CodeMirror refuses to mark. */
export function marked(className: string, { from, to }: Offsets, style?: string): Range<Decoration>[] {
  const attributes = style === undefined ? undefined : { style };
  return from < to ? [Decoration.mark({ class: className, attributes }).range(from, to)] : [];
}

// What the server has to show in the text unasked: colours, hints, the live check's verdicts, and diagnostics.
import { setDiagnostics } from '@codemirror/lint';
import type { Range } from '@codemirror/state';
import { Decoration, WidgetType } from '@codemirror/view';
import type * as lsp from 'vscode-languageserver-protocol';
import { typingPauseFor } from '../../view/client/live-editor';
import { element } from '../../view/page/dom';
import { LAYERS, marked } from './layers';
import type { ProgramFile } from './program-file';
import type { ServerClient } from './server-client';
import type { SourceEditor } from './source-editor';

/** By the protocol's number, which starts at 1. */
const SEVERITIES = ['error', 'error', 'warning', 'info', 'hint'] as const;
const MOST_DIAGNOSTICS = 1000;
/** In characters, on each side of what is in sight. A minified program is one long line. */
const MARGIN = 5000;

export class Annotations {
  private timer: number | undefined;

  constructor(
    private readonly editor: SourceEditor,
    private readonly server: ServerClient,
  ) {}

  /** Asks again for the part of the text that is in sight. */
  refresh(): void {
    window.clearTimeout(this.timer);
    this.timer = window.setTimeout(() => {
      const { shown: file, view } = this.editor;
      const ranges = view.visibleRanges;
      // The cursor's line is always drawn, however far away it is, so only the longest part counts.
      const { from, to } = ranges.toSorted((a, b) => b.to - b.from - (a.to - a.from))[0] ?? view.viewport;
      const range = {
        start: file.positionAt(Math.max(0, from - MARGIN)),
        end: file.positionAt(Math.min(file.state.doc.length, to + MARGIN)),
      };
      void this.colour(file, range);
      void this.hint(file, range);
    }, typingPauseFor(this.editor.shown.state.doc.length));
  }

  showDiagnostics(file: ProgramFile, diagnostics: readonly lsp.Diagnostic[]): void {
    const shown = diagnostics.slice(0, MOST_DIAGNOSTICS).map(({ range, severity = 1, message }) => ({
      ...file.offsetsOf(range),
      severity: SEVERITIES[severity],
      message: plainText(message),
    }));
    this.editor.dispatch(file, setDiagnostics(file.state, shown));
  }

  private async colour(file: ProgramFile, range: lsp.Range): Promise<void> {
    const tokens = await this.server.ask<lsp.SemanticTokens>(file, 'textDocument/semanticTokens/range', {
      range,
    });
    if (!tokens) return;
    const marks: Range<Decoration>[] = [];
    let [line, character] = [0, 0];
    for (let at = 0; at < tokens.data.length; at += 5) {
      const [down = 0, right = 0, length = 0, type = 0] = tokens.data.slice(at, at + 4);
      [line, character] = [line + down, down > 0 ? right : character + right];
      const end = { line, character: character + length };
      const offsets = file.offsetsOf({ start: { line, character }, end });
      marks.push(...marked(`token-${this.server.tokenTypes[type] ?? ''}`, offsets));
    }
    this.editor.dispatch(file, { effects: LAYERS.colours.set(marks) });
  }

  private async hint(file: ProgramFile, range: lsp.Range): Promise<void> {
    const { doc } = file.state;
    const [hints, lenses = []] = await Promise.all([
      this.server.ask<lsp.InlayHint[]>(file, 'textDocument/inlayHint', { range }),
      this.server.ask<lsp.CodeLens[]>(file, 'textDocument/codeLens', {}),
    ]);
    if (!hints || file.state.doc !== doc) return;
    const ofHints = hints.map((hint) => {
      const explain = async (): Promise<string> => {
        const resolved = await this.server.ask<lsp.InlayHint>(file, 'inlayHint/resolve', hint);
        return plainText(resolved?.tooltip ?? '');
      };
      const label = typeof hint.label === 'string' ? hint.label : '';
      const widget = new Label('hint', label, hint.data ? explain : undefined);
      return Decoration.widget({ widget, side: 1 }).range(file.offsetAt(hint.position));
    });
    const ofLenses = lenses.map(({ range: { start }, command }) =>
      Decoration.widget({ widget: new Label('verdict', command?.title ?? ''), side: -1, block: true }).range(
        file.offsetAt({ ...start, character: 0 }),
      ),
    );
    this.editor.dispatch(file, { effects: LAYERS.hints.set([...ofHints, ...ofLenses]) });
  }
}

export function plainText(prose: string | lsp.MarkupContent): string {
  return typeof prose === 'string' ? prose : prose.value;
}

class Label extends WidgetType {
  constructor(
    private readonly kind: 'hint' | 'verdict',
    private readonly text: string,
    /** Gives the tooltip, which can take a search. */
    private readonly explain?: () => Promise<string>,
  ) {
    super();
  }

  /** One with a tooltip is always made anew, since its `explain` holds its position. */
  override eq(other: Label): boolean {
    return !this.explain && !other.explain && other.kind === this.kind && other.text === this.text;
  }

  override ignoreEvent(): boolean {
    return false;
  }

  toDOM(): HTMLElement {
    const made = element(this.kind === 'hint' ? 'span' : 'div', { class: this.kind }, this.text);
    made.addEventListener('pointerenter', () => void this.explain?.().then((text) => (made.title = text)));
    return made;
  }
}

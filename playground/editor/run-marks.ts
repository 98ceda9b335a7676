// What the run shows in the text: how often each command runs, the one that ran last, and the line that runs next.
import { Decoration, EditorView } from '@codemirror/view';
import { THREAD_ID } from '../../debug-adapter/protocol/addresses';
import type { Place } from '../../debug-adapter/custom-protocol';
import { AnswerCache } from '../../view/client/answer-cache';
import type { LiveStatus } from '../../view/client/live-editor';
import type { LiveRun } from '../../view/client/live-run';
import { linesToShade, shadeOf } from '../../view/client/shading';
import { LAYERS, marked } from './layers';
import type { SourceEditor } from './source-editor';

export class RunMarks {
  private readonly answers: AnswerCache;
  private status: LiveStatus | undefined;
  private shaded: unknown;
  private askedAt = 0;

  constructor(
    private readonly editor: SourceEditor,
    private readonly run: LiveRun,
  ) {
    this.answers = new AnswerCache(run, () => {
      this.draw();
    });
  }

  draw(status = this.status): void {
    const { editor, run } = this;
    const { phase, place: next, stops } = run.state;
    this.status = status;
    if (!status) return;
    if (status.problem) {
      const { shades, lastCommand, nextLine } = LAYERS;
      this.shaded = undefined;
      editor.dispatch(editor.shown, { effects: [shades, lastCommand, nextLine].map((each) => each.set([])) });
      return;
    }
    // The answer becomes the state's `place`, and so leads to another draw.
    if (phase === 'paused' && stops !== this.askedAt) {
      this.askedAt = stops;
      run.ask('stackTrace', { threadId: THREAD_ID }).catch(() => undefined);
    }
    const playingIn = phase === 'playing' && editor.fileAt(next?.source.path);
    if (playingIn) editor.show(playingIn);
    // Otherwise the run is about to catch up with the text, and the marks that are there stay.
    if (run.loadedTextOf(editor.shown.path) !== editor.shown.text) return;
    if (phase === 'playing') this.mark(next, undefined, true);
    else if (phase === 'paused' && status.cursor)
      this.mark(status.cursor.place, this.isAtEnd(status.cursor.step) ? undefined : next, false);
    this.shade();
  }

  private isAtEnd(step: number): boolean {
    const { known } = this.run.state;
    return known?.state === 'ends' && known.steps === step;
  }

  private mark(command: Place | undefined, next: Place | undefined, isPlaying: boolean): void {
    const { editor } = this;
    const file = editor.shown;
    const [box, arrow] = [command, next].map((place) =>
      place && editor.fileAt(place.source.path) === file ? file.offsetsOfPlace(place) : undefined,
    );
    const line =
      arrow && Decoration.line({ class: 'next-line' }).range(file.state.doc.lineAt(arrow.from).from);
    editor.dispatch(file, {
      effects: [
        LAYERS.lastCommand.set(box ? marked('last-command', box) : []),
        LAYERS.nextLine.set(line ? [line] : []),
        ...(box && isPlaying ? [EditorView.scrollIntoView(box.from)] : []),
      ],
    });
  }

  private shade(): void {
    const { shown: file, view } = this.editor;
    const { known } = this.run.state;
    if (!known) return;
    const { from, to } = view.viewport;
    const lines = linesToShade(file.positionAt(from).line, file.positionAt(to).line);
    const counts = this.answers.get('tarpit/visitCounts', { path: file.path, ...lines });
    if (!counts || counts === this.shaded) return;
    this.shaded = counts;
    const marks = counts.rows.flatMap((row) => {
      const shade = shadeOf(row, counts.most, known);
      if (shade === undefined) return [];
      const offsets = file.offsetsOfPlace(row);
      return shade === 'never'
        ? marked('never-runs', offsets)
        : marked('shade', offsets, `--strength:${shade}%`);
    });
    this.editor.dispatch(file, { effects: LAYERS.shades.set(marks) });
  }
}

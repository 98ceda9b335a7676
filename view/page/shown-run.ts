// The run on show, as every part of the view reads it and moves it.
//
// Keys and clicks take turns. Each waits until the one before it has moved the run and the view has drawn the result,
// so that Right, Right, O acts on the value that is selected two steps on, however fast it is typed.
import type { Place, Thing } from '../../debug-adapter/custom-protocol';
import { messageOf } from '../../languages/common/errors';
import type { LanguageId } from '../../languages/language';
import type { Ask } from '../client/adapter-link';
import { AnswerCache } from '../client/answer-cache';
import type { RunSource, RunState } from '../client/run-state';
import type { ViewHost } from './host';

/** What a key does. The next key waits for its promise. */
export type Action = () => unknown;

export interface Canvas {
  /** Brings every part up to date with the state and the answers. */
  draw(): void;
  report(problem: string): void;
}

/** A key waits at most this long for work that may take minutes. */
const KEY_TIMEOUT_MS = 5000;

export class ShownRun implements RunSource {
  readonly id: string;
  readonly language: LanguageId;
  readonly ask: Ask;
  readonly answers: AnswerCache;
  state: RunState;
  /** The step that the view shows. */
  step = 0;

  private turns: Promise<unknown> = Promise.resolve();
  private waitingTurns = 0;
  private awaitingChange: (() => void)[] = [];
  private isClosed = false;
  private drawsDue = 0;

  constructor(
    { id, language, state }: Omit<RunSource, 'ask'>,
    readonly host: ViewHost,
    private readonly canvas: Canvas,
  ) {
    [this.id, this.language, this.state] = [id, language, state];
    this.ask = host.adapterOf(id);
    this.answers = new AnswerCache(this, this.redraw);
  }

  /** A part calls this when it wants other answers. During a draw, as when that scrolls a list, one more follows. */
  readonly redraw = (): void => {
    if (this.isClosed || this.drawsDue++ > 0) return;
    try {
      for (let done = 0; done < this.drawsDue;) {
        done = this.drawsDue;
        this.canvas.draw();
      }
    } finally {
      this.drawsDue = 0;
    }
  };

  update(state: RunState): void {
    this.state = state;
    this.redraw();
    this.wake();
  }

  close(): void {
    this.isClosed = true;
    this.wake();
  }

  /** Goes to a step, or to the step that made a thing. Resolves when the run has stopped again. */
  async travel(to: number | Thing): Promise<void> {
    if (to === this.step && this.state.phase === 'paused') return;
    const { stops } = this.state;
    try {
      await (typeof to === 'number'
        ? this.ask('tarpit/goToStep', { step: to })
        : this.ask('tarpit/goToOrigin', to));
      await this.until(() => this.state.stops > stops);
    } catch (error) {
      this.canvas.report(messageOf(error));
    }
  }

  inTurn(action: Action, afterwards?: () => void): void {
    this.waitingTurns++;
    this.turns = this.turns
      .then(async () => {
        await this.settled();
        if (!this.isClosed && this.state.phase !== 'running') await action();
      })
      .catch(reportError)
      .finally(() => {
        this.waitingTurns--;
        afterwards?.();
      });
  }

  /** Resolves when the run has stopped and its state is drawn. */
  async settled(): Promise<void> {
    await orTimeout(this.until(() => this.state.phase !== 'running'));
    // A play never finishes drawing.
    if (this.state.phase === 'paused') await this.answers.answered('tarpit/picture');
  }

  /** Gives an element its keys, named as in `KeyboardEvent.key`, but letters in lower case. */
  bindKeys(target: HTMLElement, keys: Readonly<Record<string, Action>>): void {
    target.addEventListener('keydown', (event) => {
      const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
      const action = keys[key];
      if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      event.stopPropagation();
      // A key that is held down must not go on acting after its release.
      if (!event.repeat || this.waitingTurns === 0) this.inTurn(action);
    });
  }

  showPlace(place: Place | undefined, keepsFocus: boolean): void {
    if (place) this.host.showPlace(place, keepsFocus);
  }

  offerMenu(element: HTMLElement, thing: Thing | undefined): void {
    this.host.offerMenu?.(element, this.id, thing);
  }

  private wake(): void {
    for (const wake of this.awaitingChange.splice(0)) wake();
  }

  private async until(holds: () => boolean): Promise<void> {
    while (!holds() && !this.isClosed) await new Promise<void>((wake) => this.awaitingChange.push(wake));
  }
}

export function orTimeout(work: Promise<unknown>): Promise<unknown> {
  return Promise.race([work, new Promise((resolve) => window.setTimeout(resolve, KEY_TIMEOUT_MS))]);
}

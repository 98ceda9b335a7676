import type { CustomRequests, ItemAddress } from '../../debug-adapter/custom-protocol';
import type { ItemContext } from '../debug/item-context';
import type { Status } from '../panel/messages';
import { request } from './extension-link';

export type RunState = NonNullable<Status['session']>;
export type Subject = ItemAddress | { readonly character: number };
/** What a key does. The next key waits for its promise. */
export type Action = () => unknown;

/** One launch of one session, as every part of the view asks it and moves it. */
export class Run {
  /** The step that the view shows. */
  step = 0;

  private turns: Promise<unknown> = Promise.resolve();
  private waitingTurns = 0;
  private awaitingChange: (() => void)[] = [];
  private isOver = false;

  constructor(
    public state: RunState,
    private readonly view: { drawn(): Promise<void>; report(problem: string): void },
  ) {}

  /** Changes whenever plots, hits and output may have. */
  get extent(): string {
    const { future, steps, state } = this.state.run ?? {};
    return [future, steps, state].join();
  }

  update(state: RunState | undefined): void {
    if (state) this.state = state;
    else this.isOver = true;
    for (const wake of this.awaitingChange.splice(0)) wake();
  }

  /** Undefined if the request fails, as it does when the run moves first. Then a refresh is due anyway. */
  async ask<Name extends keyof CustomRequests>(
    name: Name,
    args: CustomRequests[Name]['arguments'],
  ): Promise<CustomRequests[Name]['body'] | undefined> {
    if (this.isOver || this.state.phase === 'running') return undefined;
    return (await request({ sessionId: this.state.id, name, args })).body as CustomRequests[Name]['body'];
  }

  /** Resolves when the run has stopped again. */
  async travel(to: number | Subject): Promise<void> {
    if (to === this.step && this.state.phase === 'paused') return;
    const { id: sessionId, stops } = this.state;
    const { error } = await request(
      typeof to === 'number'
        ? { sessionId, name: 'tarpit/goToStep', args: { step: to } }
        : { sessionId, name: 'tarpit/goToOrigin', args: to },
    );
    if (error === undefined) await this.until(() => this.state.stops > stops);
    else this.view.report(error);
  }

  /** Acts once all that the user did before has taken effect and is drawn, so no key meets a state that is passing. */
  inTurn(action: Action, afterwards?: () => void): void {
    this.waitingTurns++;
    this.turns = this.turns
      .then(async () => {
        await this.settled();
        if (!this.isOver && this.state.phase !== 'running') await action();
      })
      .catch(reportError)
      .finally(() => {
        this.waitingTurns--;
        afterwards?.();
      });
  }

  async settled(): Promise<void> {
    await patiently(this.until(() => this.state.phase !== 'running'));
    // A play never finishes drawing.
    if (this.state.phase === 'paused') await this.view.drawn();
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

  /** The value of `data-vscode-context` that gives an element the menu of a value. */
  menuFor(subject: Subject): string {
    const sessionId = this.state.id;
    const context: ItemContext =
      'character' in subject
        ? { sessionId, ...subject }
        : {
            sessionId,
            container: { variablesReference: subject.variablesReference },
            variable: { name: subject.name },
          };
    return JSON.stringify({ webviewSection: 'item', ...context });
  }

  private async until(holds: () => boolean): Promise<void> {
    while (!holds() && !this.isOver) await new Promise<void>((wake) => this.awaitingChange.push(wake));
  }
}

/** Waits for something that may take minutes no longer than a user would expect a key to wait. */
export function patiently(work: Promise<unknown>): Promise<unknown> {
  return Promise.race([work, new Promise((resolve) => window.setTimeout(resolve, PATIENCE))]);
}

const PATIENCE = 5000;

// The run of a program as it is being typed, paused at the state that the cursor picks.
//
// Every edit or move of the cursor starts an update: read the program from the editor, load it if it changed, and go to
// the cursor. Edits that come meanwhile make one more update, and a later search for the cursor overtakes an earlier one.
// A load passes through step 0 with nothing known, so the state is held back from the view until the update is over. The
// view then sees one change, from the old run to the new. If the search is slow, it sees what is known so far.
//
// The other way round, a travel that the user makes in the view moves the editor's cursor, and chooses its visit.
//
//   live-editor.ts    what an editor provides, and what the view is told
//   live-adapter.ts   loads each text into a private adapter (private-adapter.ts), and keeps the last good one
//   live-cases.ts     judges the program's cases after each edit
//   linking.ts        when an editor links the jumps
//   run-state.ts, answer-cache.ts, rows.ts, player.ts   what a client keeps of any run, live or debugged
import type { Cursor, EvaluateArguments, LaunchArguments, Place } from '../../debug-adapter/custom-protocol';
import { messageOf } from '../../languages/common/errors';
import type { LanguageId } from '../../languages/language';
import type { AdapterLauncher, Ask, RequestName } from './adapter-link';
import { LiveAdapter } from './live-adapter';
import { LiveCases } from './live-cases';
import type { LiveEditor, LiveProgram, LiveStatus } from './live-editor';
import type { PrivateAdapter } from './private-adapter';
import { type RunSource, type RunState, UNSTARTED } from './run-state';
import type { Visit } from './status';

/** The state to show: the one at the editor's cursor, unless there is a `step`. */
interface Target {
  readonly step?: number;
  /** The editor's cursor then goes to that step, as after a travel. */
  readonly leadsCursor?: boolean;
  /** The visit that the user chose. It stays through edits. */
  readonly visit?: number;
  /** `visit` is an upper bound: if the command runs fewer times, its last visit becomes the chosen one. */
  readonly isAtMost?: boolean;
  /** The cursor has moved since, so the visit stays only if it is still at this command. */
  readonly chosenAt?: Place;
}

/** The longest that an update waits for the cursor's step and the look-ahead before it shows a provisional state. */
const HOLD_MS = 100;
const TRAVELS = new Set<RequestName>([
  'tarpit/goToStep',
  'tarpit/goToOrigin',
  'tarpit/play',
  'stepIn',
  'next',
  'stepOut',
  'stepBack',
  'continue',
  'reverseContinue',
]);

export class LiveRun implements RunSource {
  /** The state that was last published to the view. */
  state: RunState = UNSTARTED;

  private readonly adapter: LiveAdapter;
  private readonly cases: LiveCases;
  /** The program as last read from the editor. */
  private program: LiveProgram | undefined;
  /** The last program that loaded without errors. */
  private loadedProgram: LiveProgram | undefined;
  private target: Target = {};
  private isOffTarget = false;
  private cursor: Cursor | undefined;
  /** Resolves when the latest update has come to its target. */
  private arrival = Promise.resolve();
  private isAwake = false;
  private needsLoad = false;
  private isLoading = false;
  /** Sequence numbers. After an `await`, an update or a seek whose number is not the latest drops its result. */
  private updates = 0;
  private seeks = 0;
  /** The number of the seek that is looking for the cursor's step. */
  private searchingSeek: number | undefined;
  /** While the state is held back, the requests that wait for its release. */
  private held: (() => void)[] | undefined;

  constructor(
    readonly id: string,
    readonly language: LanguageId,
    host: AdapterLauncher,
    private readonly editor: LiveEditor,
  ) {
    this.cases = new LiveCases(this.publish);
    this.adapter = new LiveAdapter(host, (before) => {
      if (before.known !== this.adapter.state.known) void this.recount();
      this.publish();
    });
  }

  readonly ask: Ask = async (name, args) => {
    for (let held; (held = this.held);) await new Promise<void>((resolve) => held.push(resolve));
    const { loaded, problem, state } = this.adapter;
    if (!loaded) throw new Error(problem?.text ?? 'The live run is not on show.');
    const answer = await loaded.ask(name, args);
    if (TRAVELS.has(name)) void this.followTravel(state);
    else if (name === 'evaluate' && (args as EvaluateArguments).context === 'repl')
      void this.followCommand(loaded, state);
    return answer;
  };

  /** What runs. A debug session or a case that is made from it runs the same. */
  get launch(): LaunchArguments | undefined {
    return this.program?.launch;
  }

  /** The paths of all that the program has read, or tried to. */
  get files(): readonly string[] {
    return this.adapter.facts?.files ?? [];
  }

  private get isSearching(): boolean {
    return this.searchingSeek === this.seeks;
  }

  private get status(): LiveStatus {
    const { language, cursor } = this;
    const { cases = [], launch, warning } = this.program ?? {};
    const { facts, problem } = this.adapter;
    const input = launch?.input ?? cases[0]?.input ?? '';
    return {
      language,
      input,
      cases: this.cases.list(cases, input),
      size: facts?.size,
      cursor,
      isSearching: this.isSearching,
      problem,
      warning,
    };
  }

  /** The text of a file in the run on show. Undefined if it was read from its disk. */
  loadedTextOf(path: string): string | undefined {
    return this.loadedProgram?.launch.buffers?.[path];
  }

  /** A sleeping run has no adapter and does no work. It wakes to the same visit. */
  setAwake(isAwake: boolean): void {
    if (isAwake === this.isAwake) return;
    this.isAwake = isAwake;
    if (!isAwake) {
      this.cases.stop();
      this.adapter.stop();
    }
    this.refresh();
  }

  /** Something other than the user's typing has changed: the input, a file, a breakpoint or a setting. */
  refresh(): void {
    this.needsLoad = this.isAwake;
    if (this.needsLoad && !this.isLoading) this.arrival = this.update();
  }

  edited(): void {
    // Keep the chosen visit, unless the cursor has just moved: after an edit, `chosenAt` is a place in the old text,
    // so it cannot show whether the cursor is still on the same command.
    this.setTarget(this.target.chosenAt ? {} : { visit: this.target.visit });
  }

  cursorMoved(): void {
    const { visit, chosenAt = this.cursor?.place } = this.target;
    this.setTarget(chosenAt ? { visit, chosenAt } : {});
  }

  /** The editor's cursor stays where it is. */
  showStep(step: number): void {
    this.setTarget({ step });
  }

  /** The editor's cursor follows. Unlike a request, this can come before the program is loaded. */
  travelTo(step: number): void {
    this.setTarget({ step, leadsCursor: true });
  }

  /** The dialect and the step limit are the editor's again, and no longer those of the chosen case. */
  forgetCase(): void {
    this.cases.choose(undefined);
    this.refresh();
  }

  /** It waits for the cursor, so a key that comes straight after a move or another key is not lost. */
  async goToVisit(which: Visit): Promise<void> {
    for (let awaited; awaited !== this.arrival;) await (awaited = this.arrival);
    const { visit, place } = this.cursor ?? {};
    if (!visit) return;
    if (this.target.step !== undefined) this.editor.moveCursor(place);
    const wanted = {
      first: 1,
      previous: Math.max(1, visit - 1),
      next: visit + 1,
      last: Number.MAX_SAFE_INTEGER,
    };
    this.setTarget({ visit: wanted[which], isAtMost: true });
  }

  /** Makes the case's input the program's, and if the case fails, travels to where it goes wrong. */
  async showCase(index: number): Promise<void> {
    const chosen = this.program?.cases[index];
    if (!chosen) return;
    const wrongAt = this.cases.choose(chosen)?.wrongAt;
    this.editor.setInput(chosen.input ?? '');
    this.refresh();
    if (!wrongAt) return;
    await ('step' in wrongAt ? this.ask('tarpit/goToStep', wrongAt) : this.ask('tarpit/goToOrigin', wrongAt));
  }

  private setTarget(target: Target): void {
    [this.target, this.isOffTarget] = [target, true];
    this.refresh();
  }

  private async update(): Promise<void> {
    const update = ++this.updates;
    this.held ??= [];
    this.isLoading = true;
    try {
      while (this.needsLoad) await this.load();
    } catch (error) {
      this.adapter.problem = { text: messageOf(error) };
    }
    this.isLoading = false;

    let timer: ReturnType<typeof setTimeout> | undefined;
    const seeking = this.seek();
    await Promise.race([
      // The first run has no earlier one to flicker against, so it is shown before its end is known.
      seeking.then(() =>
        this.adapter.until(({ known }) => this.state.stops === 0 || known?.state !== 'looking'),
      ),
      new Promise((resolve) => (timer = setTimeout(resolve, HOLD_MS))),
    ]);
    clearTimeout(timer);
    if (update === this.updates) this.release();
    await seeking;
  }

  private release(): void {
    const { held = [], program } = this;
    const { loaded, problem, state } = this.adapter;
    this.held = undefined;
    this.publish();
    for (const resume of held) resume();
    if (loaded && !problem && program) this.cases.judge(loaded, state.loads, program);
  }

  private async load(): Promise<void> {
    this.needsLoad = false;
    const program = this.cases.withChosenSettings(await this.editor.read());
    if (!this.isAwake) return;
    if (!this.adapter.holds(program)) this.cases.stop();
    if (await this.adapter.load(program)) this.isOffTarget = true;
    this.program = program;
    if (!this.adapter.problem) this.loadedProgram = program;
  }

  private async seek(): Promise<void> {
    const { target, loadedProgram } = this;
    const { loaded } = this.adapter;
    if (!loaded || !loadedProgram || !this.isOffTarget) return;
    const seek = ++this.seeks;
    [this.isOffTarget, this.cursor] = [false, undefined];
    if (target.step === undefined) this.searchingSeek = seek;
    const isCurrent = (): boolean => seek === this.seeks;
    let cursor = await this.goTo(loaded, target, loadedProgram).catch(() => undefined);
    const hasLeft = target.chosenAt && JSON.stringify(target.chosenAt) !== JSON.stringify(cursor?.place);
    if (isCurrent() && hasLeft && target.visit !== undefined)
      cursor = await this.goTo(loaded, {}, loadedProgram).catch(() => undefined);
    if (!isCurrent()) return;
    const visit = target.isAtMost ? cursor?.visit : target.visit;
    if (target === this.target) {
      this.target = hasLeft ? {} : { step: target.step, visit };
      if (target.leadsCursor && cursor) this.leadCursor(cursor);
    }
    [this.cursor, this.searchingSeek] = [cursor, undefined];
    this.publish();
  }

  private async goTo(
    adapter: PrivateAdapter,
    { step, visit }: Target,
    { cursor }: LiveProgram,
  ): Promise<Cursor> {
    if (step === undefined) return adapter.ask('tarpit/goToCursor', { ...cursor, visit });
    const before = this.adapter.state;
    await adapter.ask('tarpit/goToStep', { step });
    return this.cursorAtStop(adapter, before);
  }

  private async cursorAtStop(adapter: PrivateAdapter, before: RunState): Promise<Cursor> {
    await this.adapter.until(({ stops }) => stops > before.stops);
    return adapter.ask('tarpit/cursor', undefined);
  }

  private async followTravel(before: RunState): Promise<void> {
    const seek = ++this.seeks;
    const { loaded } = this.adapter;
    const cursor = loaded && (await this.cursorAtStop(loaded, before).catch(() => undefined));
    if (!cursor || seek !== this.seeks || this.isOffTarget) return;
    this.cursor = cursor;
    this.leadCursor(cursor);
    this.publish();
  }

  /** A command of the console may travel, as `back` does. Only its events tell, and those come before the next answer. */
  private async followCommand(adapter: PrivateAdapter, before: RunState): Promise<void> {
    await adapter.ask('threads', undefined).catch(() => undefined);
    const { loads, stops, phase } = this.adapter.state;
    if (loads === before.loads && (stops > before.stops || phase === 'running'))
      await this.followTravel(before);
  }

  /** The editor's cursor goes to the command that ran last, and that visit counts as chosen. */
  private leadCursor({ place, visit }: Cursor): void {
    // While the text has errors, the run's places are not those on screen.
    if (this.adapter.problem) return;
    this.target = place ? { visit } : { step: 0 };
    this.editor.moveCursor(place);
  }

  /** The look-ahead may have found more visits. */
  private async recount(): Promise<void> {
    const before = this.cursor;
    if (!before?.visit || before.isFinal || this.isLoading) return;
    const now = await this.adapter.loaded?.ask('tarpit/cursor', undefined).catch(() => undefined);
    if (!now || !this.cursor?.visit || now.step !== this.cursor.step) return;
    this.cursor = { ...this.cursor, visits: now.visits, isFinal: now.isFinal };
    this.publish();
  }

  private readonly publish = (): void => {
    if (this.held) return;
    const { loaded, state, problem } = this.adapter;
    // The adapter answers while it searches for the cursor, so the view can show what is known meanwhile.
    if (loaded) this.state = this.isSearching ? { ...state, phase: 'paused' } : state;
    // It woke to a text with errors, or its adapter died, so there is no last good run to show.
    else if (problem) this.state = UNSTARTED;
    this.editor.changed(this.status);
  };
}

// The one cache of the adapter's answers. Whoever draws reads from it, and never tracks what is out of date.
//
// Each kind of request depends on some of the run's counters (`DEPENDS_ON`). Its answers are kept by their arguments
// until one of those counters changes. Reading an answer that is missing sends the request and gives undefined; when the
// answer comes, `onAnswers` draws again and finds it. For example, a step changes `moves`, so the next draw asks for the
// stack again, while the plot and the output are still at hand.
//
// Of each kind, the requests of one draw go out together, and no more follow until they are all answered. So a drag
// across the timeline asks only for where it has got to, and slow answers never pile up.
import type { AnswerTo, ArgumentsOf, Ask } from './adapter-link';
import type { RunState } from './run-state';

const text = ({ loads }: RunState): unknown[] => [loads];
const future = (state: RunState): unknown[] => [...text(state), state.known?.future];
const present = (state: RunState): unknown[] => [...text(state), state.moves];
const extent = (state: RunState): unknown[] => [...future(state), state.known?.steps, state.known?.state];
const hits = (state: RunState): unknown[] => [...extent(state), state.breakpointChanges];

const DEPENDS_ON = {
  'tarpit/picture': present,
  'tarpit/proof': present,
  'tarpit/inlineValue': present,
  'tarpit/output': future,
  'tarpit/plot': extent,
  'tarpit/visitCounts': extent,
  'tarpit/breakpoints': (state: RunState) => [...text(state), state.breakpointChanges],
  'tarpit/hitMarks': hits,
  'tarpit/hits': hits,
};

export type CachedRequest = keyof typeof DEPENDS_ON;

export interface Answered<Name extends CachedRequest> {
  readonly args: ArgumentsOf<Name>;
  readonly answer: AnswerTo<Name>;
}

/** The answers to one kind of request. */
interface Shelf {
  /** The values of the counters for which `entries` hold. */
  version: string;
  /** By their arguments, oldest first. A refusal holds only until the run moves. */
  entries: Map<string, Answered<CachedRequest> | { readonly refusedAt: number }>;
  latest?: Answered<CachedRequest>;
  /** The requests that are out. More can join them until the draw that sent them ends. */
  batch?: { readonly keys: Set<string>; readonly answered: Promise<void>[]; isOpen: boolean };
  idle?: Promise<void>;
}

const MOST_ENTRIES = 1000;

export class AnswerCache {
  private readonly shelves = new Map<CachedRequest, Shelf>();

  constructor(
    private readonly source: { readonly state: RunState; readonly ask: Ask },
    private readonly onAnswers: () => void,
  ) {}

  /** The answer as things stand now. `context` is anything besides the arguments that this answer depends on. */
  get<Name extends CachedRequest>(
    name: Name,
    args: ArgumentsOf<Name>,
    context?: unknown,
  ): AnswerTo<Name> | undefined {
    const { state } = this.source;
    const shelf = this.shelfOf(name);
    const key = JSON.stringify([args, context]);
    const entry = shelf.entries.get(key);
    if (entry && 'answer' in entry) return entry.answer;
    if (state.phase !== 'running' && entry?.refusedAt !== state.moves) this.send(name, args, key, shelf);
    return undefined;
  }

  /** Like `get`, but falls back to the latest answer of this kind. While playing, answers are stale on arrival. */
  getOrLatest<Name extends CachedRequest>(name: Name, args: ArgumentsOf<Name>): Answered<Name> | undefined {
    const answer = this.get(name, args);
    return answer ? { args, answer } : (this.shelfOf(name).latest as Answered<Name> | undefined);
  }

  isWaitingFor(name: CachedRequest): boolean {
    return this.shelves.get(name)?.idle !== undefined;
  }

  /** Resolves when none of these requests is out, counting those that their answers lead to. */
  async answered(...names: CachedRequest[]): Promise<void> {
    for (let name; (name = names.find((each) => this.isWaitingFor(each)));) await this.shelfOf(name).idle;
  }

  private shelfOf(name: CachedRequest): Shelf {
    const version = DEPENDS_ON[name](this.source.state).join();
    const shelf: Shelf = this.shelves.get(name) ?? { version, entries: new Map() };
    if (shelf.version !== version) shelf.entries = new Map();
    shelf.version = version;
    this.shelves.set(name, shelf);
    return shelf;
  }

  private send<Name extends CachedRequest>(
    name: Name,
    args: ArgumentsOf<Name>,
    key: string,
    shelf: Shelf,
  ): void {
    const batch = (shelf.batch ??= { keys: new Set(), answered: [], isOpen: true });
    if (!batch.isOpen || batch.keys.has(key)) return;
    // An answer that is overtaken goes into the entries of its own version, which are no longer read.
    const { entries } = shelf;
    const refusedAt = this.source.state.moves;
    batch.keys.add(key);
    batch.answered.push(
      this.source.ask(name, args).then(
        (answer) => void entries.set(key, (shelf.latest = { args, answer })),
        () => void entries.set(key, { refusedAt }),
      ),
    );
    for (const oldest of entries.keys()) {
      if (entries.size < MOST_ENTRIES) break;
      entries.delete(oldest);
    }
    shelf.idle ??= Promise.resolve().then(async () => {
      batch.isOpen = false;
      await Promise.all(batch.answered);
      shelf.batch = shelf.idle = undefined;
      this.onAnswers();
    });
  }
}

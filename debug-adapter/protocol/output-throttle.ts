// Batches what a run writes to the Debug Console, and keeps an endless run from flooding the client.
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Clock } from '../../languages/common/host';
import { plural } from '../../languages/common/wording';

export type Output = DebugProtocol.OutputEvent['body'];

/** This much is shown whole after each stop. Past it, a run gets `CHARACTERS_PER_SECOND`. */
const BURST_CHARACTERS = 1_000_000;
const CHARACTERS_PER_SECOND = 20_000;
/** Each linked line is an event of its own, which costs a client far more than its characters. */
const BURST_LINKS = 2000;
const LINKS_PER_SECOND = 20;
/** The end of what was held back is still shown, since a result tends to come last. */
const TAIL_CHARACTERS = 2000;
const BATCH_MS = 50;
const NOTICE_MS = 1000;

export class OutputThrottle {
  private queue: Output[] = [];
  private characters = BURST_CHARACTERS;
  private links = BURST_LINKS;
  private held: { characters: number; lines: number; tail: string; since: number } | undefined;
  private lastBatch: number;
  private lineIsOpen = false;

  constructor(
    private readonly send: (output: Output) => void,
    private readonly clock: Clock,
    /** False for a client that starts a new line by itself where the category changes. */
    private readonly breaksLines: () => boolean,
  ) {
    this.lastBatch = clock.now();
  }

  /** The program's own output. */
  print(text: string): void {
    const shown = this.held ? '' : wholeCharacters(text.slice(0, Math.max(0, this.characters)));
    if (shown) this.enqueue({ category: 'stdout', output: shown });
    if (shown.length === text.length) return;
    const held = this.hold();
    held.characters += text.length - shown.length;
    held.tail = (held.tail + text.slice(Math.max(shown.length, text.length - TAIL_CHARACTERS))).slice(
      -TAIL_CHARACTERS,
    );
  }

  /** A line from the debugger during a run. `text` and `link` are called only if they will be shown. */
  log(text: () => string, link: () => Partial<Output>): void {
    if (this.held ?? this.characters <= 0) {
      this.hold().lines++;
      return;
    }
    const output = this.lineOf(text());
    if (this.links >= 1) {
      this.links--;
      this.characters -= output.length;
      this.queue.push({ ...link(), category: 'console', output });
    } else {
      this.enqueue({ category: 'console', output });
    }
  }

  /** A message that is never held back. */
  say(text: string, link: Partial<Output> = {}): void {
    this.flush();
    this.send({ category: 'console', ...link, output: this.lineOf(text) });
  }

  /** Call between slices of a run. */
  tick(): void {
    const now = this.clock.now();
    const seconds = (now - this.lastBatch) / 1000;
    if (now - this.lastBatch < BATCH_MS) return;
    this.lastBatch = now;
    this.characters = Math.min(
      BURST_CHARACTERS,
      this.characters + Math.round(seconds * CHARACTERS_PER_SECOND),
    );
    this.links = Math.min(BURST_LINKS, this.links + seconds * LINKS_PER_SECOND);
    if (this.held && now - this.held.since >= NOTICE_MS) this.release();
    this.sendQueue();
  }

  /** Call before each stop. */
  flush(): void {
    this.release();
    this.sendQueue();
    this.characters = BURST_CHARACTERS;
    this.links = BURST_LINKS;
  }

  /** The debugger's words never continue a line that the program has begun. */
  private lineOf(text: string): string {
    const start = this.lineIsOpen && this.breaksLines() ? '\n' : '';
    this.lineIsOpen = false;
    return `${start}${text}\n`;
  }

  private hold(): NonNullable<OutputThrottle['held']> {
    return (this.held ??= { characters: 0, lines: 0, tail: '', since: this.clock.now() });
  }

  private release(): void {
    if (!this.held) return;
    const { characters, lines } = this.held;
    const tail = characters > TAIL_CHARACTERS ? wholeCharacters(this.held.tail) : this.held.tail;
    this.held = undefined;
    const omitted = [
      ...(characters > tail.length ? [`${plural(characters - tail.length, 'character')} of output`] : []),
      ...(lines > 0 ? [plural(lines, 'log line')] : []),
    ];
    if (omitted.length > 0) {
      const notice = `Output is rate-limited: ${omitted.join(' and ')} skipped. \`tarpit run\` prints everything.`;
      this.queue.push({ category: 'console', output: this.lineOf(notice) });
    }
    if (tail) this.enqueue({ category: 'stdout', output: tail });
  }

  private enqueue(output: Output): void {
    this.characters -= output.output.length;
    this.lineIsOpen = !output.output.endsWith('\n');
    const last = this.queue.at(-1);
    if (last && last.category === output.category && !last.source) last.output += output.output;
    else this.queue.push(output);
    // Text that alternates between the two categories cannot be merged, so each change is charged as well.
    if (last && last.category !== output.category) this.characters -= BURST_CHARACTERS / BURST_LINKS / 2;
  }

  private sendQueue(): void {
    for (const output of this.queue) this.send(output);
    this.queue = [];
  }
}

/** Drops half a surrogate pair from either end of a cut text. */
function wholeCharacters(text: string): string {
  const isLow = (index: number): boolean => text.charCodeAt(index) >> 10 === 0xdc00 >> 10;
  const endsHigh = text.charCodeAt(text.length - 1) >> 10 === 0xd800 >> 10;
  return text.slice(isLow(0) ? 1 : 0, endsHigh ? -1 : undefined);
}

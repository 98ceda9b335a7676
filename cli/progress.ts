import { grouped } from '../languages/common/wording';

const FIRST_SHOWN_MS = 1000;
const REFRESH_MS = 250;
const CLEAR_LINE = '\r\x1b[K';

/** The steps and speed of a long run, on one line of standard error when that is a terminal. */
export class Progress {
  private readonly started = performance.now();
  private nextUpdate = this.started + FIRST_SHOWN_MS;
  private shown = false;
  private outputLineIsOpen = false;

  update(steps: number): void {
    const now = performance.now();
    if (!process.stderr.isTTY || now < this.nextUpdate) return;
    this.nextUpdate = now + REFRESH_MS;
    const speed = Math.round((1000 * steps) / (now - this.started));
    // Redrawing would erase an unfinished line of the program's output, so that line is left above.
    const start = this.outputLineIsOpen ? '\n' : CLEAR_LINE;
    process.stderr.write(`${start}${grouped(steps)} steps, ${grouped(speed)} a second. Ctrl+C stops.`);
    this.outputLineIsOpen = false;
    this.shown = true;
  }

  /** Call before `text` goes to a stream. While output keeps coming to the terminal, it shows the progress itself. */
  makeWayFor(text: string, stream: NodeJS.WriteStream): void {
    if (!stream.isTTY) return;
    this.clear();
    this.outputLineIsOpen = !text.endsWith('\n');
    this.nextUpdate = performance.now() + FIRST_SHOWN_MS;
  }

  /** What to write before a message so that it starts on a line of its own. */
  freshLine(): string {
    return this.outputLineIsOpen ? '\n' : '';
  }

  clear(): void {
    if (this.shown) process.stderr.write(CLEAR_LINE);
    this.shown = false;
  }
}

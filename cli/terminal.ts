// Keeps a run's output, notes and progress line apart on a terminal. To any other stream it adds nothing.
import { grouped } from '../languages/common/wording';
import { isSmartTerminal } from './colour';
import { nodeClock } from './host';
import { write } from './streams';

const FIRST_SHOWN_MS = 1000;
const REFRESH_MS = 250;
const CLEAR_LINE = '\r\x1b[K';

export class Terminal {
  private readonly started = nodeClock.now();
  private nextProgress = this.started + FIRST_SHOWN_MS;
  private showsProgress = false;
  private outputLineIsOpen = false;

  /** The program's own output. */
  async print(text: string, encoding: BufferEncoding): Promise<void> {
    if (process.stdout.isTTY) {
      this.hideProgress();
      this.outputLineIsOpen = !text.endsWith('\n');
    }
    await write(process.stdout, text, encoding);
  }

  /** Whole lines, for standard error. */
  async note(lines: string): Promise<void> {
    if (process.stderr.isTTY) this.hideProgress();
    await write(process.stderr, this.freshLine() + lines);
  }

  /** The steps and speed of a long run, on one line. */
  showProgress(steps: number): void {
    const now = nodeClock.now();
    if (!isSmartTerminal(process.stderr) || now < this.nextProgress) return;
    this.nextProgress = now + REFRESH_MS;
    const speed = Math.round((1000 * steps) / (now - this.started));
    // Redrawing would erase an unfinished line of the program's output, so that line is left above.
    const start = this.freshLine() || CLEAR_LINE;
    void write(process.stderr, `${start}${grouped(steps)} steps, ${grouped(speed)} a second. Ctrl+C stops.`);
    this.showsProgress = true;
  }

  /** Leaves the cursor at the start of an empty line. A terminal shows an interruption as `^C`. */
  async finish(interrupted: boolean): Promise<void> {
    if (this.outputLineIsOpen) await write(process.stdout, '\n');
    else if (interrupted && isSmartTerminal(process.stderr)) this.showsProgress = true;
    this.hideProgress();
  }

  /** Erases the progress line, and puts off the next: text that keeps coming already shows that the run is alive. */
  private hideProgress(): void {
    if (this.showsProgress) void write(process.stderr, CLEAR_LINE);
    this.showsProgress = false;
    this.nextProgress = nodeClock.now() + FIRST_SHOWN_MS;
  }

  private freshLine(): string {
    if (!this.outputLineIsOpen || !process.stderr.isTTY) return '';
    this.outputLineIsOpen = false;
    return '\n';
  }
}

// Keeps the present run in the page's address, in place, so that the Back button's history does not grow.
import { fragmentOf } from '../../languages/share/link';
import type { SharedRun } from '../../languages/share/shared-run';

/** Safari refuses more than 100 changes of the address in 10 seconds. */
const LEAST_PAUSE_MS = 120;
/** Packing a large program takes long, so the pause after it is this many times as long. */
const PAUSE_PER_WORK = 20;

export class Address {
  private timer: number | undefined;
  private pause = LEAST_PAUSE_MS;
  private fits = true;
  /** The fragment that it last wrote or was told of. Any other comes from the user, and is about to be opened. */
  private own = location.hash;
  /** While the run has this fragment, the address keeps a link that could not be opened. */
  private keptFor: string | undefined;

  constructor(
    private readonly present: () => SharedRun,
    /** Called when the run ceases to fit into a link, and when it fits again. */
    private readonly onFit: (fits: boolean) => void,
  ) {}

  /** The fragment that the user has gone to. From now on it may be replaced. */
  take(): string {
    this.keptFor = undefined;
    return (this.own = location.hash);
  }

  /** Leaves the address as it is until the run changes, since the user may want to take that link elsewhere. */
  keep(): void {
    this.keptFor = fragmentOf(this.present());
  }

  /** Writes after a pause, together with whatever else changes until then. */
  update(): void {
    this.timer ??= window.setTimeout(() => this.write(), this.pause);
  }

  /** Returns the link. Undefined if the run is too long for one; the address then holds none, rather than an old one. */
  write(): string | undefined {
    window.clearTimeout(this.timer);
    this.timer = undefined;
    const started = performance.now();
    const fragment = fragmentOf(this.present());
    this.pause = Math.max(LEAST_PAUSE_MS, PAUSE_PER_WORK * (performance.now() - started));
    const link = location.href.replace(/#.*/s, '') + (fragment ?? '');
    if (fragment !== this.keptFor) this.keptFor = undefined;
    try {
      if (this.keptFor === undefined && link !== location.href && location.hash === this.own) {
        history.replaceState(null, '', link);
        this.own = location.hash;
      }
    } catch {
      // The browser has had too many, or the page is in a frame that may make none. The next change tries again.
    }
    if (this.fits !== (fragment !== undefined)) this.onFit((this.fits = !this.fits));
    return fragment && link;
  }
}

// Does each program's slow work, such as the live check, in slices, with the messages that arrive handled in between.
import type { Clock } from '../../languages/common/host';
import type { ParsedProgram, Programs } from './programs';

export class Background {
  private readonly headStarts = new WeakMap<ParsedProgram, Promise<void>>();

  /** `isLate` says that the work outlasted its head start, so requests may have been answered without it. */
  constructor(
    private readonly programs: Programs,
    private readonly clock: Clock,
    private readonly listener: {
      finished(program: ParsedProgram, isLate: boolean): void;
      failed(error: unknown): void;
    },
  ) {}

  /**
   * Starts the work, which goes on until it is done or an edit replaces the program. The first slice is done at once.
   * The promise resolves when the work ends, or after a head start of about 50 ms, which is enough for most programs.
   */
  start(program: ParsedProgram): Promise<void> {
    let headStart = this.headStarts.get(program);
    if (headStart) return headStart;
    headStart = new Promise((resolve) => {
      void this.work(program, resolve)
        .catch((error: unknown) => {
          this.listener.failed(error);
        })
        .finally(resolve);
    });
    this.headStarts.set(program, headStart);
    return headStart;
  }

  private async work(program: ParsedProgram, endHeadStart: () => void): Promise<void> {
    for (let slices = 0; this.programs.isCurrent(program);) {
      for (let count = 0; count < WORK_PER_SLICE; count++) {
        if (program.analysis.work?.() === false) continue;
        if (slices > 0) this.listener.finished(program, slices >= HEAD_START_SLICES);
        return;
      }
      if (++slices === HEAD_START_SLICES) endHeadStart();
      await new Promise<void>((resolve) => {
        this.clock.soon(resolve);
      });
    }
  }
}

const WORK_PER_SLICE = 4;
const HEAD_START_SLICES = 12;

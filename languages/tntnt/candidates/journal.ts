// The results of one line's past visits, in one future. An agenda only moves forward in time, so a replay after a
// restore reads them here, and judges again only the candidates that followed.
import { firstIndexWhere, itemAt } from '../../common/search';
import type { Theorem } from '../proof/theorem';
import { type Verdicts, NONE_RESTATED, type Restated, type Work } from './verdicts';

export class Journal {
  /** One for each visit at which a candidate followed, or the restated candidates changed. */
  private entries: Entry[] = [];
  private weight = 0;
  private firstStep = Infinity;
  private lastStep = -Infinity;

  constructor(private readonly stepsPerPass: number) {}

  covers(step: number): boolean {
    return this.firstStep <= step && step <= this.lastStep;
  }

  *replay(verdicts: Verdicts): Work {
    const { entries } = this;
    const { number } = verdicts.step;
    const entry =
      entries[firstIndexWhere(entries.length, (index) => itemAt(entries, index).step > number) - 1];
    for (const source of entry?.step === number ? entry.sources : []) {
      verdicts.judge(source && verdicts.theorems.find(source.term));
      yield;
    }
    verdicts.restate(entry?.restated.count ?? 0, entry?.restated.first?.term);
  }

  /** Forgets the oldest visits once it holds more than `capacity` items. */
  record({ step: { number: step }, following, restated }: Verdicts, capacity: number): void {
    if (step !== this.lastStep + this.stepsPerPass)
      [this.entries, this.weight, this.firstStep] = [[], 0, step];
    this.lastStep = step;
    const before = this.entries.at(-1)?.restated ?? NONE_RESTATED;
    const isSame = before.count === restated.count && before.first?.order === restated.first?.order;
    if (isSame && following.length === 0) return;
    this.entries.push({ step, sources: following.map(({ source }) => source), restated });
    this.weight += 1 + following.length;
    if (this.weight <= capacity) return;
    let dropped = 0;
    while (this.weight > capacity / 2 && dropped < this.entries.length - 1)
      this.weight -= 1 + itemAt(this.entries, dropped++).sources.length;
    this.entries = this.entries.slice(dropped);
    this.firstStep = itemAt(this.entries, 0).step;
  }
}

interface Entry {
  readonly step: number;
  /** What `$a` stood for in the candidates that followed. */
  readonly sources: readonly (Theorem | undefined)[];
  readonly restated: Restated;
}

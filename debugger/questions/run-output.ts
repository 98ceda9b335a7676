// The output of the whole run, found again by replay in pages. Characters are code points, counted from 0.
import { UserError } from '../../languages/common/errors';
import type { Machine } from '../../languages/common/machine';
import { firstIndexWhere, itemAt } from '../../languages/common/search';
import { plural } from '../../languages/common/wording';
import { setRecent } from '../common/recent';
import type { Replayer } from '../time/replayer';
import type { Task } from '../time/task';
import type { RunProfile } from './run-profile';

export const OUTPUT_PAGE = 4096;
const KEPT_PAGES = 64;

export class RunOutput {
  private readonly pages = new Map<number, readonly string[]>();

  constructor(
    private readonly replayer: Replayer,
    private readonly profile: RunProfile,
    private readonly run: Machine,
  ) {}

  /** Up to `count` characters of output from index `start`, cut off where the known run ends. */
  *text(start: number, count: number): Task<string> {
    const { profile } = this;
    const wanted = Math.min(start + count, profile.known.characters);
    yield* profile.complete(() => profile.characters >= wanted);
    let text = '';
    for (let page = Math.floor(start / OUTPUT_PAGE); page * OUTPUT_PAGE < wanted; page++) {
      const characters = yield* this.page(page);
      text += characters.slice(Math.max(0, start - page * OUTPUT_PAGE), wanted - page * OUTPUT_PAGE).join('');
    }
    return text;
  }

  /** Throws a `UserError` if the known run prints no such character. */
  *find(index: number): Task<{ step: number; character: string }> {
    const { replayer, profile, run } = this;
    let [before, after] = [0, run.steps];
    if (index >= run.output.characters) {
      yield* profile.complete(() => profile.characters > index);
      const segment = profile.segments[this.segmentPrinting(index)];
      if (!segment) {
        const what =
          profile.known.state === 'ends' ? 'The run prints' : 'As far as it is known, the run prints';
        throw new UserError(
          `There is no output[${index}]. ${what} ${plural(profile.characters, 'character')}.`,
        );
      }
      [before, after] = [segment.first - 1, segment.last];
    }
    while (after - before > 1) {
      const middle = Math.floor((before + after) / 2);
      if (yield* replayer.readAt(middle, ({ output }) => output.characters > index)) after = middle;
      else before = middle;
    }
    // One step prints one character, or a short line.
    const character = yield* replayer.readAt(after, ({ output }) =>
      Array.from(output.text.slice(-64)).at(index - output.characters),
    );
    return { step: after, character: character ?? '' };
  }

  private *page(number: number): Task<readonly string[]> {
    const { replayer, profile, pages } = this;
    const start = number * OUTPUT_PAGE;
    const end = Math.min(start + OUTPUT_PAGE, profile.characters);
    const characters = [...(pages.get(number) ?? [])];
    const onOutput = (text: string): void => {
      const printed = Array.from(text);
      const first = replayer.machine.output.characters - printed.length;
      characters.push(
        ...printed.slice(Math.max(0, start + characters.length - first), Math.max(0, end - first)),
      );
    };
    const isFull = (): boolean => start + characters.length >= end;
    while (!isFull()) {
      const { first, last } = itemAt(profile.segments, this.segmentPrinting(start + characters.length));
      yield* replayer.workAt(first - 1, () => replayer.advance(last, { onOutput, isEnough: isFull }));
    }
    setRecent(pages, number, characters, KEPT_PAGES);
    return characters;
  }

  private segmentPrinting(index: number): number {
    const { segments } = this.profile;
    return firstIndexWhere(segments.length, (at) => itemAt(segments, at).characters > index);
  }
}

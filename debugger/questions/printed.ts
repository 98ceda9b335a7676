import { UserError } from '../../languages/common/errors';
import type { Machine } from '../../languages/common/machine';
import { firstIndexWhere, itemAt } from '../../languages/common/search';
import { plural } from '../../languages/common/wording';
import type { Scout } from '../time/scout';
import type { Task } from '../time/task';
import type { Survey } from './survey';

const PAGE = 4096;
const KEPT_PAGES = 64;

/** The output of the whole run, found again by replay. Characters are code points, counted from 0. */
export class Printed {
  private readonly pages = new Map<number, readonly string[]>();

  constructor(
    private readonly scout: Scout,
    private readonly survey: Survey,
    private readonly run: Machine,
  ) {}

  /** Of the known run. */
  *text(start: number, count: number): Task<string> {
    const { survey } = this;
    const wanted = Math.min(start + count, survey.known.characters);
    yield* survey.complete(() => survey.characters >= wanted);
    let text = '';
    for (let page = Math.floor(start / PAGE); page * PAGE < wanted; page++) {
      const characters = yield* this.page(page);
      text += characters.slice(Math.max(0, start - page * PAGE), wanted - page * PAGE).join('');
    }
    return text;
  }

  /** Throws a `UserError` if the known run prints no such character. */
  *find(index: number): Task<{ step: number; character: string }> {
    const { scout, survey, run } = this;
    let [before, after] = [0, run.steps];
    if (index >= run.output.characters) {
      yield* survey.complete(() => survey.characters > index);
      const segment = survey.segments[this.segmentPrinting(index)];
      if (!segment) {
        const what =
          survey.known.state === 'ends' ? 'The run prints' : 'As far as it is known, the run prints';
        throw new UserError(
          `There is no output[${index}]. ${what} ${plural(survey.characters, 'character')}.`,
        );
      }
      [before, after] = [segment.first - 1, segment.last];
    }
    while (after - before > 1) {
      const middle = Math.floor((before + after) / 2);
      if (yield* scout.look(middle, ({ output }) => output.characters > index)) after = middle;
      else before = middle;
    }
    // One step prints one character, or a short line.
    const character = yield* scout.look(after, ({ output }) =>
      Array.from(output.text.slice(-64)).at(index - output.characters),
    );
    return { step: after, character: character ?? '' };
  }

  private *page(number: number): Task<readonly string[]> {
    const { scout, survey, pages } = this;
    const start = number * PAGE;
    const end = Math.min(start + PAGE, survey.characters);
    const characters = [...(pages.get(number) ?? [])];
    const hear = (text: string): void => {
      const heard = Array.from(text);
      const first = scout.machine.output.characters - heard.length;
      characters.push(
        ...heard.slice(Math.max(0, start + characters.length - first), Math.max(0, end - first)),
      );
    };
    const isFull = (): boolean => start + characters.length >= end;
    while (!isFull()) {
      const { first, last } = itemAt(survey.segments, this.segmentPrinting(start + characters.length));
      yield* scout.visit(first - 1, () => scout.advance(last, undefined, hear, isFull));
    }
    pages.delete(number);
    pages.set(number, characters);
    for (const oldest of pages.keys()) if (pages.size > KEPT_PAGES) pages.delete(oldest);
    return characters;
  }

  private segmentPrinting(index: number): number {
    const { segments } = this.survey;
    return firstIndexWhere(segments.length, (at) => itemAt(segments, at).characters > index);
  }
}

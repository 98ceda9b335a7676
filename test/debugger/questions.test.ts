import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { KEPT_MATCHES } from '../../debugger/questions/matches';
import { OUTPUT_PAGE } from '../../debugger/questions/run-output';
import { PLAIN, premiseItems } from '../../debugger/roles/items';
import { finish } from '../../debugger/time/task';
import { breakpointsOf, hitsIn, requestOf } from '../support/breakpoint-model';
import { inProcess, together } from '../support/in-process';
import { conditionOf, editsOf, LANGUAGES, makeEdits, NTFJ, record } from '../support/recording';

/** Paused somewhere in an edited run, with the reference's record of it. `ask` must leave the paused program alone. */
function check(language, extra, ask, share = 1) {
  const property = fc.property(
    language.programs,
    editsOf(language),
    fc.nat(language.maxSteps),
    extra,
    (program, wanted, step, given) => {
      const session = inProcess(language.load(program), language.maxSteps);
      const edits = makeEdits(language, session, wanted);
      const states = record(language, program, edits);
      session.goTo(step);
      const { machine, execution, heard } = session;
      const before = structuredClone([language.state(machine), heard, execution.timeline.furthest]);
      ask({ ...session, queries: execution.queries, states, edits }, given);
      expect([language.state(machine), heard, execution.timeline.furthest]).toEqual(before);
    },
  );
  fc.assert(property, { numRuns: share * fc.readConfigureGlobal().numRuns });
}

/** The steps of a list of matches, with a later page asked for first. */
function stepsOf(matches) {
  const half = matches.total >> 1;
  const [second, first] = together([matches.page(half, Infinity), matches.page(0, half)]);
  return [...first, ...second].map(({ step }) => step);
}

describe.each(LANGUAGES)('%s', (_, language) => {
  test('the counts, the plot and the output of the whole run are those of the reference', () => {
    const zooms = fc.record({
      from: fc.nat(40),
      length: fc.nat(language.maxSteps),
      columns: fc.integer({ min: 1, max: 60 }),
    });
    check(
      language,
      zooms,
      ({ queries, states, machine, settled, execution, edits }, { from, length, columns }) => {
        settled(() => execution.lookAhead.enable());
        const visits = Array(machine.siteCount).fill(0);
        for (const { left } of states.slice(0, -1)) visits[left.site]++;
        expect([...queries.profile.visits]).toEqual(visits);
        const { output } = states.at(-1).left;
        expect(queries.profile.known).toMatchObject({
          steps: states.length - 1,
          state: 'ends',
          characters: [...output].length,
          edits: [...new Set(edits.map(({ step }) => step))],
        });

        const to = from + length;
        const [plot, text] = together([
          queries.plot({ from, to, columns }),
          queries.output.text(from, length),
        ]);
        expect(text).toBe([...output].slice(from, to).join(''));
        expect(plot[0]?.step).toBe(from < states.length ? from : undefined);
        for (const [index, { step, low, high, prints }] of plot.entries()) {
          const covered = states.slice(step, plot[index + 1]?.step ?? to + 1);
          const levels = covered.flatMap(({ found, left }, at) =>
            step + at > 0 ? [found.level, left.level] : [left.level],
          );
          const printed = covered.at(-1).left.output !== (states[step - 1]?.left.output ?? '');
          expect([low, high, prints]).toEqual([Math.min(...levels), Math.max(...levels), printed]);
        }
      },
    );
  });

  test('`when` lists the steps at which the condition turns true in the reference', () => {
    let most = 0;
    check(
      language,
      fc.tuple(language.conditions, language.conditions),
      ({ queries, states }, conditions) => {
        for (const [index, { matches }] of together(conditions.map((each) => queries.when(each))).entries()) {
          const holds = states.map(({ left }) => left).map(conditionOf(conditions[index]));
          expect(stepsOf(matches)).toEqual(
            [...holds.keys()].filter((step) => holds[step] && !holds[step - 1]),
          );
          most = Math.max(most, matches.total);
        }
      },
      0.5,
    );
    expect(most).toBeGreaterThan(language.maxSteps / 3);
  });

  test("a breakpoint's hits, their marks and a site's visits are those of the reference", () => {
    const extra = fc.tuple(breakpointsOf(language), fc.nat(20));
    check(language, extra, ({ queries, states, machine, breakpoints }, [spec, pick]) => {
      const { siteCount, steps } = machine;
      breakpoints.set('one', [requestOf({ ...spec, logMessage: 'at {steps}' }, siteCount)]);
      const zoom = { from: 0, to: states.length - 1, columns: 2000 };
      const [matches, marks, visits] = together([
        queries.hitsOf(breakpoints.bound[0]),
        queries.hitMarks(zoom, breakpoints.bound),
        queries.visits.around([pick % siteCount], steps),
      ]);
      const hits = hitsIn(states, { ...spec, setAt: steps }, language, siteCount);
      expect(finish(matches.page(0, Infinity))).toEqual(
        hits.map((step) => ({ step, message: `at ${step}` })),
      );
      expect(marks).toEqual(hits);
      const all = [...states.slice(0, -1).keys()].filter(
        (step) => states[step].left.site === pick % siteCount,
      );
      expect(visits).toEqual({
        count: all.length,
        first: all[0],
        previous: all.findLast((step) => step < steps),
        next: all.find((step) => step > steps),
        last: all.at(-1),
      });
    });
  });
});

test('the tree of a stack value or an output character is the one that the reference records', () => {
  const seen = { constants: 0, operands: 0, edits: 0, characters: 0 };
  check(NTFJ, fc.nat(1000), ({ queries, states, edits, machine, execution }, pick) => {
    /** The reference's node for the value `index` below the top at a step. */
    function expected(step: number, index: number) {
      const { state, madeAt } = states[step].left;
      const [value = 0, made] = [state.stack.at(-1 - index), madeAt.at(-1 - index)];
      if (made === undefined) return { value, step, pops: 0 };
      seen.edits += Number(made < 0);
      if (made <= 0) return { value, step: Math.max(0, -1 - made), pops: 0 };
      const { command, names } = states[made - 1].left;
      const nine = states.slice(Math.max(0, made - 9), made).map(({ left }) => left.command);
      const isConstant =
        /^[~#]{8}@$/.test(nine.join('')) && !edits.some(({ step }) => step > made - 9 && step < made);
      seen.constants += Number(isConstant);
      return {
        value,
        step: made - 1,
        pops: isConstant ? 0 : ({ '|': 2, '@': names.top > 1 ? 1 : 8 }[command] ?? 0),
      };
    }
    function compare(item, { value, step, pops }, levels: number) {
      expect([parseInt(item.value), item.proof.step, item.proof.hasPremises]).toEqual([
        value,
        step,
        pops > 0,
      ]);
      if (levels === 0) return;
      const operands = finish(premiseItems(item));
      expect(operands).toHaveLength(pops);
      seen.operands += pops;
      for (const [index, operand] of operands.entries())
        compare(operand, expected(step, index), index === pick % pops ? levels - 1 : 0);
    }

    const stack = execution.debuggee.inspector.scopes()[0].children;
    for (const index of stack.length() > 0 ? [0, 1 % stack.length(), pick % stack.length()] : []) {
      compare(
        finish(stack.at(index, PLAIN).explain(() => queries.replayer)),
        expected(machine.steps, index),
        3,
      );
    }
    const printing = [...states.slice(0, -1).keys()].filter((step) => states[step].left.command === '*');
    if (printing.length === 0) return;
    const step = printing[pick % printing.length];
    compare(
      finish(queries.outputItem(pick % printing.length)),
      { value: states[step].left.names.top, step, pops: 1 },
      2,
    );
    seen.characters++;
  });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});

test('a profile that runs short of memory claims only the steps that it has counted', () => {
  let isLow = false;
  const program = { source: '#$~^', input: [], dialect: 'spec' };
  const { execution, goTo, settled } = inProcess(NTFJ.load(program), Infinity, () => isLow);
  goTo(100_000);
  isLow = true;
  settled(() => execution.lookAhead.enable());
  const { known, visits } = execution.queries.profile;
  expect([known.state, known.steps]).toEqual(['goesOn', visits.reduce((sum, count) => sum + count)]);
  expect(known.steps).toBeLessThan(100_000);
});

test('any range of a long output is right, across the ends of pages and characters of two units', () => {
  const nearPageEnd = fc
    .tuple(fc.nat(3), fc.integer({ min: -3, max: 3 }))
    .map(([page, by]) => Math.max(0, page * OUTPUT_PAGE + by));
  const indexes = fc.oneof(nearPageEnd, fc.nat(3 * OUTPUT_PAGE));
  const alphabets = fc.array(fc.constantFrom(0x61, 0xe9, 0xffff, 0x10000, 0x1f600), {
    minLength: 1,
    maxLength: 7,
  });
  const ranges = fc.array(fc.tuple(indexes, indexes), { minLength: 5, maxLength: 5 });
  fc.assert(
    fc.property(indexes, alphabets, ranges, (length, alphabet, asked) => {
      // Each character differs from its neighbours, so that a range that is off by one shows.
      const input = Array.from({ length }, (_, index) => alphabet[index % alphabet.length] + (index % 11));
      const { execution, settled } = inProcess(
        NTFJ.load({ source: '(*~^)', input, dialect: 'spec' }),
        Infinity,
      );
      settled(() => execution.lookAhead.enable());
      const { output } = execution.queries;
      for (const [start, end] of asked.map((pair) => pair.sort((a, b) => a - b))) {
        expect(finish(output.text(start, end - start))).toBe(
          String.fromCodePoint(...input.slice(start, end)),
        );
        if (start < length)
          expect(finish(output.find(start))).toEqual({
            step: 4 * start + 2,
            character: String.fromCodePoint(input[start]),
          });
      }
    }),
    { numRuns: fc.readConfigureGlobal().numRuns / 4 },
  );
});

test('visits are right on both sides of the number of matches that is kept whole', () => {
  const nearKept = fc.integer({ min: KEPT_MATCHES - 2, max: KEPT_MATCHES + 2 });
  fc.assert(
    fc.property(nearKept, nearKept, (count, wanted) => {
      const input = Array(count).fill(1);
      const { execution, settled } = inProcess(
        NTFJ.load({ source: '(*~^)', input, dialect: 'spec' }),
        Infinity,
      );
      settled(() => execution.lookAhead.enable());
      const { visits } = execution.queries;
      const visit = Math.min(wanted, count);
      expect(finish(visits.stepOf([1], visit))).toBe(4 * visit - 3);
      expect([4 * visit - 3, 4 * visit - 2].map((step) => finish(visits.madeBy([1], step)))).toEqual([
        visit - 1,
        visit,
      ]);
    }),
    { numRuns: fc.readConfigureGlobal().numRuns / 5 },
  );
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { adapterInProcess } from '../support/in-process';
import { NTFJ, record, TNTNT } from '../support/recording';
import { ReferenceNtfj } from '../support/reference-ntfj';
import { text } from '../support/reference-tntnt';

// A program is a list of pieces: a few commands, or a proof line. Each has a comment of one letter of its own, so an
// edit of the list has only one reading, and the test knows which site became which.
const tagOf = (id: number) => String.fromCharCode(0x4e00 + id);

const FIXTURES = {
  ntfj: {
    language: NTFJ,
    piecesOf: ({ source }) =>
      source
        .replace(/\s/g, '')
        .match(/.{1,3}/g)
        .map((content, id) => ({ id, content })),
    rewrite: (content: string) => `~${[...content].reverse().join('')}`,
    render(pieces, { input, dialect }, seed: number) {
      const sites = [];
      let source = '';
      for (const { id, content } of pieces) {
        for (const [index, command] of [...content].entries()) {
          const lines = source.split('\n');
          const [line, column] = [lines.length, lines.at(-1).length + 1];
          if (new ReferenceNtfj(command, [], dialect).commands.length > 0)
            sites.push({ id, key: `${id} ${index}`, path: 'main.ntfj', line, column, endColumn: column + 1 });
          source += command;
        }
        source += tagOf(id) + [' ', '\n', '  ', ' ', '\r\n\n'][(id * seed) % 5];
      }
      const launch = { program: 'main.ntfj', input, dialect };
      return {
        sites,
        launch,
        files: { 'main.ntfj': source },
        states: record(NTFJ, { source, input, dialect }, []),
      };
    },
    /** The columns at which a cursor is on the site. */
    columnsOn: ({ endColumn }) => [endColumn],
    startingVisit: () => 1,
    isSkipped: () => false,
    shown: (adapter) =>
      adapter.request('tarpit/picture', { start: 0, count: 1000 }).rows.map(({ value }) => value),
    expected: ({ state }) => state.stack.toReversed().slice(0, 1000),
  },
  tntnt: {
    language: TNTNT,
    piecesOf: ({ lines }) => lines.map((content, id) => ({ id, content, isIncluded: id === 2 || id === 3 })),
    rewrite: (content) => ({ ...content, life: content.life === undefined ? 5 : undefined }),
    /** The third and fourth lines stand in a file that is included once or twice. */
    render(pieces, { input }, _seed: number, copies: number) {
      const texts = { 'main.tntnt': ['$n:S:Z;'], 'lib.tntnt': ['// A library'] };
      const add =
        (path: string) =>
        ({ id, content }) => {
          const written = `  ${content.life === undefined ? '' : `$t(${content.life}) `}${text(content.tree)}`;
          const line = texts[path].push(`${written} // ${tagOf(id)}`);
          return { id, content, key: `${id}`, path, line, column: 3, endColumn: written.length + 1 };
        };
      const own = pieces.filter(({ isIncluded }) => !isIncluded);
      const head = own.filter(({ id }) => id % 100 < 2).map(add('main.tntnt'));
      const included = pieces.filter(({ isIncluded }) => isIncluded).map(add('lib.tntnt'));
      texts['main.tntnt'].push(...Array(copies).fill('$i:lib.tntnt;'));
      const tail = own.filter(({ id }) => id % 100 >= 2).map(add('main.tntnt'));
      const sites = [...head, ...Array(copies).fill(included).flat(), ...tail];
      return {
        sites,
        launch: { program: 'main.tntnt', input: text(input) },
        files: Object.fromEntries(Object.entries(texts).map(([path, lines]) => [path, lines.join('\n')])),
        states: record(TNTNT, { lines: sites.map(({ content }) => content), input }, []),
      };
    },
    columnsOn: ({ endColumn }) => [1, 4, endColumn, endColumn + 3],
    startingVisit: (steps, states) =>
      steps.findIndex((step) => provedCount(states[step + 1].left.lastStep) > 0) + 1 || steps.length,
    isSkipped: ({ lastStep }) => provedCount(lastStep) === 0 && !lastStep.restated,
    shown: (adapter) => adapter.request('tarpit/picture', { start: 0, count: 1000 }).total,
    expected: ({ level }) => level,
  },
};

/** Quick enough to end turns and slices all the time, and slow enough that the look ahead reaches the step limit. */
const CLOCK = { tickMs: 0.4 };

const provedCount = ({ added, renewed }) => added.length + renewed.length;

/** The steps just before each visit of a site or of its copies. */
function visitsOf({ states, sites }, key: string) {
  return [...states.slice(0, -1).keys()].filter((step) => sites[states[step].left.site].key === key);
}

/** The site itself if it runs, or else the nearest before it that does. */
function runningAtOrBefore(program, key: string | undefined) {
  const index = program.sites.findIndex((site) => site.key === key);
  const ran = new Set(program.states.slice(0, -1).map(({ left }) => left.site));
  return program.sites.findLast((_, at) => at <= index && ran.has(at));
}

describe.each(Object.entries(FIXTURES))('%s', (_, fixture) => {
  const { language } = fixture;
  const { maxSteps } = language;
  const shortOrLong = fc.constantFrom(maxSteps, maxSteps, 5);

  test('the state at the cursor, and the cursor of a step, are those of the reference', () => {
    const seen = { later: 0, past: 0, never: 0 };
    const moves = fc.array(
      fc.tuple(fc.nat(500), fc.option(fc.integer({ min: 1, max: 12 }), { nil: undefined, freq: 3 })),
      { minLength: 4, maxLength: 4 },
    );
    fc.assert(
      fc.property(language.programs, fc.nat(4), moves, shortOrLong, (given, seed, picks, limit) => {
        const program = fixture.render(fixture.piecesOf(given), given, seed, 1 + (seed % 2));
        const { sites, files, launch } = program;
        const states = (program.states = program.states.slice(0, limit + 1));
        const adapter = adapterInProcess(files, { ...launch, live: true, maxSteps: limit }, CLOCK);
        adapter.request('tarpit/knownRun');
        for (const [pick, wanted] of picks) {
          const site = sites[pick % sites.length];
          const columns = fixture.columnsOn(site);
          const cursor = adapter.request('tarpit/goToCursor', {
            ...site,
            column: columns[pick % columns.length],
            visit: wanted,
          });
          const running = runningAtOrBefore(program, site.key);
          const steps = visitsOf(program, running.key);
          const visit = Math.min(wanted ?? fixture.startingVisit(steps, states), steps.length);
          const step = steps[visit - 1] + 1;
          const runs = running.key === site.key;
          const { path, line, column, endColumn } = site;
          expect(cursor).toMatchObject({
            step,
            place: { source: { path }, line, column, endColumn },
            visit: runs ? visit : 0,
            visits: runs ? steps.length : 0,
            isFinal: true,
          });
          if (runs) expect(cursor.note !== undefined).toBe(fixture.isSkipped(states[step].left));
          else expect(cursor.note).toContain('never runs');
          expect([adapter.steps(), fixture.shown(adapter)]).toEqual([
            step,
            fixture.expected(states[step].left),
          ]);
          seen.later += Number(visit > 1);
          seen.past += Number(wanted > visit);
          seen.never += Number(!runs);

          const anyStep = 1 + (pick % (states.length - 1));
          adapter.request('tarpit/goToStep', { step: anyStep });
          const ran = sites[states[anyStep - 1].left.site];
          const { place, ...told } = adapter.request('tarpit/cursor');
          expect([place.source.path, place.line, place.column]).toEqual([ran.path, ran.line, ran.column]);
          const all = visitsOf(program, ran.key);
          expect(told).toMatchObject({
            step: anyStep,
            visit: all.indexOf(anyStep - 1) + 1,
            visits: all.length,
          });
          const end = { path: ran.path, line: place.endLine, column: place.endColumn, visit: told.visit };
          expect(adapter.request('tarpit/goToCursor', end)).toEqual({ place, ...told });
        }
      }),
      { numRuns: fc.readConfigureGlobal().numRuns / 2 },
    );
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
  });

  test('after any edits, reload pauses at the same place in the reference run of the new text', () => {
    const seen = { same: 0, last: 0, gone: 0, end: 0 };
    const kinds = fc.array(fc.constantFrom('keep', 'keep', 'keep', 'insert', 'delete', 'rewrite'), {
      minLength: 7,
      maxLength: 7,
    });
    const steps = fc.oneof(fc.nat(25), fc.nat(maxSteps), fc.nat(maxSteps), fc.nat(2 * maxSteps));
    fc.assert(
      fc.property(
        language.programs,
        fc.nat(4),
        fc.nat(4),
        kinds,
        steps,
        (given, seed, newSeed, wanted, at) => {
          const pieces = fixture.piecesOf(given);
          const old = fixture.render(pieces, given, seed, 1 + (seed % 2));
          const step = Math.min(at, old.states.length - 1);
          const site = step < old.states.length - 1 ? old.sites[old.states[step].left.site] : undefined;
          const edits = pieces.map(({ id }) => (id === 0 ? 'keep' : wanted[id % 7]));
          if (site && edits[site.id] === 'rewrite') edits[site.id] = 'keep';
          // Beside another edit, a deleted piece could as well have been rewritten.
          const isGone = site && edits[site.id] === 'delete';
          if (isGone) edits[site.id - 1] = edits[site.id + 1] = 'keep';
          const edited = pieces.flatMap((piece) => {
            const rewritten = { ...piece, content: fixture.rewrite(piece.content) };
            // The inserted piece is a copy, so that identical neighbours are common.
            const copy = { ...piece, id: piece.id + 1000 };
            return { keep: [piece], insert: [copy, piece], delete: [], rewrite: [rewritten] }[
              edits[piece.id]
            ];
          });
          const now = fixture.render(edited, given, newSeed, 1 + (seed % 2));

          const adapter = adapterInProcess(old.files, { ...old.launch, maxSteps, stopAtStep: step }, CLOCK);
          expect(adapter.steps()).toBe(step);
          const { note } = adapter.request('tarpit/reload', { buffers: now.files });

          let [expected, kind] = [now.states.length - 1, 'end'];
          if (site) {
            const visit = visitsOf(old, site.key).indexOf(step) + 1;
            const before = now.sites.findLast(({ id }) => id % 1000 < site.id);
            const running = runningAtOrBefore(now, isGone ? before?.key : site.key);
            const all = running ? visitsOf(now, running.key) : [0];
            expected = all[Math.min(visit, all.length) - 1];
            kind = running?.key !== site.key ? 'gone' : visit > all.length ? 'last' : 'same';
          }
          expect([adapter.steps(), fixture.shown(adapter)]).toEqual([
            expected,
            fixture.expected(now.states[expected].left),
          ]);
          expect(note ?? '').toMatch(
            { same: /^$/, end: /^$/, last: /its last visit/, gone: /is gone|never runs/ }[kind],
          );
          seen[kind]++;
        },
      ),
    );
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
  });
});

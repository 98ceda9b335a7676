import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openTntnt } from '../support/lsp-fixture';
import {
  debris,
  resultOf,
  tntntSource,
  unlessRefused,
  withCursor,
  withoutSpace,
} from '../support/lsp-programs';
import { tntntPrograms, tntntSource as sourceOf } from '../support/programs';
import { text as textOfTree } from '../support/reference-tntnt';

describe('TNTNT', () => {
  const run = (text: string) => resultOf('tntnt', text, 40);

  test('formatting is idempotent, changes only white space, and keeps the errors', () => {
    const codes = (text: string) =>
      openTntnt(text, { settings: NO_CHECK })
        .diagnostics()
        .map(({ code }) => code);
    fc.assert(
      fc.property(fc.oneof(tntntSource, debris), (source) => {
        const formatted = openTntnt(source, { settings: NO_CHECK }).format('  ');
        expect(openTntnt(formatted, { settings: NO_CHECK }).format('  ')).toBe(formatted);
        expect(withoutSpace(formatted)).toBe(withoutSpace(source));
        expect(codes(formatted).sort()).toEqual(codes(source).sort());
      }),
    );
  });

  test('formatting keeps the result', () => {
    fc.assert(
      fc.property(tntntSource, (source) => {
        expect(run(source)).toBeDefined();
        expect(run(openTntnt(source, { settings: NO_CHECK }).format('  '))).toEqual(run(source));
      }),
    );
  });

  test('the actions on parentheses and macros keep the result', () => {
    fc.assert(
      fc.property(tntntSource, fc.nat(), (source, at) => {
        const { actions, selection, edited } = openTntnt(withCursor(source, at % source.length), {
          settings: NO_CHECK,
        });
        const offered = actions(selection);
        fc.pre(offered.length > 0);
        for (const action of offered) expect(run(edited(action.edits()))).toEqual(run(source));
      }),
    );
  });

  test('renaming keeps the result, but for the name', () => {
    fc.assert(
      fc.property(tntntSource, fc.nat(), fc.constantFrom('New', '#new', 'b'), (source, at, name) => {
        const { prepareRename, rename, edited } = openTntnt(source, { settings: NO_CHECK });
        const { start, end } = unlessRefused(() => prepareRename(at % source.length));
        const after = run(edited(unlessRefused(() => rename(start, name))));
        const old = run(source);
        const renamed = (theorem: string) =>
          theorem.replace(/[^(),]+/g, (word) => (word === source.slice(start, end) ? name : word));
        expect(after).toEqual({ ...old, state: old.state.map(renamed) });
      }),
    );
  });

  test('missing lines make their line follow, and leave all else as it was', () => {
    const settings = { tntnt: { liveCheck: { maxSteps: 200 } } };
    let offers = 0;
    fc.assert(
      fc.property(tntntPrograms, fc.nat(), ({ lines, input }, choice) => {
        const source = sourceOf(lines.filter((_, at) => at !== 1 + (choice % lines.length)));
        const check = (text: string) => {
          const fixture = openTntnt(text, { input: textOfTree(input), settings });
          const follows = fixture.hints(fixture.whole).map(({ label }) => label.startsWith('✓'));
          return { ...fixture, follows, halt: /^Halts with \d+/.exec(fixture.lenses()[0].title)?.[0] };
        };
        const before = check(source);
        for (const site of before.follows.keys()) {
          const start = before.file.lineStart(site + 1);
          const fix = before
            .actions({ ...before.whole, start, end: start })
            .find(({ kind }) => kind === 'quickfix');
          if (!fix) continue;
          offers++;
          const after = check(before.edited(fix.edits()));
          const added = after.follows.length - before.follows.length;
          const wanted = before.follows.toSpliced(site, 1, ...Array(added + 1).fill(true));
          expect(wanted.filter((follows, at) => follows && !after.follows[at])).toEqual([]);
          expect(after.halt).toBe(before.halt ?? after.halt);
        }
      }),
    );
    expect(offers).toBeGreaterThan(0);
  });

  test('the fix of a bracket leaves fewer unmatched', () => {
    const unmatched = (text: string) =>
      openTntnt(text, { settings: NO_CHECK })
        .diagnostics()
        .filter(({ code }) => code === 'unmatched-paren').length;
    fc.assert(
      fc.property(debris, (source) => {
        const { actions, whole, edited } = openTntnt(source, { settings: NO_CHECK });
        const fixes = actions(whole).filter((action) => action.fixes);
        fc.pre(fixes.length > 0);
        for (const fix of fixes) expect(unmatched(edited(fix.edits()))).toBeLessThan(unmatched(source));
      }),
    );
  });

  test('the lens agrees with a run', () => {
    fc.assert(
      fc.property(tntntSource, (source) => {
        const { end, output } = run(source);
        const [{ title }] = openTntnt(source, {
          settings: { tntnt: { liveCheck: { maxSteps: 40 } } },
        }).lenses();
        expect(title).toContain(
          end === 'halted' ? `Halts with ${output.trim()} ` : end ? 'Stuck' : 'Undecided',
        );
      }),
    );
  });
});

const NO_CHECK = { tntnt: { liveCheck: { enabled: false } } };

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { spellConstant } from '../../languages/ntfj/constants';
import { DIALECTS, type Dialect } from '../../languages/ntfj/program';
import { openNtfj } from '../support/lsp-fixture';
import {
  debris,
  ntfjSource,
  resultOf,
  unlessRefused,
  withCursor,
  withoutSpace,
} from '../support/lsp-programs';

describe('NTFJ', () => {
  const dialects = fc.constantFrom(...DIALECTS);
  const open = (source: string, dialect: Dialect) => openNtfj(source, { settings: { ntfj: { dialect } } });

  /** A rewrite may change the number of steps, so of an endless run only the start of the output compares. */
  function expectSameResult(before: string, after: string, dialect: Dialect) {
    const [old, fresh] = [resultOf('ntfj', before, 500, dialect), resultOf('ntfj', after, 20_000, dialect)];
    if (old.end) expect({ ...fresh, steps: 0 }).toEqual({ ...old, steps: 0 });
    else expect(fresh.output.slice(0, old.output.length)).toBe(old.output);
  }

  test('formatting is idempotent and changes only white space', () => {
    fc.assert(
      fc.property(fc.oneof(ntfjSource, debris), (source) => {
        const formatted = openNtfj(source).format('  ');
        expect(openNtfj(formatted).format('  ')).toBe(formatted);
        expect(withoutSpace(formatted)).toBe(withoutSpace(source));
      }),
    );
  });

  test('formatting and minifying keep the result, in the spec dialect step for step', () => {
    fc.assert(
      fc.property(ntfjSource, dialects, fc.boolean(), (source, dialect, minifies) => {
        const { format, minify, edited } = open(source, dialect);
        const after = unlessRefused(() => (minifies ? edited(minify()) : format('\t')));
        if (dialect === 'original') expectSameResult(source, after, dialect);
        else expect(resultOf('ntfj', after, 500)).toEqual(resultOf('ntfj', source, 500));
      }),
    );
  });

  test('the nine commands keep the result', () => {
    fc.assert(
      fc.property(ntfjSource, dialects, (source, dialect) => {
        const { minifyToNine, edited } = open(source, dialect);
        expectSameResult(source, edited(unlessRefused(minifyToNine).edits), dialect);
      }),
    );
  });

  test('the actions that hold on any stack keep the result', () => {
    fc.assert(
      fc.property(ntfjSource, dialects, fc.nat(), fc.nat(), (source, dialect, at, choice) => {
        const { actions, selection, edited } = open(withCursor(source, at % (source.length + 1)), dialect);
        const exact =
          /^Replace .*`(#|~~\||\$|~\|:\|\{)`$|^Add `\)` at the end of the program|^Remove this `\)`/;
        const offered = actions(selection).filter(
          ({ title }) => exact.test(title) && !title.includes('`~|:||`'),
        );
        fc.pre(offered.length > 0);
        expectSameResult(
          source,
          edited(unlessRefused(() => offered[choice % offered.length].edits())),
          dialect,
        );
      }),
    );
  });

  test('a target is reached on either side of what a byte holds', () => {
    fc.assert(
      fc.property(fc.integer({ min: 245, max: 257 }), dialects, (target, dialect) => {
        // The jump passes over the `*`s to the last `#`, which the longer first command moves to `target`.
        const source = `‸#${spellConstant(target - 2)}^`.padEnd(target - 1, '*') + '#';
        const after = open(source, dialect).after('Replace `#`');
        expectSameResult(source.slice(1), after, dialect);
      }),
    );
  });

  test('inserted text adds to the output and to nothing else', () => {
    fc.assert(
      fc.property(ntfjSource, dialects, fc.nat(), (source, dialect, at) => {
        const { insertText, edited } = open(source, dialect);
        const old = resultOf('ntfj', source, 500, dialect);
        fc.pre(old.end !== undefined);
        const after = edited(unlessRefused(() => insertText(at % (source.length + 1), '☃')));
        const { output, state, end } = resultOf('ntfj', after, 20_000, dialect);
        expect([end, output.replaceAll('☃', ''), state]).toEqual([old.end, old.output, old.state]);
      }),
    );
  });
});

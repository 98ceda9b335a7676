import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../languages/common/edits';
import { UserError } from '../../languages/common/errors';
import { SourceFile } from '../../languages/common/source';
import { spellConstant } from '../../languages/ntfj/constants';
import { readNtfj } from '../../languages/ntfj/document';
import { type Dialect, DIALECTS } from '../../languages/ntfj/program';
import { inEveryDialect } from '../../languages/ntfj/rewrite/every-dialect';
import { formatNtfj } from '../../languages/ntfj/rewrite/format';
import { link } from '../../languages/ntfj/rewrite/link';
import { minify, minifyToNine } from '../../languages/ntfj/rewrite/minify';
import { renameLabel } from '../../languages/ntfj/rewrite/rename';
import { behaviourOf, labelledProgram } from '../support/labelled-programs';
import { closeName } from '../support/names';

const read = (source: string, dialect: Dialect = 'spec') => readNtfj(new SourceFile('', source), dialect);
const linked = (source: string, dialect?: Dialect) => applyEdits(source, link(read(source, dialect)));
const formatted = (source: string, dialect?: Dialect) => formatNtfj(read(source, dialect), '  ');
const labelWarnings = (source: string, dialect?: Dialect) =>
  read(source, dialect)
    .parseDiagnostics.map(({ code }) => code)
    .filter((code) => !code.endsWith('paren'));
const number = spellConstant;

describe('linking', () => {
  test.each([
    ['<again> ( * ^->again )', '<again> ( * ~^->again )'],
    ['* <a> * ^ \t->a', '* <a> * #^ \t->a'],
    ['^->end * <end>', `${number(11)}^->end * <end>`],
    ['<a> ^->a', '<a> ~^->a'],
    ['** <é_1-x> * #^->e\u0301_1-x', `** <é_1-x> * ${number(2)}^->e\u0301_1-x`],
    [`<a> * ${number(300)}^->a`, '<a> * ~^->a'],
    // An operand that is right stays as it is spelled.
    [`<a> * ${number(0)}^->a`, `<a> * ${number(0)}^->a`],
    ['* <a> * ~~|^->a', '* <a> * ~~|^->a'],
    // Only the last value is the operand, and only with no white space in or after it.
    ['<a> ##^->a', '<a> #~^->a'],
    ['<a> # ^->a', '<a> # ~^->a'],
    ['<a> ~~~~ ~~~~@^->a', '<a> ~~~~ ~~~~@~^->a'],
    ['<a> #:^->a', '<a> #:~^->a'],
    [`^->a <a> * ${number(1)}^`, `${number(10)}^->a <a> * ${number(10)}^`],
    // Nothing moves, so the computed jump is safe.
    ['* <a> / ^ ~^->a', '* <a> / ^ #^->a'],
    ['/^ <a> <a> a->b ^\n->c ^-> d', '/^ <a> <a> a->b ^\n->c ^-> d'],
  ])('%j', (source, expected) => {
    expect(linked(source)).toBe(expected);
  });

  test.each([
    ['^->b <a>', 'line 1, column 1 names the label `b`, which is not defined'],
    ['<a> * <a> ^->a', 'defined more than once'],
    ['<a> /^ ^->a', 'the jump at line 1, column 6 is computed'],
    [`<a> /^ ${number(9)}^->a`, 'is computed'],
    ['^->a ~<a>^', 'a jump enters its operand halfway'],
  ])('%j is refused', (source, reason) => {
    expect(() => linked(source)).toThrow(reason);
  });

  test('a result over the size limit is refused', () => {
    expect(() => linked(`^->a${' '.repeat(2 ** 23 - 10)}<a>`)).toThrow(
      'result would be over the limit of 8 MiB',
    );
  });

  test.each(DIALECTS)('in the %s dialect, every target near a change of length is reached', (dialect) => {
    for (const edge of [255, 32_767]) {
      for (let filler = edge - 36; filler <= edge; filler += edge > 255 ? 3 : 1) {
        const source = `^->b0${'*'.repeat(filler)}<b0>#`;
        expect(behaviourOf(linked(source, dialect), dialect)).toEqual(behaviourOf('#', dialect));
      }
    }
  });

  test('an operand is no longer than its target needs, so 255 is one byte', () => {
    fc.assert(
      fc.property(
        fc.oneof(fc.integer({ min: 250, max: 260 }), fc.integer({ min: 32_764, max: 32_770 })),
        (target) => {
          const start = `${'*'.repeat(target)}<a>`;
          expect(linked(`${start}^->a`).slice(start.length)).toBe(`${number(target)}^->a`);
        },
      ),
      { numRuns: 60 },
    );
    expect(number(255)).toBe('########@');
  });

  test('one operand that grows can push the next target over the edge, again and again', () => {
    const names = Array.from({ length: 12 }, (_, index) => `b${index}`);
    const source = `${names.map((name) => `^->${name}`).join(' ')} ${'*'.repeat(48)}${names.map((name) => `<${name}>********`).join('')}`;
    const result = linked(source);
    expect([labelWarnings(result), result.match(/@/g).length]).toEqual([[], 24]);
  });

  test('under the original dialect, an operand across lines keeps its CR and LF apart', () => {
    // The second jump's operand, 30, is longer than it needs to be, and leads to the last command.
    const source = '^->b0<b0>~~~~~~~~@~~#\r#\n##~@^*#';
    expect(behaviourOf(linked(source, 'original'), 'original')).toEqual(behaviourOf('#', 'original'));
  });
});

test("a constant jump's operand pushes its value and does nothing else", () => {
  const pieces = fc.array(fc.constantFrom(...'~~##|:$@{}%', '~~~~~#~', '~{', '#}'), { maxLength: 8 });
  fc.assert(
    fc.property(pieces, (list) => {
      const source = `~${list.join('')}^`;
      const [jump] = read(source).jumps;
      fc.pre(jump !== undefined);
      const [before, after] = [jump.first, jump.site].map(
        (end) => behaviourOf(source.slice(0, end), 'spec').stack,
      );
      expect(after).toEqual([...before, jump.operand]);
    }),
  );
});

test('in any jumble of labels, linking leaves no warning, and formatting changes no label or operand', () => {
  const piece = fc.constantFrom(
    ...'~#|^*():$<>- \n\r\t\fa',
    '<a>',
    '<b>',
    '^->a',
    '^ ->b',
    '->a',
    '~~~~~#~#@',
    '~~~~',
  );
  const labelsOf = (source: string) => {
    const { labels } = read(source);
    return [labels.definitions, labels.uses].map((list) => list.map(({ name, site }) => [name, site]));
  };
  const linkedOrRefused = (source: string, dialect?: Dialect) => {
    try {
      return linked(source, dialect);
    } catch (error) {
      if (error instanceof UserError) return undefined;
      throw error;
    }
  };
  fc.assert(
    fc.property(
      fc.array(piece, { maxLength: 14, size: 'max' }),
      fc.constantFrom(...DIALECTS),
      (list, dialect) => {
        const source = `${list.join('')}${list.includes('<a>') ? '' : '<a>'}`;
        const result = linkedOrRefused(source, dialect);
        if (result !== undefined)
          expect([labelWarnings(result, dialect), linked(result, dialect)]).toEqual([[], result]);
        const laidOut = formatted(source);
        expect([labelsOf(laidOut), formatted(laidOut)]).toEqual([labelsOf(source), laidOut]);
        const [before, after] = [source, laidOut].map((text) => read(linkedOrRefused(text) ?? '').commands);
        expect(after).toBe(before);
      },
    ),
  );
});

test('a rename is refused just when the name is taken, and else changes that name alone', () => {
  const mention = fc.record({ name: closeName, isJump: fc.boolean() });
  const namesIn = (source: string) => source.match(/(?<=<|->)[^\s>]+/g).map((name) => name.normalize());
  fc.assert(
    fc.property(fc.array(mention, { minLength: 1 }), closeName, (mentions, newName) => {
      const source = mentions.map(({ name, isJump }) => (isJump ? `~^->${name}` : `<${name}>`)).join(' ');
      const names = namesIn(source);
      const [from, to] = [names[0], newName.normalize()];
      const rename = () => renameLabel(read(source), source.indexOf(mentions[0].name), newName);
      if (to !== from && names.includes(to)) expect(rename).toThrow('is in use');
      else
        expect(namesIn(applyEdits(source, rename()))).toEqual(
          names.map((name) => (name === from ? to : name)),
        );
    }),
  );
});

test('what is rewritten for both dialects behaves as before in each', () => {
  const jump = fc.oneof(
    fc.constant('/^'),
    fc.nat(24).map((to) => `${number(to)}^`),
  );
  const piece = fc.oneof(fc.constantFrom(...'#*%() \n', ' x '), jump);
  // The real rewrites seldom give the same commands in two layouts, which is where the jumps must be compared.
  const spaceInSpec =
    (at: number) =>
    ({
      program: {
        dialect,
        file: { text },
      },
    }) =>
      dialect === 'spec' ? `${text.slice(0, at)} ${text.slice(at)}` : text;
  const rewrites = fc.oneof(
    fc.constantFrom(
      minify,
      (document) => formatNtfj(document, '  '),
      (document) => minifyToNine(document).text,
    ),
    fc.nat(12).map(spaceInSpec),
  );
  let accepted = 0;
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 6 }), rewrites, (pieces, rewrite) => {
      // Each round prints, so that an endless loop is cut short by its output.
      const source = `/*#*${pieces.join(':*')}/*#*`;
      const outputs = (text: string) =>
        DIALECTS.map((dialect) => behaviourOf(text, dialect, { maxSteps: 20_000 }).output);
      let result: string;
      try {
        result = inEveryDialect(read(source), DIALECTS, rewrite, String);
      } catch (error) {
        if (error instanceof UserError) return;
        throw error;
      }
      accepted++;
      expect(outputs(result)).toEqual(outputs(source));
    }),
  );
  expect(accepted).toBeGreaterThan(20);
});

describe('the nine commands', () => {
  test.each([
    ['# a $ ` b', '~~|~|:|{', undefined],
    ['*', '*', 'The nine commands cannot spell `*`, so it stays.'],
    ['%/*', '%/*', 'The nine commands cannot spell `*`, `/` and `%`, so they stay.'],
    ['`: #^', ':~^', undefined],
    ['| ^', '|^', undefined],
  ])('%j', (source, text, note) => {
    expect(minifyToNine(read(source))).toEqual({ text, note });
  });

  test('under the original dialect, `%` is a comment', () => {
    expect(minifyToNine(read('~%', 'original'))).toEqual({ text: '~', note: undefined });
  });

  test.each([
    ['#/^', 'is computed'],
    ['`/^', 'is computed'],
    ['<a> $ ^->a', 'Link the program first'],
  ])('%j is refused', (source, reason) => {
    expect(() => minifyToNine(read(source))).toThrow(reason);
  });
});

describe('random programs with labels', () => {
  /** Nothing here may be refused. Each run is long, so there are fewer than usual. */
  function forEach(check: (source: string, dialect: Dialect) => void) {
    const numRuns = Math.ceil(fc.readConfigureGlobal().numRuns / 4);
    fc.assert(
      fc.property(labelledProgram, ({ source, dialect }) => check(source, dialect)),
      { numRuns, endOnFailure: true },
    );
  }

  test('once linked, they go where their labels say, and linking again changes nothing', () => {
    forEach((source, dialect) => {
      const result = linked(source, dialect);
      expect(behaviourOf(result, dialect)).toEqual(behaviourOf(source, dialect, { byLabels: true }));
      expect(labelWarnings(result, dialect)).toEqual([]);
      expect(link(read(result, dialect))).toEqual([]);
      expect(result.replace(/[~#|@${]/g, '')).toBe(source.replace(/[~#|@${]/g, ''));
    });
  });

  test('formatted, they behave as before and are still linked', () => {
    forEach((source, dialect) => {
      const before = linked(source, dialect);
      const after = formatted(before, dialect);
      expect(behaviourOf(after, dialect)).toEqual(behaviourOf(before, dialect));
      expect(labelWarnings(after, dialect)).toEqual([]);
      expect(formatted(after, dialect)).toBe(after);
    });
  });

  test('formatting before linking changes no operand', () => {
    forEach((source, dialect) => {
      fc.pre(dialect === 'spec');
      expect(read(linked(formatted(source))).commands).toBe(read(linked(source)).commands);
    });
  });

  test('minified and reduced, they behave as before', () => {
    forEach((source, dialect) => {
      const before = read(linked(source, dialect), dialect);
      const expected = behaviourOf(before.program.file.text, dialect);
      expect(behaviourOf(minify(before), dialect)).toEqual(expected);
      const { text } = minifyToNine(before);
      expect(text).toMatch(/^[|~^@():{}*/%]*$/);
      expect(behaviourOf(text, dialect)).toEqual(expected);
      expect(minifyToNine(read(text, dialect)).text).toBe(text);
    });
  });

  test('with a label renamed, they behave as before', () => {
    forEach((source, dialect) => {
      const before = linked(source, dialect);
      const after = applyEdits(
        before,
        renameLabel(read(before, dialect), before.indexOf('<b0>'), 'a-longer-name'),
      );
      expect(after).not.toMatch(/[<>]b0\b/);
      expect(behaviourOf(after, dialect)).toEqual(behaviourOf(before, dialect));
      expect(labelWarnings(after, dialect)).toEqual([]);
    });
  });
});

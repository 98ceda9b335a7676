import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { UserError } from '../../languages/common/errors';
import { SourceFile, textOf } from '../../languages/common/source';
import { parseNtfj } from '../../languages/ntfj/parser';
import { compileLogMessage } from '../../debugger/breakpoints/modifiers';
import { debuggeeOf } from '../../debugger/run/languages';
import { PLAIN } from '../../debugger/roles/items';
import { compileWatch } from '../../debugger/roles/watches';
import { eagerNtfj, loadTntnt } from '../support/programs';

/** In `marked`, «…» surrounds the range of each expected diagnostic. */
function check(parse, marked: string, codes: string[]) {
  const source = marked.replace(/[«»]/g, '');
  const { diagnostics } = parse(source);
  const withMarks = diagnostics.reduceRight(
    (text, { span }) =>
      `${text.slice(0, span.start)}«${text.slice(span.start, span.end)}»${text.slice(span.end)}`,
    source,
  );
  expect([withMarks, diagnostics.map(({ code }) => code)]).toEqual([marked, codes]);
}

const ntfj = (source: string, dialect?) => parseNtfj(new SourceFile('a.ntfj', source), dialect);

test.each([
  ['(#)(~)', []],
  ['«)»#«(»', ['unmatched-paren', 'unmatched-paren']],
  ['(«(»#))', ['nested-paren']],
  ['«(»«(»#)', ['unmatched-paren', 'nested-paren']],
])('NTFJ %s', (marked, codes) => check(ntfj, marked, codes));

describe('TNTNT', () => {
  test.each([
    ['F(a)\n«F»(a,b)\n«F»\nF a «b»', ['arity', 'arity', 'arity']],
    ['Imp«(»a,b\nG(c)«)»\n«Imp» a', ['unmatched-paren', 'unmatched-paren', 'arity']],
    ['d«]»\n«[»a\nN([b\nc])', ['unmatched-paren', 'unmatched-paren']],
    ['F(«)»\nG(a,«)»\n«(»a)', ['syntax', 'syntax', 'syntax']],
    ['a «{}» «$x»\n«$t(x)» b', ['syntax', 'syntax', 'syntax']],
    ['Imp a «$t(1)» b\n$t(1) a «$t(2)»\n«$t(3)»', ['syntax', 'syntax', 'syntax']],
    ['«+And»\n«+»\n+«Void» a', ['arity', 'syntax', 'arity']],
    ['$m:«Imp»:a;\n$m:M:«$t(1)» a;\nb', ['macro', 'macro']],
    ['«$m:M:»a\n$n:S:Z; «b»\nc «$i:d;»', ['syntax', 'syntax', 'syntax']],
    ['$n:«Imp»:Z;\nN([«$n:S:Z;»])', ['arity', 'macro']],
    ['$i: «gone.tntnt» ;\n«$i:;»', ['include', 'include']],
    ['$m : M : F ( $1 ) ; // free space\n$t ( 2 ) M\u00a0a', []],
  ])('%j', (marked, codes) => check(loadTntnt, marked, codes));

  test('an arity error leads to the use that set the arity, also in another file', () => {
    const [{ related }] = loadTntnt('$i:lib.tntnt;\nF(a,b)', '', { 'lib.tntnt': 'G\nF(a)' }).diagnostics;
    expect([related[0].span.file.path, related[0].span.start, textOf(related[0].span)]).toEqual([
      'lib.tntnt',
      2,
      'F',
    ]);
  });

  test('a file included twice reports its errors once', () => {
    expect(loadTntnt('$i:lib.tntnt;\n$i:lib.tntnt;', '', { 'lib.tntnt': 'Imp a' }).diagnostics).toHaveLength(
      1,
    );
  });

  test.each([
    ['$c', 'macro'],
    ['Now', 'macro'],
    ['$a', 'macro'],
    ['$t(1) a', 'macro'],
    ['$n:S:Z;', 'macro'],
    ['a\nb', 'syntax'],
    ['Bare(a)', 'arity'],
  ])('the input %j is refused', (input, code) => {
    expect(loadTntnt('$m:Now:At($c);\nBare', input).diagnostics).toMatchObject([
      { code, span: { file: { path: 'input' } } },
    ]);
  });
});

describe('on any text', () => {
  const soup = (words: string[]) =>
    fc
      .array(
        fc.oneof(
          { weight: 9, arbitrary: fc.constantFrom(...words) },
          fc.string({ unit: 'binary', maxLength: 2 }),
        ),
        { maxLength: 25, size: 'max' },
      )
      .map((parts) => parts.join(''));
  const TNTNT_WORDS = [
    ...'(),,[]+;?:\n\n\r  ',
    ...'Imp And F M a #x 12 $m:M: $n:S:Z; $i:lib.tntnt; $i:main.tntnt; $t(1) $c $a $1 $2 $ //'.split(' '),
    'F(a)',
  ];
  const MANY = { numRuns: 10 * fc.readConfigureGlobal().numRuns };

  test('the parsers give ranges inside the text, and what they accept runs', () => {
    fc.assert(
      fc.property(
        soup(TNTNT_WORDS),
        soup(TNTNT_WORDS),
        soup([...'()#~\r\n%']),
        (source, included, commands) => {
          const { run, diagnostics } = loadTntnt(source, '', { 'lib.tntnt': included });
          for (const { span } of [
            ...diagnostics,
            ...ntfj(commands).diagnostics,
            ...ntfj(commands, 'original').diagnostics,
          ]) {
            expect(0 <= span.start && span.start <= span.end && span.end <= span.file.text.length).toBe(true);
          }
          expect(run === undefined).toBe(diagnostics.length > 0);
          run?.machine.run(5);
        },
      ),
      MANY,
    );
  });

  test('a watch or a log message gives a value or a message for the user', () => {
    const targets = [
      { language: 'ntfj', machine: eagerNtfj({ source: '#', input: [1, 2], dialect: 'spec' }) },
      loadTntnt('F(a)').run,
    ].map(debuggeeOf);
    const words = [
      ...'()[]{}"\'?:,.+-*/%<!&| ',
      ...'top stack count output steps F 0 1.5 0x == && this null'.split(' '),
    ];
    fc.assert(
      fc.property(soup(words), fc.constantFrom(...targets), (text, target) => {
        for (const use of [
          () => compileWatch(text, target.watches).show(PLAIN).value,
          () => compileLogMessage(text, target.watches)(),
        ]) {
          let outcome;
          try {
            outcome = use();
          } catch (error) {
            outcome = error;
          }
          expect(typeof outcome === 'string' || outcome instanceof UserError, String(outcome)).toBe(true);
        }
      }),
      MANY,
    );
  });
});

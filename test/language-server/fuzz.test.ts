import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Features } from '../../language-server/language';
import type { Edit } from '../../languages/common/edits';
import { UserError } from '../../languages/common/errors';
import type { SourceFile, Span } from '../../languages/common/source';
import { openNtfj, openTntnt } from '../support/lsp-fixture';
import { debris, ntfjSource } from '../support/lsp-programs';

/** Asks for every feature. Each may refuse, but none may throw anything else or point outside its file. */
function exercise(features: Features, file: SourceFile, offsets: readonly number[]) {
  const whole = { file, start: 0, end: file.text.length };
  const inside = (span: Span | undefined, own?: SourceFile) => {
    if (!span) return;
    const fits = 0 <= span.start && span.start <= span.end && span.end <= span.file.text.length;
    if (!fits || span.file !== (own ?? span.file))
      expect.fail(`Bad span ${span.start}-${span.end} of ${span.file.path}`);
  };
  const attempt = (make: () => Edit[] | undefined) => {
    try {
      const edits = make() ?? [];
      for (const { span } of edits) inside(span);
      expect(new Set(edits.map(({ span }) => `${span.file.path} ${span.start}`)).size).toBe(edits.length);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
  };

  const listed = [
    features.diagnostics(),
    features.lenses?.(),
    features.links?.(),
    features.outline?.(),
    features.roles?.(whole),
  ];
  for (const item of listed.flat()) inside(item?.span, file);
  for (const { name, span, nameSpan } of features.outline?.() ?? []) {
    expect(name.trim() !== '' && span.start <= nameSpan.start && nameSpan.end <= span.end).toBe(true);
  }
  for (const { offset, detail } of features.hints(whole).slice(0, 20)) {
    inside({ file, start: offset, end: offset });
    detail?.();
  }
  attempt(() => [{ span: whole, text: features.format('  ') }]);
  attempt(() => features.minify?.());
  features.jumpTargets?.();
  for (const action of features.actions(whole)) attempt(() => action.edits());

  for (const offset of offsets) {
    inside(features.hover(offset)?.span, file);
    inside(features.definition(offset));
    for (const { span } of features.references(offset)) inside(span);
    for (const { span } of features.highlights(offset)) inside(span, file);
    for (const { replaces } of features.complete?.(offset) ?? []) inside(replaces, file);
    features.signature?.(offset);
    for (const action of features.actions({ file, start: offset, end: offset }))
      attempt(() => action.edits());
    attempt(() => features.rename?.(offset, 'New'));
    attempt(() => features.insertText?.(offset, 'a'));
    attempt(() => features.insertJump?.(offset, offsets[0]));
  }
}

describe('no feature throws, hangs or points outside its file', () => {
  const places = fc.array(fc.nat(), { minLength: 8, maxLength: 8 });
  const within = ({ text }: SourceFile, list: number[]) => list.map((at) => at % (text.length + 1));

  test('in any NTFJ text', () => {
    fc.assert(
      fc.property(
        fc.oneof(debris, ntfjSource),
        fc.constantFrom('spec', 'original'),
        places,
        (text, dialect, list) => {
          const fixture = openNtfj(text, { settings: { ntfj: { dialect } } });
          exercise(fixture, fixture.file, within(fixture.file, list));
        },
      ),
    );
  });

  test('in any TNTNT text, and in what it includes', () => {
    fc.assert(
      fc.property(debris, debris, debris, places, (text, lib, input, list) => {
        const settings = { tntnt: { liveCheck: { maxSteps: 30 } } };
        const { analysis, file } = openTntnt(text, {
          files: { lib },
          settings,
          input: list[0] % 4 ? '' : input,
        });
        for (const each of [file, ...analysis.included.values()])
          exercise(analysis.featuresOf(each), each, within(each, list));
      }),
    );
  });

  const macros = (body: (previous: string) => string) =>
    Array.from({ length: 60 }, (_, at) => `$m:M${at + 1}:${body(`M${at}`)};\n`).join('');

  test.each([
    ['9,000 levels', `A\n${'Not('.repeat(9000)}A${')'.repeat(9000)}`, []],
    ['9,000 levels without parentheses', `A\n${'Imp A '.repeat(9000)}A`, []],
    [
      'a Gödel number that grows with each of 9,000 brackets',
      `A\n${'['.repeat(9000)}${']'.repeat(9000)}`,
      ['limit'],
    ],
    ['20,000 levels', `A\n${'Not('.repeat(20_000)}A${')'.repeat(20_000)}`, ['limit']],
    ['20,000 unclosed levels', `A\n${'Not('.repeat(20_000)}A`, ['unmatched-paren']],
    ['a numeral of 5,000 digits', `$n:S:Z;\nN(1)\nN(${'9'.repeat(5000)})`, []],
    ['sixty macros that double', `$m:M0:A;\n${macros((last) => `And(${last},${last})`)}M19\nM60`, ['limit']],
    [
      'sixty macros that repeat',
      `$m:M0:Not($1);\n${macros((last) => `${last}(${last}($1))`)}M60(A)`,
      ['limit'],
    ],
    ['theorems that grow', 'And($a,$a) $t(1)\nB', []],
    ['a file over the limit', ' '.repeat(9 * 2 ** 20), ['limit']],
  ])('with %s', (_, text, codes) => {
    const fixture = openTntnt(text);
    expect([...new Set(fixture.diagnostics().map(({ code }) => code))].sort()).toEqual(codes);
    const { length } = text;
    exercise(
      fixture,
      fixture.file,
      [3, length >> 1, length - 14, length - 5, length - 1].filter((at) => at >= 0),
    );
  });
});

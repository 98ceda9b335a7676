import fc from 'fast-check';
import { expect, test } from 'vitest';
import { appendCase, withInsertions } from '../../languages/cases/append';
import { parseCases } from '../../languages/cases/read';
import { SourceFile } from '../../languages/common/source';

const fileOf = (text: string) => new SourceFile('a.ntfj.cases.json', text);
const appended = (text: string, added: object = { name: 'n', expect: { output: '' } }, asAscii = false) =>
  withInsertions(text, appendCase(fileOf(text), added, asAscii));
const NEW = '{ "name": "n", "expect": { "output": "" } }';

test.each([
  ['', `{\n  "cases": [\n    ${NEW}\n  ]\n}\n`],
  ['{\n  "cases": []\n}', `{\n  "cases": [\n    ${NEW}\n  ]\n}`],
  ['{\n  "cases": [{}]\n}', `{\n  "cases": [{},\n    ${NEW}\n  ]\n}`],
  ['{"cases":[\r\n\t{} // a, b\r\n]}', `{"cases":[\r\n\t{}, // a, b\r\n\t${NEW}\r\n]}`],
  ['{"cases":[\n   {  },\n   // ]\n\n]}', `{"cases":[\n   {  },\n   // ]\n   ${NEW},\n\n]}`],
])('a case takes the layout of %j', (before, after) => {
  expect(appended(before)).toBe(after);
});

test('a file in a small encoding gets escapes', () => {
  expect(appended('', { name: 'é😀', input: [1, 2] }, true)).toContain(
    '"\\u00e9\\ud83d\\ude00", "input": [1, 2]',
  );
});

test.each([
  ['{"cases":[{}', 'line 1, column 13: A `]` is missing'],
  ['{"cases":1}', 'no list of `cases`'],
])('%s is left alone', (text, cause) => {
  expect(() => appended(text)).toThrow(cause);
});

test('whatever the layout, the old cases stay and the new one reads back', () => {
  const gap = fc.array(fc.constantFrom(' ', '\t', '\n', '\r\n', '\r', '/* ,] */', '// ,]\n'), {
    maxLength: 3,
  });
  const text = fc.string({ unit: 'binary' });
  fc.assert(
    fc.property(
      fc.infiniteStream(gap),
      fc.nat(3),
      fc.boolean(),
      text,
      fc.boolean(),
      (gaps, count, comma, input, asAscii) => {
        const items = Array.from({ length: count }, (_, index) => [`{"input":"${index}"}`, ',']).flat();
        const tokens = ['{', '"cases"', ':', '[', ...(comma ? items : items.slice(0, -1)), ']', '}'];
        const before = tokens.map((token) => token + gaps.next().value.join('')).join('');
        const { cases, diagnostics } = parseCases(
          fileOf(appended(before, { name: 'n', input, expect: {} }, asAscii)),
        );
        expect(diagnostics).toEqual([]);
        expect(cases.map((each) => each.input)).toEqual([...['0', '1', '2'].slice(0, count), input]);
      },
    ),
  );
});

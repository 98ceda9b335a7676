import { describe, expect, test } from 'vitest';
import { firstCase, parseCases } from '../../languages/cases/read';
import { formatDiagnostic } from '../../languages/common/diagnostic';
import { SourceFile, textOf } from '../../languages/common/source';
import schema from '../../syntaxes/cases.schema.json';
import { memoryFiles } from '../support/files';

const parse = (text: string, program = 'a.ntfj') => parseCases(new SourceFile(`${program}.cases.json`, text));
const one = (fields: string) => `{"cases":[{${fields}}]}`;

test('a byte-order mark, CRLF, comments and trailing commas are read', () => {
  const text = `\ufeff// notes\r\n{ "$schema": "x", "cases": [\r\n  /* first */ { "name": "n", "input": [1, -2,], "dialect": "original", "maxSteps": 0, "expect": { "output": "a\\n", }, },\r\n  { "input": "hi" }, {},\r\n], }`;
  const { cases, diagnostics } = parse(text);
  expect(diagnostics).toEqual([]);
  expect(cases).toMatchObject([
    { index: 0, name: 'n', input: [1, -2], dialect: 'original', maxSteps: 0, expect: { output: 'a\n' } },
    { index: 1, name: 'case 2: "hi"', input: 'hi', expect: {} },
    { index: 2, name: 'case 3' },
  ]);
  expect([textOf(cases[0].places.output), textOf(cases[1].span)]).toEqual(['"a\\n"', '{ "input": "hi" }']);
});

describe('an error names its place and cause', () => {
  test.each([
    ['', '1:1', 'The file is empty'],
    ['[]', '1:1', 'must hold `{ "cases"'],
    ['{}', '1:1', 'has no `cases`'],
    ['{"Cases":[]}', '1:2', '`Cases` is no field of the file'],
    ['{"cases":{}}', '1:10', '`cases` must be a list'],
    ['{"cases":[1]}', '1:11', 'A case must be an object'],
    ['{"cases":[{}\r\n{}]}', '2:1', 'A `,` is missing'],
    ['{"cases":[{}', '1:13', 'A `]` is missing'],
    ['{“cases”:[]}', '1:2', 'straight double quotes'],
    ['{\u00a0"cases":[]}', '1:2', '`\\u{a0}` is not JSON'],
    ['['.repeat(200_000), '1:1', 'nested too deeply'],
    [one('"inptu":""'), '1:12', '`inptu` is no field of a case. Its fields are `name`, `input`'],
    [one('"__proto__":{}'), '1:12', '`__proto__` is no field'],
    [one('"output":""'), '1:12', 'It belongs inside `expect`'],
    [one('"name":"a","name":"b"'), '1:23', '`name` is given twice'],
    [one('"input":5'), '1:20', '`input` must be text, or a list of integers'],
    [one('"input":[1,2147483648]'), '1:23', 'Each item of `input` must be a signed 32-bit integer'],
    [one('"dialect":"new"'), '1:22', '"spec", "original"'],
    [one('"maxSteps":-1'), '1:23', 'from 0 up'],
    [one('"expect":"H"'), '1:21', '`expect` must be an object'],
    [one('"expect":{"ouput":""}'), '1:22', '`ouput` is no field of `expect`'],
    [one('"expect":{"output":7}'), '1:31', '`output` must be text'],
    [one('"expect":{"end":"halt"}'), '1:28', '"halted", "stuck"'],
    [one('"expect":{"loop":0}'), '1:22', '`loop` is no field'],
    [one('"expect":{"errors":[{"kode":""}]}'), '1:33', '`kode` is no field'],
    [one('"expect":{"errors":[{}],"steps":1}'), '1:22', '`errors` stands alone'],
  ])('%#', (text, place, cause) => {
    const { cases, diagnostics } = parse(text);
    expect(cases).toEqual([]);
    expect(diagnostics.map(formatDiagnostic)).toEqual([expect.stringContaining(`json:${place}: error: `)]);
    expect(diagnostics[0].message).toContain(cause);
  });

  test('TNTNT has neither integers nor a stack', () => {
    const { diagnostics } = parse(one('"input":[1],"expect":{"stack":[],"loop":0}'), 'a.TNTNT');
    expect(diagnostics.map(({ span }) => textOf(span))).toEqual(['[1]', '"stack"']);
  });
});

test('the first case of a program is never a later one', () => {
  const files = memoryFiles({
    'a.ntfj.cases.json': '{"cases":[{"input":"a"},{"inptu":"b"}]}',
    'b.ntfj.cases.json': '{"cases":[{"inptu":"a"},{"input":"b"}]}',
  });
  const inputs = ['a.ntfj', 'b.ntfj', 'c.ntfj'].map((program) => firstCase(program, files)?.input);
  expect(inputs).toEqual(['a', undefined, undefined]);
});

test('the schema offers exactly the fields and choices that the reader takes', () => {
  const namedBy = (text: string, program = 'a.txt') => parse(text, program).diagnostics[0].message;
  const fieldsAt = (text: string) =>
    [
      ...namedBy(text)
        .split('Its fields')[1]
        .matchAll(/`(.+?)`/g),
    ].map(([, name]) => name);
  const choicesAt = (text: string) => JSON.parse(`[${namedBy(one(text)).split('one of')[1].slice(0, -1)}]`);
  const { case: each, expect: results, error } = schema.definitions;
  expect([schema, each, results, error].map(({ properties }) => Object.keys(properties))).toEqual(
    ['{"?":0}', one('"?":0'), one('"expect":{"?":0}'), one('"expect":{"errors":[{"?":0}]}')].map(fieldsAt),
  );
  expect([each.properties.dialect.enum, results.properties.end.enum]).toEqual(
    ['"dialect":0', '"expect":{"end":0}'].map(choicesAt),
  );
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatDiagnostic } from '../../languages/common/diagnostic';
import { SourceFile } from '../../languages/common/source';
import { parseTntnt, type TntntParse, type TntntProgram } from '../../languages/tntnt/program';
import { Expander } from '../../languages/tntnt/syntax/expander';
import { expandedSizeOf } from '../../languages/tntnt/syntax/size';
import { memoryFiles } from '../support/files';
import { debris, tntntSource } from '../support/lsp-programs';

const parse = (main: string, lib = '', outdated?: TntntProgram) =>
  parseTntnt(new SourceFile('main.tntnt', main), memoryFiles({ lib }), outdated);

/** Everything in a parse, with each file by its place among the program's own. */
function contentsOf({ program: { statements, files, includes, vocabulary }, diagnostics }: TntntParse) {
  const scans = files.map(({ tokens, comments }) => ({ tokens, comments }));
  const paths = includes.map(({ written }) => written);
  return JSON.stringify([statements, scans, paths, [...vocabulary.arities], diagnostics], (key, value) => {
    if (value instanceof SourceFile) return files.findIndex(({ file }) => file === value);
    return key === 'macro' && value ? [value.name, statements.indexOf(value)] : value;
  });
}

describe('parsing with the outdated program', () => {
  const insertion = fc.oneof(
    fc.constantFrom(
      '',
      ...'a()[], \n\r',
      '(a)',
      '$1',
      '\n$n:T:Y;\n',
      '\n$m:a:b;\n',
      '\n$i:lib;\n',
      '\nb(a)\n',
    ),
    debris.map((text) => text.slice(0, 12)),
  );
  const edit = fc.record({ inLib: fc.nat(3), at: fc.nat(), cut: fc.constantFrom(0, 0, 1, 2, 12), insertion });

  test('gives what a fresh parse gives, after any edits', () => {
    const start = fc.oneof(
      tntntSource,
      debris,
      tntntSource.map((text) => `${text}\n$i:lib;\nN([\na\n])\n$i:lib;`),
    );
    fc.assert(
      fc.property(start, fc.array(edit, { minLength: 4 }), (main, edits) => {
        const texts = [main, 'Not a\n$t(1) Twice b\n'];
        let { program } = parse(texts[0], texts[1]);
        for (const { inLib, at, cut, insertion } of edits) {
          const which = Number(inLib === 0);
          const offset = at % (texts[which].length + 1);
          texts[which] = texts[which].slice(0, offset) + insertion + texts[which].slice(offset + cut);
          const next = parse(texts[0], texts[1], program);
          expect(contentsOf(next)).toBe(contentsOf(parse(texts[0], texts[1])));
          program = next.program;
        }
      }),
    );
  });

  test('keeps the trees of the lines that mean what they did', () => {
    const { program } = parse('$m:M:a;\nNot(a)\nb\nM\nNot M');
    const old = [...program.lines];
    const { lines } = parse('$m:M:And(a,b);\nNot(a)\nb\nM\nNot M', '', program).program;
    expect(lines.map((line, site) => line === old[site])).toEqual([true, true, true, true]);
  });
});

describe('measuring a line', () => {
  test('gives the size of its expansion, or less where only expanding can tell', () => {
    fc.assert(
      fc.property(tntntSource, (source) => {
        const { lines, vocabulary } = parse(source).program;
        const sizes = new Map();
        for (const macro of vocabulary.macros.values())
          sizes.set(macro, expandedSizeOf(macro.expression, sizes));
        for (const { expression } of lines) {
          const { symbols, work } = expandedSizeOf(expression, sizes);
          const actual = new Expander(vocabulary.macros.values()).expand(expression).symbols;
          expect(work === Infinity ? Math.max(symbols, actual) : symbols).toBe(actual);
        }
      }),
    );
  });

  test('refuses each line that is too large, without spending the budget of the others', () => {
    const macros = Array.from({ length: 60 }, (_, at) => `$m:M${at + 1}:M${at}(M${at}($1));\n`).join('');
    const { diagnostics, program } = parse(`$m:M0:Not($1);\n${macros}${'M60(A)\n'.repeat(8)}M3(A)`);
    expect(diagnostics.map(formatDiagnostic)).toEqual(
      Array(8).fill(expect.stringContaining('1,000,000 symbols')),
    );
    expect(program.expander.expand(program.lines[8].expression).symbols).toBe(9);
  });
});

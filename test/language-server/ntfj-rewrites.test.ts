import { describe, expect, test } from 'vitest';
import { spellConstant } from '../../languages/ntfj/constants';
import { NtfjMachine } from '../../languages/ntfj/machine';
import { parseNtfj } from '../../languages/ntfj/parser';
import { SourceFile } from '../../languages/common/source';
import { openNtfj } from '../support/lsp-fixture';

const original = { settings: { ntfj: { dialect: 'original' } } };
const byte = (value: number) =>
  `${value.toString(2).padStart(8, '0').replaceAll('0', '~').replaceAll('1', '#')}@`;

describe('actions', () => {
  test.each([
    ['‸(* end', 'Add `)` at the end of the program', '(*) end'],
    ['‸(* a\n*', 'Add `)` at the end of this line', '(*) a\n*'],
    ['‸(/^', 'Add `)` at the end of the program', '(/^)'],
    ['‸(*', 'Remove', '*'],
    [`‸)${byte(12)}^:*`, 'Remove', `${byte(11)}^:*`],
    ['/~|‸:||', 'Replace `~|:||`', '/$'],
    ['/#: keep ‸||*', 'Remove `#:||`', '/ keep *'],
    [':|‸%:||', 'Write this OR', ':|#}:|#{|'],
    [' :*#‸^', 'Minify', ':*#^'],
    ['#‸##', 'Replace `#`', '#~~|#'],
    ['‸##‸#', 'Replace each selected `#`', '~~|~~|#'],
    ['‸###', 'Replace every `#`', '~~|~~|~~|'],
    ['~‸~|', 'Replace `~~|`', '#'],
    ['‸$', 'Replace `$`', '~|:|{'],
    ['~|:‸|{', 'Replace `~|:|{`', '$'],
    ['‸$', 'Replace `$` with `::|||:|` (holds on bits only)', '::|||:|'],
    ['::|‸||:|', 'Replace `::|||:|` with `$` (holds on bits only)', '$'],
    ['‸#*~^', 'Replace `#`', '~~|*~^'],
    ['‸$*#^', 'Replace `$` with `::', `::|||:|*${byte(7)}^`],
    ['‸$*~~|^', 'Replace `$` with `::', '::|||:|*~~~~~~~|~~|~~|@^'],
    ['‸$~~~~ hi ~~~#@^', 'Replace `$` with `::', '::|||:|~~~~ hi ~###@^'],
    [':*‸#^', 'Replace `#`', ':*~~|^'],
    // No byte spelled with `~~|` is exactly as long as its own value needs here, so this one is padded.
    ['~~~~‸#~#~@^*', 'Replace `#`', '~~~~~|~~~~@~{~{^*'],
    [`‸#${byte(200)}^`, 'Replace `#`', `~~|${byte(200)}^`],
    [`‸#${byte(11)}^`, 'Replace `#`', `~~|${byte(13)}^`],
  ])('%j: %s', (source, title, expected) => {
    expect(openNtfj(source).after(title)).toBe(expected);
  });

  test.each([
    ['‸#/^', 'Replace `#`', 'jump at line 1, column 3 is computed'],
    [`‸#${byte(20)}^${byte(0)}^`, 'Replace `#`', 'is computed'],
    ['‸~~|#^', 'Replace `~~|`', 'into the middle'],
  ])('%j is refused', (source, title, reason) => {
    expect(() => openNtfj(source).after(title)).toThrow(reason);
  });

  test('a target that passes 255 gets a longer operand, which moves it further', () => {
    const rest = `^${'*'.repeat(300)}`;
    expect(openNtfj(`‸#${byte(255)}${rest}`).after('Replace `#`')).toBe(`~~|${spellConstant(265)}${rest}`);
  });

  test('in the original dialect, a target counts comments, and a CRLF as one', () => {
    expect(openNtfj(`‸#%\r\n*$${byte(4)}^`, original).after('Replace `#`')).toBe(`~~|%\r\n*$${byte(6)}^`);
  });
});

describe('insertions', () => {
  test('text is printed, whatever its characters', () => {
    const { insertText, edited } = openNtfj('');
    expect(edited(insertText(0, 'H'))).toBe('~#~~#~~~@*');
    const text = 'é\n€😀\0';
    const machine = new NtfjMachine(parseNtfj(new SourceFile('', edited(insertText(0, text)))).program);
    machine.run(1000);
    expect([machine.output.text, machine.stack.depth]).toEqual([text, 0]);
  });

  test('text moves the targets behind it, but may not split a jump from its constant', () => {
    const { insertText, edited } = openNtfj('(*~^)');
    expect(edited(insertText(0, 'H'))).toBe(`${byte(72)}*(*${byte(10)}^)`);
    expect(() => insertText(3, 'H')).toThrow('break up the constant');
  });

  test.each([
    [':*‸$', 1, `:*${byte(1)}^$`],
    ['‸:*$', 2, `${byte(12)}^:*$`],
    ['‸:*', 2, `${byte(12)}^:*`],
    ['‸:*#^', 1, `${byte(11)}^:*${byte(11)}^`],
  ])('a jump in %j to offset %i', (source, target, expected) => {
    const { insertJump, edited, cursor } = openNtfj(source);
    expect(edited(insertJump(cursor, target))).toBe(expected);
  });

  test('a jump reaches a far target', () => {
    const { insertJump, edited } = openNtfj('*'.repeat(40_001));
    expect(edited(insertJump(0, 40_000))).toBe(`${spellConstant(40_026)}^${'*'.repeat(40_001)}`);
  });

  test('the targets on offer are the commands outside constants, however far', () => {
    expect(openNtfj(`${byte(1)}\n*`).jumpTargets()).toEqual([
      { position: { line: 0, character: 0 }, label: '0 FALSE', description: 'line 1, column 1: ~~~~~~~#@*' },
      { position: { line: 1, character: 0 }, label: '9 OUT', description: 'line 2, column 1: *' },
      { position: { line: 1, character: 1 }, label: 'the end', description: 'line 2, column 2: halts' },
    ]);
    expect(openNtfj('*'.repeat(300)).jumpTargets()).toHaveLength(301);
    expect(openNtfj('** '.repeat(30_000)).jumpTargets()).toHaveLength(30_001);
  });
});

describe('layout', () => {
  test.each([
    ['~#~~#~~~@*~##~#~~#@:**(*~^)$', '~#~~#~~~@*\n~##~#~~#@:**\n(\n  *\n  ~^\n)\n$\n'],
    ['Title \r\n\r\n\r\n:* one $$$$ two\r\nthen ~', 'Title\r\n\r\n:*    one\r\n$$$$  two\r\nthen\r\n~\r\n'],
    ['#'.repeat(40), `${'#'.repeat(32)}\n${'#'.repeat(8)}\n`],
    ['', ''],
  ])('format %j', (source, expected) => {
    expect(openNtfj(source).format('  ')).toBe(expected);
  });

  test('format refuses a result that is over the limit', () => {
    expect(() => openNtfj('*$'.repeat(3_500_000)).format('  ')).toThrow(
      'result would be over the limit of 8 MiB',
    );
  });

  test('minify keeps the commands of the dialect', () => {
    const minified = (options = {}) => {
      const { edited, minify } = openNtfj('a ~ 100%\n*', options);
      return edited(minify());
    };
    expect([minified(), minified(original)]).toEqual(['~%*', '~*']);
  });

  test('under the original dialect, a new layout gets new operands, unless a jump is computed', () => {
    expect(openNtfj(`**$${byte(2)}^`, original).format('  ')).toBe(`**\n$\n${byte(2)}^\n`);
    expect(openNtfj(`*$$${byte(2)}^`, original).format('  ')).toBe(`*\n$$\n${byte(3)}^\n`);
    const { edited, minify } = openNtfj(' :*#^', original);
    expect(edited(minify())).toBe(':*~^');
    expect(() => openNtfj('*/^', original).format('  ')).toThrow('`original` dialect');
    expect(() => openNtfj('/ ^', original).minify()).toThrow('`original` dialect');
  });
});

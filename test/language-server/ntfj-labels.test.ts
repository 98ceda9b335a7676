import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../languages/common/edits';
import { textOf } from '../../languages/common/source';
import { spellConstant } from '../../languages/ntfj/constants';
import { marked, openNtfj } from '../support/lsp-fixture';

const original = { settings: { ntfj: { dialect: 'original' } } };
const number = spellConstant;

describe('warnings', () => {
  test.each([
    ['<a> * ^->a', '<a> * «^->a»', 'unlinked-jump', 'has no operand yet'],
    ['<a> * ~ ^->a', '<a> * ~ «^->a»', 'unlinked-jump', 'has no operand yet'],
    ['<a> * #^ ->a', '<a> * #«^ ->a»', 'unlinked-jump', 'goes to line 1, column 7, not to `a`'],
    ['<a> ~^->A', '<a> ~^->«A»', 'unknown-label', 'no label `A`'],
    ['<a> ~^->a <a>', '<a> ~^->a <«a»>', 'duplicate-label', 'also defined at line 1, column 2'],
    ['<a> ~^ -> a *', '<a> ~«^ -> a» *', 'malformed-arrow', 'Write `^->a`'],
    ['<a> ~^=>a', '<a> ~«^=>a»', 'malformed-arrow', 'only a comment'],
    ['<a> ~^ → a', '<a> ~«^ → a»', 'malformed-arrow', 'only a comment'],
    ['<a> ~^-><a>', '<a> ~«^-><a>»', 'malformed-arrow', 'only a comment'],
    ['<a> ~^\n->a', '<a> ~«^\n->a»', 'malformed-arrow', 'only a comment'],
    ['#!/usr/bin/env tarpit\n*', '«#!/usr/bin/env tarpit»\n*', 'shebang', 'in it run: `#`, `/`.'],
  ])('%j', (source, expected, code, message) => {
    const warnings = openNtfj(source)
      .diagnostics()
      .filter(({ severity }) => severity === 'warning');
    expect(marked(warnings.map(({ span }) => span))).toBe(expected);
    expect(warnings).toMatchObject([{ code, message: expect.stringContaining(message) }]);
  });

  test.each([
    '<a>~^->a',
    'if a < b or <b> or <b> or <c d> then a -> b, a->c',
    '~^ then ->x ~^\n->y ~^-> z ~^ -- >w',
    `${number(200)}^->end <end>`,
    '<a> ~^ -> ab, ~^ then -> a, ~^ -> <b>',
    '\n#!',
  ])('%j has none', (source) => {
    expect(
      openNtfj(source)
        .diagnostics()
        .filter(({ severity }) => severity !== 'hint'),
    ).toEqual([]);
  });

  test('they follow the dialect', () => {
    const codes = (options = {}) =>
      openNtfj('* <a>*#^->a', options)
        .diagnostics()
        .map(({ code }) => code);
    expect([codes(), codes(original)]).toEqual([[], []]);
    expect(openNtfj('x*<a>*#^->a', original).diagnostics()).toMatchObject([{ code: 'unlinked-jump' }]);
  });

  test.each([{}, original])('a constant above 255 gets one hint about NTFJ.js', (options) => {
    const hinted = (source: string) =>
      marked(
        openNtfj(source, options)
          .diagnostics()
          .filter(({ code }) => code === 'dialect-byte')
          .map(({ span }) => span),
      );
    expect(hinted(`${number(255)}${number(1)}~~~~~~~@`)).toBe('');
    expect(hinted(number(256))).toBe(`${number(256).slice(0, -1)}«@»`);
    expect(hinted(number(70_000) + number(300)).match(/«/g)).toHaveLength(2);
  });
});

describe('linking', () => {
  test('the quick fix and fix-all link every jump', () => {
    const { actions, selection, edited } = openNtfj('<a> ^‸->a ^->a');
    const offered = actions(selection).filter(({ title }) => title.startsWith('Link'));
    expect(offered.map(({ kind, edits }) => [kind, edited(edits())])).toEqual([
      ['quickfix', '<a> ~^->a ~^->a'],
      ['source.fixAll', '<a> ~^->a ~^->a'],
    ]);
  });

  test('only the operands are edited, so the cursor and breakpoints stay', () => {
    const { actions, whole } = openNtfj('<a> #^->a\n*\n#^->a');
    expect(
      marked(
        actions(whole)[0]
          .edits()
          .map(({ span }) => span),
      ),
    ).toBe('<a> «#»^->a\n*\n«#»^->a');
  });

  test('the quick fix for a malformed arrow mends it, and keeps the other jumps', () => {
    const after = (source: string, options = {}) => openNtfj(source, options).after('Write the arrow');
    expect(after('* <a> ( * ~^‸ -> a )')).toBe('* <a> ( * #^->a )');
    expect(after(`<a>~^‸ -> a ${number(21)}^*`, original)).toBe(`<a>~^->a ${number(19)}^*`);
  });

  test('a linked program has nothing to fix', () => {
    expect(openNtfj('<a> ~^‸->a').titles()).toEqual([]);
  });

  test('a `)` is not put between a jump and its label', () => {
    expect(openNtfj('<a> ‸( * ~^ ->a then').after('Add `)` at the end of the program')).toBe(
      '<a> ( * ~^ ->a) then',
    );
  });
});

describe('insertions', () => {
  test('Insert Jump offers the labels first, and writes a jump that names one', () => {
    const { jumpTargets, insertJump, edited, file } = openNtfj('<a> *\n<b> $ note');
    expect(jumpTargets().map(({ label }) => label)).toEqual(['a', 'b', '0 OUT', '1 DROP', 'the end']);
    const b = file.offsetAt(jumpTargets()[1].position);
    expect(edited(insertJump(12, b))).toBe('<a> *\n<b> $ #^->b note');
    expect(edited(insertJump(4, b))).toBe(`<a> ${number(11)}^->b *\n<b> $ note`);
  });

  test.each([
    ['<a> ‸* ~^->a', `<a> ${number(72)}** ~^->a`],
    ['‸<a> * ~^->a', `${number(72)}*<a> * ${number(10)}^->a`],
    ['<a‸b> * ^->ab', `<ab>${number(72)}* * ~^->ab`],
    ['<a> ~^‸ ->a', `<a> ~^ ->a${number(72)}*`],
    ['‸ ^->later', `${number(72)}* ^->later`],
  ])('text in %j keeps the labels whole and links', (source, expected) => {
    const { insertText, edited, cursor } = openNtfj(source);
    expect(edited(insertText(cursor, 'H'))).toBe(expected);
  });
});

describe('reading', () => {
  test.each([
    ['<x> <loop> * ~^->loop', '<x> <loop> * ~^->loop'],
    ['<loop> * ~^', '<loop> * ~^⟨→ loop⟩'],
    ['<loop> * * #^->loop', '<loop> * * #^->loop⟨→ 1 OUT⟩'],
    [`${number(72)}^->end <end>`, `${number(72)}^->end <end>`],
    [number(8364), `${number(8364)}⟨8364 '€'⟩`],
  ])('hints in %j', (source, expected) => {
    expect(openNtfj(source).hinted()).toBe(expected);
  });

  test.each([
    ['* <‸a> $ #^->a', 'names command 1 DROP, at line 1, column 7.\nIt is used by 1 jump.'],
    ['^->‸a <a>', 'the end'],
    ['^->‸a', 'not defined'],
    ['‸^->a <a>', 'yet to be written'],
  ])('hover in %j', (source, expected) => {
    expect(openNtfj(source).hoverText()).toContain(expected);
  });

  test.each([
    ['<a> * ~^->‸a', '<«a»> * ~^->a'],
    ['<a> * (~^->a‸)', '<«a»> * (~^->a)'],
    ['<a> * ‸^->a', '<«a»> * ^->a'],
    ['<a> * ‸~^->a', '<«a»> * ~^->a'],
    ['<a> *$ ‸#^->a', '<a> *«$» #^->a'],
    ['~^->‸a', ''],
  ])('definition in %j', (source, expected) => {
    const { definition, cursor } = openNtfj(source);
    expect(marked([definition(cursor) ?? []].flat())).toBe(expected);
  });

  test.each(['<‸a> * ~^ ^->a <b> ^->b', '<a> * ~^ ^-‸>a <b> ^->b'])('references in %j', (source) => {
    const { references, highlights, cursor } = openNtfj(source);
    expect(marked(references(cursor).map(({ span }) => span))).toBe('<«a»> * ~«^» ^->«a» <b> ^->b');
    expect(references(cursor).map(({ isDefinition }) => isDefinition)).toEqual([true, false, false]);
    expect(highlights(cursor)).toEqual(references(cursor));
  });

  test('the outline has a part for each label', () => {
    const items = openNtfj('~ <a> *\n$\n\n<b>\n').outline();
    expect(items.map(({ name, detail, span }) => [name, detail, textOf(span)])).toEqual([
      ['a', '1 OUT', '<a> *\n$'],
      ['b', 'the end', '<b>'],
    ]);
  });

  test('each piece of text has a role', () => {
    const { roles, whole } = openNtfj('two\r\nlines <a> ~#@|(*$: ^ ->a then)');
    const listed = (range = whole) =>
      roles(range).map(({ span, role, isDefinition }) => `${role}${isDefinition ? '!' : ''} ${textOf(span)}`);
    expect(listed()).toEqual([
      ...[
        'comment two',
        'comment lines',
        'function! <a>',
        'number ~#@',
        'operator |',
        'keyword (',
        'string *',
      ],
      ...['variable $:', 'keyword ^', 'function ->a', 'comment then', 'keyword )'],
    ]);
    expect(listed({ ...whole, start: 6, end: 13 })).toEqual(['comment lines', 'function! <a>']);
  });
});

describe('editing', () => {
  test.each([
    ['<loop> <end> ^->‸', '<loop> <end> ^->«»'],
    ['<loop> <end> ^ ->l‸x-y *', '<loop> <end> ^ ->«lx-y» *'],
    ['<loop> a ->‸', ''],
    ['<loop>‸', ''],
    ['<loop> ^->loop ‸', ''],
  ])('completion in %j', (source, replaced) => {
    const { complete, cursor } = openNtfj(source);
    const items = complete(cursor);
    expect(items.map(({ label }) => label)).toEqual(replaced ? ['loop', 'end'] : []);
    expect(marked(items.slice(0, 1).map(({ replaces }) => replaces))).toBe(replaced);
  });

  test('rename changes the label and its jumps, and no prose', () => {
    const { prepareRename, rename, edited, cursor } = openNtfj('<a> a ->a ~^->‸a <ab>');
    expect(marked([prepareRename(cursor)])).toBe('<a> a ->a ~^->«a» <ab>');
    expect(edited(rename(cursor, 'né-2'))).toBe('<né-2> a ->a ~^->né-2 <ab>');
  });

  test.each([
    ['<‸a> <b>', 'b', 'in use'],
    ['<‸a> ^->b', 'b', 'in use'],
    ['<‸a>', 'b:c', 'letters, digits'],
    ['<‸a>', '', 'letters, digits'],
    ['<a> ‸*', 'b', 'Only a label'],
  ])('rename in %j to %j is refused', (source, name, reason) => {
    const { rename, cursor } = openNtfj(source);
    expect(() => rename(cursor, name)).toThrow(reason);
  });

  test.each([
    ['<again> ( * ~^ ->again ) <end>', '<again>\n(\n  *\n  ~^->again\n)  <end>\n'],
    [':$ keep <a> $ #^->a back', ':$      keep\n<a>\n$#^->a  back\n'],
    ['<a> # ^->a', '<a>\n# ^->a\n'],
    ['  <a> here\n  < prose', '<a> here\n  < prose\n'],
    ['<a> ~~~~ ~~~~@^->a', '<a>\n~~~~~~~~@ ^->a\n'],
    [`<a>${':'.repeat(31)}~~|x^->a`, `<a>\n${':'.repeat(31)}~~|x^->a\n`],
    ['#!/bin/x -y\n*$', '#!/bin/x -y\n*\n$\n'],
  ])('format %j', (source, expected) => {
    expect(openNtfj(source).format('  ')).toBe(expected);
  });
});

describe('the dialect comes from the cases', () => {
  const SOURCE = `note <‸a> ${number(22)}^ * <b> # ^->b`;
  const LINKED = `x <‸a> ${number(18)}^*(#*#*#*#*#*)`;
  const withCases = (...dialects: (string | undefined)[]) => ({
    files: { 'main.ntfj.cases.json': JSON.stringify({ cases: dialects.map((dialect) => ({ dialect })) }) },
  });
  const REWRITES: Record<string, (options: object) => string> = {
    format: (options) => openNtfj(LINKED, options).format('  '),
    link: (options) => openNtfj(`${SOURCE}‸`, options).after('Link'),
    action: (options) =>
      openNtfj(LINKED.replace('‸', '').replace('(#*', '(#*‸'), options).after('Replace `#`'),
    ...Object.fromEntries(
      Object.entries({
        minify: (program) => program.minify(),
        nine: (program) => program.minifyToNine().edits,
        rename: (program) => program.rename(program.cursor, 'longer'),
        text: (program) => program.insertText(20, 'H'),
        jump: (program) => program.insertJump(0, 5),
      }).map(([name, edits]) => [
        name,
        (options) => {
          const program = openNtfj(LINKED, options);
          return program.edited(edits(program));
        },
      ]),
    ),
  };

  test.each(Object.entries(REWRITES))('for %s', (_, rewrite) => {
    expect(rewrite(original)).not.toBe(rewrite({}));
    expect(rewrite(withCases('original'))).toBe(rewrite(original));
    expect(rewrite({ ...withCases('spec'), ...original })).toBe(rewrite({}));
    for (const mixed of [withCases('original', undefined), { ...withCases(undefined), ...original }])
      expect(() => rewrite(mixed)).toThrow('do not settle its dialect');
  });
});

test.each([
  ['<a> * #^->a', '<a> * ~^->a', undefined],
  ['<a> * #^->a ^->b', '<a> * ~^->a ^->b', 'Linking is refused, because the jump at line 1, column 13 names'],
  ['<a> *^ ^->a', '<a> *^ ^->a', 'is computed'],
  ['a -> b *^', 'a -> b *^', undefined],
])('linking while typing makes %j into %j', (source, linked, refusal) => {
  const answer = openNtfj(source).link();
  expect(applyEdits(source, answer.edits)).toBe(linked);
  expect(answer.refusal).toEqual(refusal && expect.stringContaining(refusal));
});

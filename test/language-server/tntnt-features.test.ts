import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../languages/common/edits';
import { textOf } from '../../languages/common/source';
import { marked, openTntnt } from '../support/lsp-fixture';

const files = { 'lib/a.tntnt': '$m:Twice:And($1,$1);', 'b.TNTNT': '', 'notes.txt': '', 'main.tntnt': '' };

describe('hover', () => {
  test.each([
    ['Not(a)\n‸Not Not a', '`Not`: name, arity 1, set on line 1.\nNot(Not(a))'],
    ['‸Imp a b', 'built-in name, arity 2'],
    ['‸#f(a)', 'metavariable, arity 1'],
    ['$i:lib/a.tntnt;\n‸Twice +And a b c', 'defined on line 1 of a.tntnt.\n$m:Twice:And($1,$1);'],
    ['$i:lib/a.tntnt;\nTwice +And a b ‸c', 'And(And(a,And(b,c)),And(a,And(b,c)))'],
    ['$n:S:Z;\n‸12', '`12` times `S` around `Z`'],
    ['$n:‸S:Z;\n12', '`S`: name, arity 1'],
    ['N(‸[A])', 'between the brackets: 65'],
    [`N([${'A'.repeat(100)}‸])`, /: \d{12}…\d{12} \(241 digits\)/],
    [`N(‸[${'A'.repeat(50_000)}])`, /: …\d{12} \(about 120,41\d digits\)/],
    ['N([\n‸Imp a b\n])', 'Imp(a,b)'],
    ['N(‸$c)', 'loop counter'],
    ['A ‸$t(2)', 'lasts n more steps'],
    ['Imp(‸Not(a),', '`Not`: name, arity 1'],
  ])('case %#', (source, expected) => {
    expect(openTntnt(source, { files }).hoverText()).toMatch(expected);
  });

  test.each(['A // a‸b', '‸\nA'])('%j has none', (source) => {
    expect(openTntnt(source).hoverText()).toBeUndefined();
  });
});

describe('navigation', () => {
  test.each([
    ['‸Not a\nNot(a)', 'Not a\n«Not»(a)'],
    ['$i:lib/a.tntnt;\nTwi‸ce a', '$m:«Twice»:And($1,$1);'],
    ['$i:lib/‸a.tntnt;', '«»$m:Twice:And($1,$1);'],
    ['$n:S:Z;\n$n:T:Y;\n‸2\n$n:U:X;', '$n:S:Z;\n«$n:T:Y;»\n2\n$n:U:X;'],
    ['‸Imp a b', ''],
  ])('definition in %j', (source, expected) => {
    const { definition, cursor } = openTntnt(source, { files });
    const span = definition(cursor);
    expect(marked(span ? [span] : [])).toBe(expected);
  });

  test.each([
    ['$n:S:Z;\n‸S([S Z]) // S\nS(', '$n:«S»:Z;\n«S»([«S» Z]) // S\n«S»('],
    ['é‸\ne\u0301', '«é»\n«e\u0301»'],
    ['1\n$n:S:Z;\n‸1', '1\n$n:S:Z;\n«1»'],
  ])('highlights in %j', (source, expected) => {
    const { highlights, cursor } = openTntnt(source);
    expect(marked(highlights(cursor).map(({ span }) => span))).toBe(expected);
  });

  test('references and links reach into includes', () => {
    const { references, links, cursor } = openTntnt('$i:lib/a.tntnt;\n$i:missing;\n‸Twice a', { files });
    expect(references(cursor).map(({ span, isDefinition }) => [span.file.path, isDefinition])).toEqual([
      ['main.tntnt', false],
      ['lib/a.tntnt', true],
    ]);
    expect(links().map(({ span, target }) => [textOf(span), target.path])).toEqual([
      ['lib/a.tntnt', 'lib/a.tntnt'],
    ]);
  });

  test('the outline lists commands and lines', () => {
    const items = openTntnt('$i:lib/a.tntnt;\n$n:S:Z;\n$m:M:S $1;\nA\nM  A\nB', { files }).outline();
    expect(items.map(({ kind, name, detail }) => `${kind} ${name} ${detail}`.trim())).toEqual([
      'file $i:lib/a.tntnt;',
      'number $n:S:Z;',
      'macro M arity 1',
      'statement A axiom',
      'statement M A',
      'statement B goal',
    ]);
  });

  test('roles tell names apart', () => {
    const { roles, whole } = openTntnt('$m:M:#f($1); // so\n$n:S:Z;\nImp(M 3,#x(a))');
    expect(
      roles(whole)
        .map(({ span, role }) => `${textOf(span)} ${role}`)
        .join(', '),
    ).toBe(
      'M macro, #f typeParameter, $1 parameter, // so comment, S function, Z variable, Imp keyword, M macro, 3 number, #x typeParameter, a variable',
    );
  });
});

describe('completion', () => {
  const complete = async (source: string) => {
    const fixture = openTntnt(source, { files });
    return fixture.completePath(fixture.cursor) ?? fixture.complete(fixture.cursor);
  };

  test.each([
    ['$i:lib/a.tntnt;\nNot(a)\nNo‸\n$m:Later:a;', 'Imp And Void #x #y Twice Not a'],
    ['Not(a)\n+‸', 'Imp And'],
    ['$‸', '$m $i $n $t $c $a'],
    ['$m:M:Not($‸);', '$c $a $1 $2'],
    ['$i:‸', 'lib/ b.TNTNT'],
    ['$i: lib/a‸;', 'a.tntnt'],
    ['A // N‸', ''],
    ['$m:Ne‸', ''],
  ])('%j', async (source, expected) => {
    expect((await complete(source)).map(({ label }) => label).join(' ')).toBe(expected);
  });

  test.each([
    ['Is-red\nAnd(Is-r‸ose,a)', 'Is-red', 'Is-red\nAnd(Is-red,a)'],
    ['𝒜é\n𝒜‸e\u0301𝒜', '𝒜é', '𝒜é\n𝒜é'],
    ['Not(a)\n‸No a', 'Not', 'Not(a)\nNot a'],
    ['N($‸c)', '$a', 'N($a)'],
    ['N(‸$c)', '$a', 'N($a)'],
    ['$‸m:S:Z;', '$n', '$n:S:Z;'],
    ['$i:lib/‸old one.tntnt ; // so', 'a.tntnt', '$i:lib/a.tntnt ; // so'],
    ['$i:l‸ob/a.tntnt;', 'lib/', '$i:lib/a.tntnt;'],
    ['$i:l‸ib/a.tntnt;', 'b.TNTNT', '$i:b.TNTNT;'],
    ['$i:b‸.tn // so; then', 'b.TNTNT', '$i:b.TNTNT // so; then'],
  ])('in %j, %s replaces the whole word', async (source, wanted, expected) => {
    const { replaces, snippet, label } = (await complete(source)).find((each) => each.label === wanted);
    expect(applyEdits(replaces.file.text, [{ span: replaces, text: snippet ?? label }])).toBe(expected);
  });

  test('a name comes with its arity, and replaces the word so far', async () => {
    const item = (await complete('#my-f(a)\nImp(#my-‸')).find(({ label }) => label === '#my-f');
    expect([item.detail, item.snippet, textOf(item.replaces)]).toEqual([
      'metavariable, arity 1',
      '#my-f($1)',
      '#my-',
    ]);
  });
});

describe('signature help', () => {
  test.each([
    ['Imp(‸', 'Imp 0'],
    ['Imp(a, ‸', 'Imp 1'],
    ['Imp(And(a,b)‸,c)', 'Imp 0'],
    ['Imp(And(a,‸),c)', 'And 1'],
    ['Imp(,‸)', 'Imp 1'],
    ['Imp ‸', 'Imp 0'],
    ['Imp And a b ‸', 'Imp 1'],
    ['Imp And a ‸b c', 'And 1'],
    ['Imp(a,b)‸', undefined],
    ['Imp a b ‸', undefined],
    ['Imp(a,\n‸', undefined],
  ])('%j', (source, expected) => {
    const { signature, cursor } = openTntnt(source);
    const help = signature(cursor);
    expect(help && `${help.name} ${help.active}`).toBe(expected);
  });
});

import { describe, expect, test } from 'vitest';
import { openTntnt } from '../support/lsp-fixture';

describe('rename', () => {
  test.each([
    ['‸Not(a) // Not\nNot a', 'No', 'No(a) // Not\nNo a'],
    ['$n:S:Z;\n‸S 1', 'Succ', '$n:Succ:Z;\nSucc 1'],
    ['$m:M:a;\nN([‸M])', '#M', '$m:#M:a;\nN([#M])'],
    ['‸#f(a)\n#f(', '#g', '#g(a)\n#g('],
  ])('%j to %s', (source, name, expected) => {
    const { rename, cursor, edited } = openTntnt(source);
    expect(edited(rename(cursor, name))).toBe(expected);
  });

  test('reaches a file that is included twice once', () => {
    const { rename, cursor, edited, analysis } = openTntnt('$i:a;\n$i:a;\n‸A', { files: { a: 'Not(A)' } });
    expect(edited(rename(cursor, 'B'), analysis.included.get('a'))).toBe('Not(B)');
  });

  test.each([
    ['‸Imp a b', 'If', 'built in'],
    ['‸a', 'Void', 'built in'],
    ['And ‸a b', 'b', 'already in use'],
    ['And ‸a é', 'e\u0301', 'already in use'],
    ['‸a', 'b c', 'no name'],
    ['‸a', '12', 'digits'],
    ['$n:S:Z;\n‸12', 'b', 'digits'],
    ['‸#f(a)', 'f', 'Metaness'],
    ['‸#f(a)', 'f#', 'Metaness'],
    ['And ‸a [a]', 'b', 'Gödel'],
    ['$m:M:‸a;\nN([M])', 'b', 'Gödel'],
    ['$m:Q:[$1];\n$m:R:Q $1;\nR ‸a', 'b', 'Gödel'],
    ['‸Given', 'b', 'input uses'],
    ['‸a', 'Given', 'input uses'],
    ['a  ‸', 'b', 'no name here'],
  ])('%j to %j is refused', (source, name, reason) => {
    const { rename, cursor } = openTntnt(source, { input: 'Given' });
    expect(() => rename(cursor, name)).toThrow(reason);
  });
});

describe('actions', () => {
  test.each([
    ['‸Imp And a b a // c', 'Add the optional', 'Imp(And(a,b),a) // c'],
    ['‸And #x$a$c', 'Add the optional', 'And(#x($a),$c)'],
    ['‸$t(1) Imp a +And b c', 'Add the optional', '$t(1) Imp(a,+And b c)'],
    ['‸Imp(And(a,b),a)', 'Drop the optional', 'Imp And a b a'],
    ['‸Not(Not(a))', 'Drop the optional', 'Not(Not a)'],
    ['‸Not(Not(a))\nNot(b)', 'Drop the optional', 'Not Not a\nNot(b)'],
    ['‸#x(Imp(+And a b,c))', 'Drop the optional', '#x Imp(+And a b,c)'],
    ['‸And #x(a)b', 'Drop the optional', 'And #x a b'],
    ['$m:M:‸Imp($1,a);\nM a', 'Drop the optional', '$m:M:Imp $1 a;\nM a'],
    ['$m:T:And $1 $1;\nImp ‸T T a b', 'Expand `T`', '$m:T:And $1 $1;\nImp And(And(a,a),And(a,a)) b'],
    ['$m:I:$1;\nAnd ‸I(a)b', 'Expand `I`', '$m:I:$1;\nAnd a b'],
    ['‸+And a b c', 'Expand `+And`', 'And(a,And(b,c))'],
    ['Imp‸(a,b // c', 'Add the missing `)`', 'Imp(a,b) // c'],
    ['Imp‸(a,b $t(2)', 'Add the missing `)`', 'Imp(a,b) $t(2)'],
    ['F(‸[a)', 'Add the missing `]`', 'F([a])'],
    ['And a ‸[b', 'Add the missing `]`', 'And a [b]'],
    ['a‸)', 'Remove this `)`', 'a'],
    ['Imp a‸)b', 'Remove this `)`', 'Imp a b'],
  ])('%j: %s', (source, title, expected) => {
    expect(openTntnt(source).after(title)).toBe(expected);
  });

  test.each(['$n:S:Z;\n$m:One:1;\n$n:T:Y;\n‸One', '$m:K:$2;\n‸K(F(a),b)\n+And F a'])(
    'a macro stays in %j, where its expansion would mean something else',
    (source) => {
      expect(() => openTntnt(source).after('Expand')).toThrow('change the meaning');
    },
  );
});

describe('format', () => {
  test.each([
    ['  Imp ( a , b )\t\n\n\n+ And\u00a0a   b $t( 2 )', 'Imp(a,b)\n\n+And a b $t(2)\n'],
    ['$m : M : Not( $1 ) ;\r\n$n: S :Z ;\r\n$i: my file ;', '$m:M:Not($1);\r\n$n:S:Z;\r\n$i:my file;\r\n'],
    ['  // top \nA// one\nNot(A)     // two', '// top\nA       // one\nNot(A)  // two\n'],
    ['N( [\nA\n// b\n ] )', 'N([\n  A\n  // b\n])\n'],
    ['N( [ a\nb', 'N([a\nb\n'],
    ['Imp( a ,\n $x  ?', 'Imp(a,\n $x  ?\n'],
  ])('%j', (source, expected) => {
    expect(openTntnt(source).format('  ')).toBe(expected);
  });
});

test('no missing lines are offered that would be read differently where they go', () => {
  expect(openTntnt('And(A,5)\n$n:S:Z;\n‸A').titles()).toEqual([]);
});

test('a program with too many errors to read whole gets diagnostics, and is not formatted', () => {
  const fixture = openTntnt('(\n'.repeat(200_000));
  expect(fixture.diagnostics()[0].message).toContain('shows only errors');
  expect(() => fixture.format(' ')).toThrow('shows only errors');
});

const proof = (lines, input, passes = (n) => n) => ({
  source: ['$n:S:Z;', ...lines].join('\n'),
  input,
  passes,
});

/** Programs with `$a` whose lists grow on every pass. Given `input(n)`, each halts with `passes(n)`. */
export const LONG_PROOFS = {
  '`$a` on the right of the rule': proof(
    [
      'Imp(Sub(#a(0),#b(0)),Rest(#a(#b(0)),#b(0)))',
      'Imp(Sub(#a(0),$c),Rest(#a($c),$c))',
      'Imp(Sub($c,$c),$a)',
    ],
    (n) => `Rest(${2 * n},${n})`,
  ),
  '`$a` deep in the line': proof(
    [
      'Imp(In(Box(Box(Add(#a(0),#b(0))))),Sum(#a(#b(0))))',
      'Imp(In(Box(Box(Add(#a(0),$c)))),Sum(#a($c)))',
      'Imp(In(Box(Box($a))),Sum($c))',
    ],
    (n) => `Add(${n / 2},${n / 2})`,
  ),
  '`$a` twice': proof(
    [
      'Imp(Both(Add(#a(0),#b(0)),Add(#a(0),#b(0))),Sum(#a(#b(0))))',
      'Imp(Both(Add(#a(0),$c),Add(#a(0),$c)),Sum(#a($c)))',
      'Imp(Both($a,$a),Sum($c))',
    ],
    (n) => `Add(${n / 2},${n / 2})`,
  ),
  '`$a` beside `$c`': proof(
    [
      'Imp(Pair(#a(0),#b(0)),Sum(#a(#b(0))))',
      'Imp(Pair(#a(0),$c),Sum(#a($c)))',
      'Imp(Pair($a,$c),Sum(S(S($c))))',
      'Imp(Pair($a,S($c)),Sum($a))',
      'Imp(Pair(2,$c),Sum($c))',
      'Stop($c)',
    ],
    (n) => `Stop(${n})`,
  ),
  '`$a` under a metavariable': proof(
    ['Num($c)', 'Imp(Key($a),Out(Num($c)))', 'Imp(Key(Num($c)),Out($a))', 'Never'],
    () => 'Imp(Key(#f(0)),Out(#f(7)))',
    () => undefined,
  ),
  'one rule, and a new theorem that fits it on each pass': proof(
    ['Num($c)', 'Imp($a,Out($c))', 'Out($c)'],
    (n) => `Imp(Num(#f(0)),Out(#f(${n})))`,
  ),
  'a new rule on each pass, which differs only in an argument': proof(
    ['Imp(Num(#f(0)),Out(#f($c)))', 'Imp($a,Out($c))', 'Never'],
    () => 'Num(5)',
    () => undefined,
  ),
  'such rules, with `$a` under their metavariable': proof(
    ['Imp(Num(#f(0)),Out(#f($c)))', 'Imp(Num($a),Out($c))', 'Never'],
    () => '5',
    () => undefined,
  ),
  'Detachment, with `$c`': proof(['Imp(Num($c),Got(Num($c),$c))', 'Got($a,$c)'], (n) => `Num(${n})`),
  'Detachment, without `$c`': proof(['Imp(Num($c),Got(Num($c)))', 'Got($a)'], (n) => `Num(${n})`),
  'Detachment of one goal with many implications': proof(
    ['Imp(Num($c),Got(Imp(And(#x(Void),#y(Void)),#x(Void))))', 'Got($a)'],
    (n) => `Num(${n})`,
  ),
  'Separation of every theorem': proof(
    ['And(Num($c),Cold)', 'Imp(And($a,#y(Void)),$a)', 'Imp(And($a,Cold),Num($c))', 'Stop($c)'],
    (n) => `Stop(${n})`,
  ),
  'candidates that are theorems already': proof(
    ['Num($c)', '$a', '$t(1) $a', 'Stop($c)'],
    (n) => `Stop(${n})`,
  ),
  'an axiom with `$a`': proof(
    ['Box($a)', 'Never'],
    () => 'Seed',
    () => undefined,
  ),
  'results that expire': proof(
    [
      'Imp(Add(#a(0),#b(0)),Sum(#a(#b(0))))',
      'Imp(Add(#a(0),$c),Sum(#a($c)))',
      '$t(1) Imp($a,Sum($c))',
      'Sum($c)',
    ],
    (n) => `Add(${n / 2},${n / 2})`,
  ),
  'a rule that expires and comes back on each pass': proof(
    [
      '$t(3) Imp(#f(Void),Seen(#f(Void)))',
      'Imp(Num($c),Seen(Num($c)))',
      'Imp(Tag($a,$c),Seen(Tag($c,$a)))',
      'Imp(Key($a),Seen(Lock($a)))',
      'Seen(Num($c))',
    ],
    (n) => `Num(${n})`,
  ),
  'theorems that live long, but not for ever': proof(
    ['$t(100000000) Imp(Add(#a(0),$c),Sum(#a($c)))', '$t(1) $a', 'Imp($a,Sum($c))', 'Sum($c)'],
    (n) => `Add(${n / 2},${n / 2})`,
  ),
  'a counter without `$n`': {
    ...proof([], (n) => `Num(${n})`),
    source: 'Imp(Pair(#f(Void),$c),Out(#f(Void),$c))\nImp(Pair($a,$c),Out(Num($c),$c))',
  },
};

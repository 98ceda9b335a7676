import fc from 'fast-check';
import { UserError } from '../../languages/common/errors';
import { spellConstant } from '../../languages/ntfj/constants';
import { SourceFile } from '../../languages/common/source';
import type { LanguageId } from '../../languages/language';
import { load } from '../../languages/load';
import type { Dialect } from '../../languages/ntfj/program';
import { memoryFiles } from './files';

const joined = (pieces: fc.Arbitrary<string>, maxLength: number, separator = '') =>
  fc.array(pieces, { maxLength, size: 'max' }).map((list) => list.join(separator));

const byte = (max: number) => fc.nat(max).map(spellConstant);

/** NTFJ with comments, idioms and mostly constant jumps. */
export const ntfjSource = joined(
  fc.oneof(
    { weight: 8, arbitrary: fc.constantFrom(...'~##|*@():/{}`%$', '~~|', ':*', '/*') },
    { weight: 3, arbitrary: fc.constantFrom(' ', '\n', '\r\n', '\r', ' note ', '😀') },
    { weight: 2, arbitrary: byte(255) },
    { weight: 1, arbitrary: byte(70).map((bits) => `${bits}^`) },
    { weight: 1, arbitrary: fc.constantFrom('(~^)', '(#^)', '(~~|^)', '(~:|^)', '(~#$^)', '(^)') },
  ),
  20,
);

const space = fc.constantFrom(' ', '  ', '\t', '\u00a0');

const { expression } = fc.letrec<{ expression: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('a', 'b', 'é', 'Void', '2', '$c', 'One', '[b]'),
    ...[1, 2].flatMap((arity) => {
      const head =
        arity === 1 ? fc.constantFrom('Not', '#f', '#y', 'Twice') : fc.constantFrom('Imp', 'And', 'Pair');
      const operands = fc.array(tie('expression'), { minLength: arity, maxLength: arity });
      return [
        fc.tuple(head, operands, space).map(([name, list, gap]) => [name, ...list].join(gap)),
        fc.tuple(head, operands, space).map(([name, list, gap]) => `${name}(${list.join(`,${gap}`)})`),
      ];
    }),
    fc.array(tie('expression'), { minLength: 1, maxLength: 3 }).map((list) => `Not(+And ${list.join(' ')})`),
  ),
}));

/** TNTNT without errors. It takes `x` out of `And(x,y)`, so that both rules have work to do. */
export const tntntSource = fc
  .record({
    x: expression,
    y: expression,
    more: fc.array(fc.oneof(expression, fc.constantFrom('Imp($a,a)', '$t( 1 ) a', '', ' // note')), {
      maxLength: 3,
    }),
    end: fc.constantFrom('\n', '\r\n', '\r', ' // why\n'),
  })
  .map(({ x, y, more, end }) =>
    [
      ...['$n: S:Z;', '$m:One:1 ;', '$m:Twice:And $1 $1;', '$m:Sets:Pair(Not(a),#f(a));'],
      ...[`And(${x},${y})`, `Imp(And(${x},#y(Void)),${x})`, ...more, `Imp And ${x} ${y} ${x}`, x],
    ].join(end),
  );

/** Text that is seldom a program of either language. */
export const debris = fc.oneof(
  joined(
    fc.constantFrom(
      ...'()[],;+? ~#|^@%$:`/\\\n\r\t\u00a0\ufeff\u2028\ud83d',
      ...['Imp', 'And', 'a', 'M', '#f', '12', 'é', '😀', '𝒜', '//', '\r\n', '$c', '$a', '$1', '$2', '$t(1)'],
      ...[
        '$m:M:',
        '\n$m:M:$1;\n',
        '\n$n:S:Z;\n',
        '$i:',
        '\n$i:lib;\n',
        '[$i:lib;]',
        '$i:main.tntnt;',
        '$i:;',
      ],
    ),
    30,
  ),
  fc.string({ unit: 'binary' }),
  fc.tuple(tntntSource, fc.nat(), fc.nat(5)).map(([text, at, cut]) => {
    return text.slice(0, at % text.length) + text.slice((at % text.length) + cut);
  }),
);

/** How a run stands after at most `maxSteps`; undefined if the program has errors. */
export function resultOf(language: LanguageId, text: string, maxSteps: number, dialect?: Dialect) {
  const input = language === 'ntfj' ? [0, 1, 65, 0] : new SourceFile('input', '');
  const { run } = load({ language, path: 'main', dialect, input }, memoryFiles({ main: text }));
  if (!run) return undefined;
  const { machine } = run;
  while (!machine.end && machine.steps < maxSteps && !machine.output.isFull)
    machine.run(maxSteps - machine.steps);
  const state =
    run.language === 'ntfj'
      ? [...run.machine.stack.toArray()]
      : run.machine.theorems.inOrder().map(({ term }) => run.machine.print(term, 10_000));
  return { end: machine.end, output: machine.output.text, steps: machine.steps, state };
}

/** A refusal discards the case, so a feature that always refused would fail the property. */
export function unlessRefused<Result>(attempt: () => Result) {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return fc.pre(false) as never;
  }
}

export const withoutSpace = (text: string) => text.replace(/[\s\x85]/g, '');
export const withCursor = (text: string, at: number) => `${text.slice(0, at)}‸${text.slice(at)}`;

// Generators of random programs of both languages, and helpers that load and run them.

import fc from 'fast-check';
import { SourceFile } from '../../languages/common/source';
import { load } from '../../languages/load';
import { NtfjMachine } from '../../languages/ntfj/machine';
import { parseNtfj } from '../../languages/ntfj/parser';
import type { TntntMachine } from '../../languages/tntnt/machine';
import { printTerm } from '../../languages/tntnt/terms/print';
import { memoryFiles } from './files';
import {
  type Line,
  metaness,
  metavariablesOf,
  rewrite,
  SEPARATION,
  text,
  type Tree,
} from './reference-tntnt';

export const byte = (value: number) =>
  `${value.toString(2).padStart(8, '0').replace(/0/g, '~').replace(/1/g, '#')}@`;

/** Pushes any number from 0 up: a byte, and then seven more bits at a time. */
export function constant(value: number): string {
  if (value < 256) return byte(value);
  return constant(Math.floor(value / 128)) + byte(value % 128).slice(1);
}

/** On each side of the borders between characters of one unit, of two units, and values that are no character. */
const codePoints = fc.constantFrom(0x7f, 0x80, 0xd7ff, 0xd800, 0xdfff, 0xffff, 0x10000, 0x10ffff, 0x110000);

const printsConstant = codePoints.map((value) => `${constant(value)}*`);

const ntfjPiece = fc.oneof(
  { weight: 10, arbitrary: fc.constantFrom(...'~#|*@()$:/{}`% \n') },
  {
    weight: 4,
    arbitrary: fc.constantFrom(
      '#}',
      '#{',
      ':|',
      '|:|',
      '#}#}',
      '#{#{',
      '/{',
      '/}',
      '(#)',
      '@@',
      '##',
      '\r\n',
    ),
  },
  { weight: 2, arbitrary: fc.nat(255).map(byte) },
  { weight: 1, arbitrary: printsConstant },
  {
    weight: 1,
    arbitrary: fc
      .tuple(fc.constantFrom(')', '#}', ':|', '~$'), fc.constantFrom(2, 3, 63, 64, 65, 130))
      .map(([piece, times]) => piece.repeat(times)),
  },
  {
    weight: 2,
    arbitrary: fc.tuple(fc.nat(90), fc.constantFrom(...'{}')).map(([count, rotate]) => byte(count) + rotate),
  },
  {
    weight: 1,
    arbitrary: fc.oneof(
      fc.nat(30).map((target) => `($${byte(target)}^)`),
      fc.constantFrom('^', ':^', '(:^)'),
    ),
  },
);

/** Tunings under which a short run stays in one tier, passes through all tiers, or passes between many units. */
export const TIERS = {
  javaScript: { warmUpSteps: Infinity, stepsPerTrace: Infinity, unitWeight: 0 },
  base: { warmUpSteps: 0, stepsPerTrace: Infinity, unitWeight: 0 },
  all: { warmUpSteps: 30, stepsPerTrace: 4, unitWeight: 1500 },
  manyUnits: { warmUpSteps: 0, stepsPerTrace: 2, unitWeight: 30 },
};

/** Most of these loop, so that their code gets hot. */
const loopsOf = (piece, maxLength: number) =>
  fc.record({
    source: fc
      .tuple(
        fc.array(piece, { minLength: 1, maxLength, size: 'max' }),
        fc.oneof(fc.nat(6), fc.nat(255)),
        // Rotating by the depth changes nothing, but hides the jump's target from the compiler.
        fc.constantFrom('', '/{'),
      )
      .map(([pieces, target, hide]) => {
        const body = pieces.join('');
        return `${body})${byte(target % (body.length + 1))}${hide}^`;
      }),
    input: fc.array(fc.oneof(fc.nat(1), fc.nat(300), fc.integer(), codePoints), {
      maxLength: 80,
      size: 'max',
    }),
    dialect: fc.constantFrom('spec' as const, 'original' as const),
  });

export const ntfjPrograms = loopsOf(ntfjPiece, 25);
export const printingPrograms = loopsOf(fc.oneof(printsConstant, fc.constant(':*'), ntfjPiece), 5);

/** A tuning that is fixed for a program, but differs between programs. */
export function anyTuning({ source, input }, tunings = [TIERS.all, TIERS.base, TIERS.all, TIERS.manyUnits]) {
  return tunings[(source.length + input.length) % tunings.length];
}

/** The debugger's tests make many sets of stops, each with code of its own, so by default some programs make none. */
export function eagerNtfj(program, tuning = anyTuning(program, [TIERS.all, TIERS.base, TIERS.javaScript])) {
  const { source, input, dialect } = program;
  return new NtfjMachine(parseNtfj(new SourceFile('main.ntfj', source), dialect).program, input, tuning);
}

export function ntfjState(machine: NtfjMachine) {
  const { steps, site, stack, output } = machine;
  return { steps, site, stack: [...stack.toArray()], output: output.text };
}

const trees = (leaves: string[], unary: string[]) =>
  fc.letrec<{ tree: Tree }>((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...leaves).map((name): Tree => [name]),
      fc.tuple(fc.constantFrom(...unary), tie('tree')),
      fc.tuple(fc.constantFrom('Imp', 'And'), tie('tree'), tie('tree')),
    ),
  })).tree;

const plain = trees(['A', 'Z', 'Z', '$c'], ['S', 'F']);
const hole = fc.tuple(
  fc.constantFrom('#f', '#g'),
  fc.constantFrom<Tree>(['Z'], ['Z'], ['A'], ['S', ['Z']], ['$c'], ['#g', ['Z']]),
);
const withHoles = fc
  .tuple(trees(['A', '$c', 'hole', 'hole', 'hole'], ['S', 'F']), hole, hole)
  .map(([tree, ...holes]) => {
    let count = 0;
    return rewrite(tree, ([name]) => name === 'hole' && holes[count++ % 3 === 2 ? 1 : 0]);
  });
const life = fc.option(fc.nat(9), { nil: undefined, freq: 2 });
const choice = fc.record({ kind: fc.nat(7), pick: fc.nat(50), tree: plain, life });

/** Random lines would almost never follow, so most are made from earlier ones by the rules. */
export const tntntPrograms = fc
  .record({
    left: withHoles,
    right: withHoles,
    life,
    choices: fc.array(choice, { minLength: 1, maxLength: 7 }),
    inputFrom: fc.nat(20),
  })
  .map(({ left, right, life, choices, inputFrom }) => {
    const lines: Line[] = [{ tree: ['Imp', left, right], life }];
    const rules = [SEPARATION, lines[0].tree, lines[0].tree];
    for (const { kind, pick, tree, life } of choices) {
      const rule = rules[rules.length - 1 - (pick % rules.length)];
      const names = metavariablesOf(rule);
      const filled = metaness(rule, names[pick % names.length], kind === 0 ? ['$a'] : tree);
      const next: Tree =
        kind < 4 && filled ? filled : kind === 7 ? ['Imp', ['$a'], rule[2]] : kind === 6 ? rule : rule[2];
      lines.push({ tree: next, life });
      if (next[0] === 'Imp' && !text(next).includes('$a')) rules.push(next);
    }
    if (inputFrom % 4 > 0) lines.push({ tree: ['Never'] });
    const premise = rules[rules.length - 1 - (inputFrom % 3)][1];
    return { lines, input: rewrite(premise, ([name]) => name === '$c' && ['S', ['Z']]) };
  });

export function tntntSource(lines: Line[]) {
  return [
    '$n:S:Z;',
    ...lines.map(({ tree, life }) => `${life === undefined ? '' : `$t(${life})`} ${text(tree)}`),
  ].join('\n');
}

export function loadTntnt(source: string, input = '', files = {}) {
  const request = { language: 'tntnt' as const, path: 'main.tntnt', input: new SourceFile('input', input) };
  return load(request, memoryFiles({ 'main.tntnt': source, ...files }));
}

/** A machine that has run to its end, or for `steps`. */
export function runTntnt(source: string, input = '', steps = 10_000) {
  const { run, diagnostics } = loadTntnt(source, input);
  if (run?.language !== 'tntnt') throw new Error(diagnostics[0].message);
  while (!run.machine.end && run.machine.steps < steps) run.machine.run(steps - run.machine.steps);
  return run.machine;
}

export function tntntState({ steps, site, loop, end, theorems }: TntntMachine) {
  const rows = theorems
    .inOrder()
    .map(({ term, lastStep }) => [printTerm(term, undefined, 1e6), lastStep ?? Infinity]);
  return { steps, site, loop, end, theorems: rows };
}

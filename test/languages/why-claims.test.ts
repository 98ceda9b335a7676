import fc from 'fast-check';
import { expect, test } from 'vitest';
import { explain, explainLine } from '../../languages/tntnt/explain/why';
import { Pair, worlds, written } from '../support/proofs';
import {
  expand,
  givesByMetaness,
  isMarked,
  metaness,
  metavariablesOf,
  operandsOf,
  parse,
  parts,
  type ReferenceTheorem,
  type ReferenceTntnt,
  rewrite,
  same,
  SEPARATION,
  text,
  type Tree,
} from '../support/reference-tntnt';

/** What the sentences of one message speak of. Later ones refer to what earlier ones named. */
interface Context {
  reference: ReferenceTntnt;
  goal: Tree;
  rule?: Tree;
  /** What the rule leads to, and the parts in which that differs from the goal. */
  gives?: Tree;
  difference?: [Tree, Tree];
}

const imp = (left: Tree, right: Tree): Tree => ['Imp', left, right];
const operandsIn = (tree: Tree, name: string) =>
  parts(tree).flatMap(([head, operand]) => (head === name ? [operand] : []));

/** The parts that stand at the same place in both. */
function opposites(a: Tree, b: Tree): [Tree, Tree][] {
  const inside =
    a[0] === b[0] ? operandsOf(a).flatMap((part, index) => opposites(part, operandsOf(b)[index])) : [];
  return [[a, b], ...inside];
}

/** `rule`, and all that uses of Metaness make of it with parts of `goal` that stand in the right place. */
function instances(rule: Tree, goal: Tree): Tree[] {
  const next = opposites(rule, goal).map(([[name], part]) => name[0] === '#' && metaness(rule, name, part));
  return [rule, ...next.flatMap((each) => (each ? instances(each, goal) : []))];
}

const isReachable = ({ reference, goal }: Context, rule: Tree) =>
  reference.theorems.some(({ tree }) => instances(tree, goal).some((each) => same(each, rule)));

/** Run in this order, each of them follows. */
function isProof({ reference }: Context, lines: Tree[]) {
  const copy = Object.assign(reference.copy(), {
    site: 1,
    lines: [['A'], ...lines, ['Never']].map((tree) => ({ tree })),
  });
  return lines.every((line) => {
    const follows = copy.proofOf(line);
    copy.step();
    return follows;
  });
}

function needs(context: Context, count: number, list: string) {
  const lines = [...list.split(', then ').map((each) => parse(each.slice(1, -1))), context.goal];
  return lines.length === count && isProof(context, lines) && !context.reference.proofOf(context.goal);
}

function cite({ rule, proved }: ReferenceTheorem) {
  const names = { Separation: 'the Separation axiom', Assumption: 'an assumption' };
  return proved.site === undefined ? names[rule] : `line ${proved.site + 2}`;
}

const expiredAt = ({ reference }: Context, tree: Tree, step: string) =>
  !reference.find(tree) &&
  reference.expiries.findLast((each) => same(each.tree, tree))?.step === Number(step);

const leftmost = (tree: Tree): Tree[] => (tree[0] === 'And' ? [tree, ...leftmost(tree[1])] : [tree]);
const conjuncts = (tree: Tree): Tree[] => [
  tree,
  ...(tree[0] === 'And' ? operandsOf(tree).flatMap(conjuncts) : []),
];
const isInstance = (rule: Tree, goal: Tree) => instances(rule, goal).some((each) => same(each, goal));

/** Whether one use of Metaness on the rule puts the goal's part in the place of the metavariable. */
function canFill({ rule, difference: [[name, argument], wanted] }: Context) {
  const [y] = operandsIn(rule[1], name);
  if (!y) return false;
  const probe = imp(rule[1], ['P', rule[2], [name, argument]]);
  const choices = [wanted, rewrite(wanted, (part) => same(part, argument) && y)];
  return choices.some((choice) => same(metaness(probe, name, choice)?.[2][2] ?? ['nothing'], wanted));
}

/** Every sentence that an explanation may hold, with what makes it true. `E` is an expression, `G` the goal. */
const CLAIMS: Record<string, (context: Context, ...named: never[]) => unknown> = {
  'G is a theorem: (.*)\\.': ({ reference, goal }, how: string) => {
    const theorem = reference.find(goal);
    if (theorem.premises.length > 0)
      return how === `${theorem.rule} from ${theorem.premises.map(cite).join(' and ')}`;
    return how === (theorem.rule === 'Program' ? 'the axiom' : cite(theorem));
  },
  'G is not a theorem yet, but follows now by Detachment from E and E\\.': (
    { reference, goal },
    major: Tree,
    minor: Tree,
  ) =>
    !reference.find(goal) && reference.find(major) && reference.find(minor) && same(major, imp(minor, goal)),
  'G is not a theorem yet, but follows now by Metaness from E\\.': ({ reference, goal }, rule: Tree) =>
    !reference.find(goal) && reference.find(rule) && givesByMetaness(rule, goal),
  'G would follow from E, but its premise expired at step (\\d+)\\.': (
    context,
    premise: Tree,
    step: string,
  ) => {
    const revived = context.reference.copy();
    revived.assume(premise);
    return expiredAt(context, premise, step) && revived.proofOf(context.goal);
  },
  'G was a theorem, but it expired at step (\\d+)\\.': (context, step: string) =>
    expiredAt(context, context.goal, step),
  'G needs (\\w+) uses of Metaness; prove (?:this line|these lines) first: (.*)\\.': (
    context,
    count: string,
    list: string,
  ) => needs(context, ['two', 'three'].indexOf(count) + 2, list),
  'G needs (\\d+) steps; prove (?:this line|these lines) first: (.*)\\.': (
    context,
    count: string,
    list: string,
  ) => needs(context, Number(count), list),
  'E is a theorem but E is not\\.': ({ reference, goal }, rule: Tree, premise: Tree) =>
    same(rule, imp(premise, goal)) && reference.find(rule) && !reference.find(premise),
  'Metaness on E would need E for E, but the replacement holds a `#`\\.': (
    context,
    rule: Tree,
    wanted: Tree,
    [name]: Tree,
  ) =>
    isReachable(context, rule) &&
    isMarked(wanted) &&
    metaness(rule, name, ['A']) &&
    opposites(rule[1], context.goal[1]).some(([hole, part]) => hole[0] === name && same(part, wanted)),
  'E is a theorem, but Separation gives only the left side of an `And`\\.': (context, fact: Tree) => {
    const isGoal = (part: Tree) => same(part, context.goal);
    context.rule = fact;
    return context.reference.find(fact) && conjuncts(fact).some(isGoal) && !leftmost(fact).some(isGoal);
  },
  'Nothing gives the right side\\.': ({ reference, rule: fact }) =>
    conjuncts(fact).every(
      (and) =>
        and[0] !== 'And' ||
        same(and[1], and[2]) ||
        !reference.theorems.some(({ tree }) => isInstance(tree, imp(and, and[2]))),
    ),
  'E is a theorem, but Separation cannot take it apart: the replacement holds a `#`\\.': (
    { reference, goal },
    fact: Tree,
  ) => {
    const way = leftmost(fact);
    const ands = way.slice(
      0,
      way.findIndex((part) => same(part, goal)),
    );
    return (
      reference.find(fact) && ands.some((and) => isMarked(and) && !isInstance(SEPARATION, imp(and, and[1])))
    );
  },
  'No theorem has the form `Imp\\(…,[^`]*`, and Metaness gives only an `Imp`\\.': ({ reference, goal }) =>
    goal[0] !== 'Imp' && !reference.theorems.some(({ tree }) => tree[0] === 'Imp' && same(tree[2], goal)),
  'The nearest rule is E\\.': (context, rule: Tree) =>
    Object.assign(context, { rule, gives: rule }).reference.find(rule),
  'The nearest rule is E, which leads to E\\.': (context, rule: Tree, gives: Tree) => {
    const byMetaness = instances(rule, context.goal).some((each) => same(each, gives));
    Object.assign(context, { rule: byMetaness ? gives : rule, gives });
    return context.reference.find(rule) && (byMetaness || same(rule[2], gives));
  },
  'It has E where G has E\\.': (context, expected: Tree, found: Tree) => {
    context.difference = [expected, found];
    return (
      !same(expected, found) &&
      opposites(context.gives, context.goal).some(([a, b]) => same(a, expected) && same(b, found))
    );
  },
  'Even then the result would have E where G has E\\.': ({ goal, rule }, expected: Tree, found: Tree) =>
    !same(expected, found) && parts(goal).some((part) => same(part, found)) && !isInstance(rule, goal),
  'Detachment has no wildcards\\.': ({ difference }) =>
    metavariablesOf(difference[0])[0] === difference[0][0],
  'Detachment has no wildcards: Metaness must fill that in first\\.': canFill,
  'Metaness fills only a metavariable that occurs left of the outer `Imp`, and E does not\\.': (
    { rule },
    [name]: Tree,
  ) => operandsIn(rule[1], name).length === 0 && operandsIn(rule[2], name).length > 0,
  'Metaness cannot fill E: an argument holds a `#`\\.': ({ rule }, [name]: Tree) =>
    operandsIn(rule, name).some(isMarked),
  'Metaness cannot fill E: its arguments on the left differ\\.': ({ rule }, [name]: Tree) =>
    new Set(operandsIn(rule[1], name).map(text)).size > 1,
  'Metaness cannot put E there: the replacement holds a `#`\\.': (context, wanted: Tree) =>
    isMarked(wanted) && !canFill(context),
  'Metaness cannot put E there: each E in the replacement becomes E\\.': (
    context,
    wanted: Tree,
    y: Tree,
    z: Tree,
  ) => !canFill(context) && parts(wanted).some((part) => same(part, y)) && same(context.difference[0][1], z),
};

const MATCHERS = Object.entries(CLAIMS).map(([claim, holds]) => {
  const source = claim.replace(/\bG\b/g, '(`[^`]*`)').replace(/\bE\b/g, '(`[^`]*`)');
  const kinds = claim.match(/\b[GE]\b|\((?!\?|…)/g) ?? [];
  return { claim, holds, kinds, pattern: new RegExp(`^${source}(?: |$)`) };
});

function check(message: string, context: Context, seen: Set<string>) {
  for (let rest = message; rest !== '';) {
    const matcher = MATCHERS.find(({ pattern }) => pattern.test(rest));
    expect(matcher, `a sentence that nothing checks: ${rest}`).toBeDefined();
    const [sentence, ...groups] = matcher.pattern.exec(rest);
    const named = groups.flatMap((group, index) => {
      const kind = matcher.kinds[index];
      if (kind === 'G') expect(text(parse(group.slice(1, -1)))).toBe(text(context.goal));
      return kind === 'G' ? [] : [kind === 'E' ? parse(group.slice(1, -1)) : group];
    });
    expect(matcher.holds(context, ...named), `"${sentence}" in: ${message}`).toBeTruthy();
    seen.add(matcher.claim);
    rest = rest.slice(sentence.length);
  }
}

test('each sentence of an explanation is true of the reference machine', () => {
  const seen = new Set<string>();
  const isCut = (message: string) => message.includes('…`');
  fc.assert(
    fc.property(worlds, fc.noBias(fc.nat(14)), (world, steps) => {
      const pair = new Pair(world);
      while (pair.machine.steps < steps && pair.step());
      const { machine, reference } = pair;
      const conclusions = world.related.flatMap((tree) =>
        tree[0] === 'Imp' ? [tree[2]] : conjuncts(tree).slice(1),
      );
      for (const goal of [...world.related, ...conclusions]) {
        // An explanation must be true however soon its search gives up.
        const { message, missingLines } = explain(pair.termOf(goal), machine, 0.03);
        const missing = missingLines.map((line) => parse(written(line)));
        if (missing.length > 0) expect(isProof({ reference, goal }, [...missing, goal]), message).toBe(true);
        if (!isCut(message)) check(message, { reference, goal }, seen);
      }
      if (machine.site === 0) return;
      const { message } = explainLine(machine.site, machine);
      if (isCut(message)) return;
      const [, source, rest] = /^(?:With `\$a` as `([^`]*)`: )?(.*)/.exec(message);
      if (source) expect(reference.find(parse(source))).toBeDefined();
      const goal = expand(world.lines[machine.site].tree, machine.loop, source && parse(source));
      check(rest, { reference, goal }, seen);
    }),
  );
  expect(Object.keys(CLAIMS).filter((claim) => !seen.has(claim))).toEqual([]);
});

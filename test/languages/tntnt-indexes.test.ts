import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Join } from '../../languages/tntnt/candidates/join';
import { instantiate, replacementFor, schemasOf } from '../../languages/tntnt/proof/metaness';
import { MetanessIndex } from '../../languages/tntnt/proof/metaness-index';
import { CONCLUSION, RankIndex, WHOLE } from '../../languages/tntnt/proof/rank-index';
import { align } from '../../languages/tntnt/terms/align';
import { fillHoles } from '../../languages/tntnt/terms/rewrite';
import { binary, implication, leaf, internName, type Term, unary } from '../../languages/tntnt/terms/term';

const [F, S, P, HOLE] = ['F', 'S', 'P', '#f'].map(internName);
const [A, Z] = ['A', 'Z'].map((name) => leaf(internName(name)));
const hole = unary(HOLE, Z);

const treesOf = (...leaves: Term[]) =>
  fc.letrec<{ tree: Term }>((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...leaves),
      fc
        .tuple(fc.constantFrom(F, S), tie('tree'), fc.integer({ min: 1, max: 3 }))
        .map((each) => unary(...each)),
      fc.tuple(tie('tree'), tie('tree')).map(([left, right]) => binary(P, left, right)),
    ),
  })).tree;

/** Each level takes two cells, so that some patterns end just before an index's 200, and some differ only after them. */
const padded = (tree: Term, levels: number): Term =>
  levels === 0 ? tree : binary(P, hole, padded(tree, levels - 1));

const patterns = fc
  .tuple(treesOf(A, Z, hole, hole), fc.constantFrom(0, 0, 0, 0, 0, 1, 2, 97, 98, 99, 100, 101))
  .map(([tree, levels]) => padded(tree, levels));

/** Often more than the 32 outlines for which a join has tables. */
const filledPatterns = fc.noShrink(
  fc.noBias(fc.array(fc.tuple(patterns, treesOf(A, Z)), { minLength: 1, maxLength: 90, size: 'max' })),
);
const few = { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 8) };

test('a join brings each pattern together with every theorem that fits it, whichever came first', () => {
  fc.assert(
    fc.property(filledPatterns, (pairs) => {
      const listed = [];
      const join = new Join({
        inOrder: () => listed,
        find: (term) => listed.find((each) => each.term.hash === term.hash),
      });
      const met = pairs.map(() => new Set<number>());
      const list = (index: number) => {
        const [pattern, filling] = pairs[index];
        const theorem = { term: fillHoles(pattern, HOLE, () => filling) };
        listed.push(theorem);
        for (const { key, uses } of join.addTheorem(theorem))
          for (const use of uses.get(key)) use.met.add(theorem.term.hash);
      };
      for (const [index, [pattern]] of pairs.entries()) {
        if (index % 2 === 0) list(index);
        const work = join.bucketFor({ pattern, hole: HOLE, pass: undefined });
        let step = work.next();
        while (!step.done) step = work.next();
        const { key, theorems, uses } = step.value;
        for (const { term } of theorems.get(key)) met[index].add(term.hash);
        uses.add(key, { met: met[index] });
        if (index % 2 === 1) list(index);
      }
      for (const [index, [pattern]] of pairs.entries()) {
        const missed = listed.filter(
          ({ term }) => !met[index].has(term.hash) && align(pattern, term, HOLE, () => true),
        );
        expect(missed).toHaveLength(0);
      }
    }),
    few,
  );
});

test('the index of Metaness finds the rule that trying each in order finds, also after some are removed', () => {
  fc.assert(
    fc.property(filledPatterns, (pairs) => {
      const rules = pairs.map(([pattern], order) => ({ term: implication(hole, pattern), order }));
      const index = new MetanessIndex(() => true);
      for (const rule of rules) index.add(rule, rule.order);
      const kept = rules.filter(({ order }) => order % 3 > 0);
      for (const rule of rules) if (!kept.includes(rule)) index.remove(rule);
      for (const [at, [, filling]] of pairs.entries()) {
        const goal = instantiate(schemasOf(rules[at].term)[0], filling);
        const first = kept.find(({ term }) => replacementFor(schemasOf(term)[0], goal));
        expect(index.find(goal)?.order).toBe(first?.order);
      }
    }),
    few,
  );
});

test('the index of ranks holds just what a list does, as its tables grow and its last ranks are dropped', () => {
  // Sizes on both sides of a band of 1,024, and enough of them to outgrow a table.
  const terms = Array.from({ length: 60 }, (_, index) => unary(S, Z, 1000 + index));
  const keys = terms.flatMap((term) => [WHOLE, CONCLUSION].map((role) => ({ term, role })));
  const rounds = fc.array(
    fc.tuple(fc.array(fc.constantFrom(...keys), { maxLength: 80, size: 'max' }), fc.nat(5)),
  );
  fc.assert(
    fc.property(rounds, (script) => {
      const index = new RankIndex();
      const list = [];
      for (const [added, dropped] of script) {
        for (const key of added) index.add(key.term, key.role, list.push(key) - 1);
        list.length = Math.max(0, list.length - dropped ** 3);
        index.keepBelow(list.length);
        const expected = keys.map((key) => [...list.keys()].filter((rank) => list[rank] === key).join());
        expect(keys.map(({ term, role }) => index.get(term, role).join())).toEqual(expected);
      }
    }),
    few,
  );
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OpenLine } from '../../languages/tntnt/candidates/open-line';
import { replacementFor, schemasOf } from '../../languages/tntnt/proof/metaness';
import { align, ANY_NUMBER } from '../../languages/tntnt/terms/align';
import { binary, equal, leaf, internName, type Term, unary } from '../../languages/tntnt/terms/term';
import { runTntnt } from '../support/programs';
import { openLines, written } from '../support/proofs';
import { operandsOf, text, type Tree } from '../support/reference-tntnt';

const PASSES = [1, 2, 3, 4, 5, 6, 7, 8];

const fills = (argument: Term, part: Term) =>
  !part.marks && (argument !== ANY_NUMBER.left || /^(S\()*Z/.test(written(part)));

function termOf(tree: Tree): Term {
  const [left, right] = operandsOf(tree).map(termOf);
  const name = internName(tree[0]);
  return right ? binary(name, left, right) : left ? unary(name, left) : leaf(name);
}

// The cases that need care are rare in whole runs, and this is quick enough to meet many of them.
test('working backwards from a rule misses no theorem and no pass on which it gives the line', () => {
  const counts = { given: 0, foreseen: 0, inVain: 0 };
  const numRuns = 10 * fc.readConfigureGlobal().numRuns;
  fc.assert(
    fc.property(openLines, ({ line, sources, rules }) => {
      if (!text(line).includes('$a')) return;
      const template = runTntnt(`$n:S:Z;\n${text(line)}`, '', 0).templateAt(0);
      const opened = PASSES.map(OpenLine.of(template));
      for (const source of sources.map(termOf)) {
        const candidates = PASSES.map((pass) => template.termFor(pass, source));
        const match = opened[1].match(candidates[3]);
        expect([equal(source, match.source), match.pass]).toEqual([
          true,
          template.form.usesCounter ? 4 : undefined,
        ]);
        for (const schema of rules.map(termOf).flatMap(schemasOf)) {
          const gives = PASSES.filter((_, index) => replacementFor(schema, candidates[index]));
          for (const [index, from] of PASSES.entries()) {
            const next = gives.find((pass) => pass >= from);
            const foreseen = template.form.usesCounter ? opened[index].firstPassFor(schema, source) : next;
            if (next === undefined) {
              if (foreseen < Infinity) counts.inVain++;
              continue;
            }
            const wanted = opened[index].sourcePatternFor(schema);
            const isFound = wanted && align(wanted.pattern, source, wanted.hole, fills);
            if (!isFound || (wanted.pass ?? next) !== next || foreseen > next)
              expect.fail(`missed pass ${next} from ${from}`);
            counts.given++;
            if (next > from && foreseen === next) counts.foreseen++;
          }
        }
      }
    }),
    { numRuns },
  );
  expect(counts.foreseen).toBeGreaterThan(numRuns / 20);
  expect(counts.inVain).toBeLessThan(counts.given / 10);
});

import fc from 'fast-check';
import { SourceFile } from '../../languages/common/source';
import { TntntMachine, TUNING } from '../../languages/tntnt/machine';
import { placeOfProof, premisesOf, type Theorem } from '../../languages/tntnt/proof/theorem';
import { parseStandalone } from '../../languages/tntnt/standalone';
import { printTerm } from '../../languages/tntnt/terms/print';
import { Template } from '../../languages/tntnt/terms/template';
import type { Term } from '../../languages/tntnt/terms/term';
import { runTntnt, tntntSource } from './programs';
import {
  type Line,
  metaness,
  metavariablesOf,
  numeral,
  operandsOf,
  parts,
  type ReferenceTheorem,
  ReferenceTntnt,
  rewrite,
  same,
  SEPARATION,
  text,
  type Tree,
} from './reference-tntnt';

/** A program, and expressions that matter to it: its premises, its conclusions, and near misses of both. */
export interface World {
  lines: Line[];
  /** Assumed before the first step. */
  given: Tree[];
  related: Tree[];
}

/** Each line is something that follows from the related expressions, with `$a` and `$c` in place of some parts. */
export const worlds = fc.noShrink(fc.noBias(fc.integer())).map((seed) => new Inventor(seed).world());

/** The same, but each premise holds only on some passes, so that it expires and comes back after a gap. */
export const intermittentWorlds = fc
  .noShrink(fc.noBias(fc.integer()))
  .map((seed) => new Inventor(seed).intermittentWorld());

/** One such line, with the theorem for `$a` and the rules that it was made from. */
export const openLines = fc.noShrink(fc.noBias(fc.integer())).map((seed) => new Inventor(seed).openLine());

/** The machine and the reference, which are told the same things. */
export class Pair {
  machine: TntntMachine;
  reference: ReferenceTntnt;

  constructor({ lines, given }: World, tuning = TUNING) {
    this.machine = new TntntMachine(runTntnt(tntntSource(lines), '', 0).program, undefined, tuning);
    this.reference = new ReferenceTntnt(lines);
    for (const tree of given) this.assume(tree);
  }

  /** False once the run has ended, or has grown too large for the reference. */
  step() {
    const { machine, reference } = this;
    const size = reference.theorems.reduce((sum, { tree }) => sum + text(tree).length, 0);
    if (reference.end || size > 2000 || reference.theorems.length > 30) return false;
    reference.step();
    while (machine.steps < reference.steps && !machine.end) machine.run(1);
    return true;
  }

  assume(tree: Tree) {
    this.machine.assume(this.termOf(tree));
    this.reference.assume(tree);
  }

  jumpTo(site: number) {
    for (const each of [this.machine, this.reference]) each.jumpTo(site % this.machine.siteCount);
  }

  /** Returns what restores both. */
  save() {
    const [snapshot, copy] = [this.machine.save(), this.reference.copy()];
    return () => {
      snapshot.restore();
      this.reference = copy.copy();
    };
  }

  termOf(tree: Tree) {
    const { vocabulary } = this.machine.program;
    return new Template(parseStandalone(new SourceFile('', text(tree)), vocabulary, 'input').form).termFor(0);
  }

  /** All that a user can see of the machine, and the same for the reference. */
  views(): [string, string] {
    const { machine, reference } = this;
    const ownRow = (theorem: Theorem) => [
      ...[written(theorem.term), theorem.rule, theorem.lastStep ?? Infinity, theorem.assumed],
      ...[theorem, placeOfProof(theorem)].flatMap(({ site, step }) => [site, step]),
    ];
    const referenceRow = ({ tree, rule, lastStep, assumed, added, proved }: ReferenceTheorem) => [
      ...[text(tree), rule, lastStep, assumed],
      ...[added, proved].flatMap(({ site, step }) => [site, step]),
    ];
    const all = (theorems: readonly Theorem[]) => theorems.map(({ term }) => written(term));
    const last = machine.lastStep;
    const report = last && {
      added: all(last.added),
      renewed: all(last.renewed),
      restated: last.restated && written(last.restated.term),
      skipped: last.skipped,
      expired: all(last.expired),
    };
    const view = ({ steps, site, loop, end }, size: number, report: object, rows: unknown[][]) =>
      [JSON.stringify({ steps, site, loop, end, size, report }), ...rows.map((row) => row.join(' '))].join(
        '\n',
      );
    const ownRows = [...machine.theorems].map((each) => [each, ...premisesOf(each)].map(ownRow));
    const referenceRows = reference.theorems.map((each) => [each, ...each.premises].map(referenceRow));
    return [
      view(machine, machine.theorems.size, report, ownRows),
      view(reference, reference.theorems.length, reference.lastStep, referenceRows),
    ];
  }
}

const printed = new WeakMap<Term, string>();
export function written(term: Term) {
  if (!printed.has(term)) printed.set(term, printTerm(term, undefined, 1e6));
  return printed.get(term);
}

const valueOf = ([name, inside]: Tree): number =>
  name === 'Z' ? 0 : name === 'S' ? 1 + valueOf(inside) : NaN;

class Inventor {
  constructor(private state: number) {}

  world(): World {
    const related: Tree[] = [];
    const given: Tree[] = [];
    const lines: Line[] = [];
    for (let count = 1 + this.below(2); count > 0; count--) {
      const { goal, needs } = this.inference();
      const source = this.pick(parts(goal));
      for (const tree of [...needs, source]) {
        related.push(tree, this.nearMiss(tree));
        const how = this.below(6);
        if (how < 3) given.push(tree, ...this.some(2, () => this.nearMiss(tree)));
        else if (how < 5) {
          // Through Detachment, so that it can come late and expire.
          given.push(['Imp', ['Seed'], tree], ['Seed']);
          lines.push(this.line(tree));
        } else lines.unshift(this.line(this.withCounter(tree)));
      }
      related.push(goal, this.nearMiss(goal));
      const line = this.opened(goal, source);
      lines.push(this.line(line));
      if (this.below(3) === 0)
        lines.push(this.line(this.pick([line, goal, line[0] === 'Imp' ? line[2] : goal])));
    }
    if (this.below(3) === 0)
      lines.unshift(this.line(this.pick<Tree>([['$c'], ['F', ['$c']], ['F', ['$a']], ['A']])));
    if (this.below(6) > 0) lines.push({ tree: ['Never'] });
    return { lines, given, related };
  }

  intermittentWorld(): World {
    const { goal, needs } = this.inference(this.pick([0, 3, 8, 8]));
    const source = this.pick(parts(goal));
    const related = [...needs, source, ...(this.below(3) === 0 ? [goal] : [])];
    const given: Tree[] = [];
    const lines: Line[] = [];
    for (const tree of related) {
      if (this.below(2) === 0 && tree !== goal) {
        given.push(tree);
        continue;
      }
      // On pass n, the axiom gives `Tick(n)`, from which this line follows if n is one of those chosen.
      const passes = [0, 1, 2, 3, 4, 5, 6].filter((pass) => this.below(5) < (pass === 0 ? 4 : 2));
      given.push(...passes.map((pass): Tree => ['Imp', ['Tick', numeral(pass)], tree]));
      lines.push({ tree, life: this.pick([1, 2, 3, 4, 6, 9]) });
    }
    const tick = { tree: ['Tick', ['$c']], life: lines.length };
    const line = this.below(3) === 0 ? this.opened(goal, source) : this.withEach(goal, source);
    return {
      lines: [
        tick,
        ...lines,
        { tree: line, life: this.pick([0, 1, 3, 5, 8, undefined]) },
        { tree: ['Never'] },
      ],
      given,
      related,
    };
  }

  openLine() {
    const { goal, needs } = this.inference();
    const source = this.pick(parts(goal));
    return {
      line: this.opened(goal, source),
      sources: [source, this.nearMiss(source)],
      rules: [goal, ...needs],
    };
  }

  private opened(goal: Tree, source: Tree): Tree {
    const withEach = this.withEach(goal, source);
    return this.below(3) === 0 ? withEach : this.withCounter(withEach);
  }

  private withEach(goal: Tree, source: Tree): Tree {
    return rewrite(goal, (part) => same(part, source) && this.below(5) > 0 && ['$a']);
  }

  /** A goal, and theorems from which it follows or which hold it. Kinds below 6 use Metaness, and above 6 Detachment. */
  private inference(kind = this.below(10)): { goal: Tree; needs: Tree[] } {
    if (kind < 6) {
      const rule = kind === 0 ? SEPARATION : this.rule();
      let [premise, goal] = [rule, rule];
      for (const name of metavariablesOf(rule).toReversed()) {
        const filled = metaness(goal, name, this.plain(2));
        if (filled && (goal === rule || this.below(2) === 0)) [premise, goal] = [goal, filled];
      }
      return { goal, needs: [this.below(4) === 0 ? rule : premise] };
    }
    const goal = this.below(4) === 0 ? this.rule() : this.plain(3);
    if (kind === 6) {
      const others = this.some(2, () => (this.below(3) === 0 ? this.hole() : this.plain(1)));
      const around = (inside: Tree, other: Tree): Tree =>
        this.below(3) === 0 ? ['And', other, inside] : ['And', inside, other];
      return { goal, needs: [others.reduce(around, goal)] };
    }
    const premise = kind === 7 ? goal : this.plain(1);
    return { goal, needs: [['Imp', premise, goal], premise] };
  }

  private rule(): Tree {
    const [onLeft, onRight] = [this.hole(), this.hole()];
    const side = (usual: Tree) =>
      this.tree(2, () => (this.below(3) === 0 ? this.atom() : this.below(6) === 0 ? this.hole() : usual));
    return ['Imp', side(onLeft), side(this.below(3) === 0 ? onLeft : onRight)];
  }

  private hole(): Tree {
    const kind = this.below(12);
    const argument: Tree = kind === 0 ? ['#g', ['Z']] : kind < 6 ? ['Z'] : this.plain(kind < 10 ? 0 : 1);
    return [this.below(6) === 0 ? '#g' : '#f', argument];
  }

  private plain(depth: number): Tree {
    return this.tree(depth, () => this.atom());
  }

  private atom(): Tree {
    return this.below(4) === 0 ? ['A'] : numeral(this.below(6));
  }

  private tree(depth: number, leaf: () => Tree): Tree {
    if (depth === 0 || this.below(4) === 0) return leaf();
    const name = this.pick(['S', 'S', 'F', 'P', 'P', 'And', 'Imp']);
    const operand = () => this.tree(depth - 1, leaf);
    return name === 'S' || name === 'F' ? [name, operand()] : [name, operand(), operand()];
  }

  /** It gives `tree` again on one of the first passes. */
  private withCounter(tree: Tree): Tree {
    const values = parts(tree)
      .map(valueOf)
      .filter((value) => value >= 0);
    const pass = this.pick(values);
    return rewrite(tree, (part) => valueOf(part) === pass && this.below(5) > 0 && ['$c']);
  }

  private nearMiss(tree: Tree): Tree {
    const change = this.below(3) - 1;
    const shift = (part: Tree): Tree => {
      if (valueOf(part) >= 0) return numeral(Math.max(0, valueOf(part) + (this.below(3) > 0 ? change : 1)));
      return this.below(12) === 0
        ? this.pick([this.atom(), this.hole()])
        : [part[0], ...operandsOf(part).map(shift)];
    };
    return shift(tree);
  }

  private line(tree: Tree): Line {
    return { tree, life: this.below(2) === 0 ? undefined : this.pick([0, 1, 2, 3, 4, 5, 7, 10, 16]) };
  }

  private some<Item>(most: number, make: () => Item): Item[] {
    return Array.from({ length: this.below(most + 1) }, make);
  }

  private pick<Item>(items: Item[]): Item {
    return items[this.below(items.length)];
  }

  private below(bound: number) {
    this.state = (this.state + 0x9e3779b9) | 0;
    const mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    return Math.floor(((Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 0) / 2 ** 32) * bound);
  }
}

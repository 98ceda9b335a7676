/** A name and its operands. `$c` and `$a` are leaves; `S` and `Z` make the numerals. */
export type Tree = [string, ...Tree[]];

export interface Line {
  tree: Tree;
  life?: number;
}

const texts = new WeakMap<Tree, string>();
export function text(tree: Tree): string {
  const [name, ...operands] = tree;
  if (!texts.has(tree)) texts.set(tree, operands.length > 0 ? `${name}(${operands.map(text)})` : name);
  return texts.get(tree);
}

export const parts = (tree: Tree): Tree[] => [tree, ...(tree.slice(1) as Tree[]).flatMap(parts)];
const same = (a: Tree, b: Tree) => text(a) === text(b);
const isMarked = (tree: Tree) => text(tree).includes('#');
const numeral = (value: number): Tree => (value === 0 ? ['Z'] : ['S', numeral(value - 1)]);

export function rewrite(tree: Tree, change: (part: Tree) => Tree | false): Tree {
  const [name, ...operands] = tree;
  return change(tree) || [name, ...operands.map((operand) => rewrite(operand, change))];
}

/** One use of Metaness, or undefined where the rule forbids it. */
export function metaness(rule: Tree, metavariable: string, replacement: Tree): Tree | undefined {
  const argumentsIn = (tree: Tree) =>
    parts(tree).flatMap(([name, argument]) => (name === metavariable ? [argument] : []));
  if (rule[0] !== 'Imp') return undefined;
  const [y, ...others] = argumentsIn(rule[1]);
  if (!y || !others.every((other) => same(other, y)) || [replacement, ...argumentsIn(rule)].some(isMarked))
    return undefined;
  return rewrite(
    rule,
    ([name, z]) => name === metavariable && rewrite(replacement, (part) => same(part, y) && z),
  );
}

export const metavariablesOf = (tree: Tree) => [
  ...new Set(parts(tree).flatMap(([name, operand]) => (name[0] === '#' && operand ? [name] : []))),
];

export const SEPARATION: Tree = ['Imp', ['And', ['#x', ['Void']], ['#y', ['Void']]], ['#x', ['Void']]];

/** TNTNT as the manual states it: every rule is tried on every theorem. It shares no code with the product. */
export class ReferenceTntnt {
  theorems: { tree: Tree; lastStep: number }[] = [];
  steps = 0;
  site = 0;
  loop = 0;
  end: string | undefined;
  private addedInPass = false;

  constructor(
    private readonly lines: Line[],
    input?: Tree,
  ) {
    for (const tree of input ? [SEPARATION, input] : [SEPARATION]) this.add(tree, Infinity);
    this.addedInPass = false;
  }

  get state() {
    const { steps, site, loop, end } = this;
    return {
      steps,
      site,
      loop,
      end,
      theorems: this.theorems.map(({ tree, lastStep }) => [text(tree), lastStep]),
    };
  }

  step() {
    const { tree, life = Infinity } = this.lines[this.site];
    this.steps++;
    const sources = text(tree).includes('$a') ? this.theorems.map((theorem) => theorem.tree) : [tree];
    const candidates = sources.map((source) =>
      rewrite(tree, ([name]) => (name === '$a' && source) || (name === '$c' && numeral(this.loop))),
    );
    for (const proved of candidates.filter((each) => this.site === 0 || this.follows(each)))
      this.add(proved, this.steps + life);

    const isLast = this.site === this.lines.length - 1;
    if (isLast && candidates.some((each) => this.find(each))) {
      this.end = 'halted';
      return;
    }
    this.theorems = this.theorems.filter(({ lastStep }) => lastStep > this.steps);
    const varies = this.lines.some((line) => line.life !== undefined || text(line.tree).includes('$c'));
    if (!isLast) this.site++;
    else if (!this.addedInPass && !varies) this.end = 'stuck';
    else Object.assign(this, { site: 0, loop: this.loop + 1, addedInPass: false });
  }

  private follows(goal: Tree) {
    return this.theorems.some(({ tree: rule }) => {
      if (rule[0] !== 'Imp') return false;
      if (same(rule[2], goal) && this.find(rule[1])) return true;
      // Metaness keeps all that comes before the first metavariable. Checking that first keeps the tests quick.
      if (!text(goal).startsWith(text(rule).split('#')[0])) return false;
      const gives = (name: string, replacement: Tree) =>
        same(metaness(rule, name, replacement) ?? ['nothing'], goal);
      return (
        goal[0] === 'Imp' &&
        metavariablesOf(rule).some((name) => parts(goal[1]).some((part) => gives(name, part)))
      );
    });
  }

  private find(tree: Tree) {
    return this.theorems.find((theorem) => same(theorem.tree, tree));
  }

  private add(tree: Tree, lastStep: number) {
    const known = this.find(tree);
    if (known) known.lastStep = Math.max(known.lastStep, lastStep);
    else this.theorems.push({ tree, lastStep });
    this.addedInPass ||= !known;
  }
}

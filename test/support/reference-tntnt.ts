/** A name and its operands. `$c` and `$a` are leaves; `S` and `Z` make the numerals. */
export type Tree = [string, ...Tree[]];

export interface Line {
  tree: Tree;
  life?: number;
}

const numerals: Tree[] = [['Z']];

/** Trees never change, and the same questions are asked of them at every step. */
function remembered<Result>(compute: (tree: Tree) => Result) {
  const results = new WeakMap<Tree, Result>();
  return (tree: Tree): Result => results.get(tree) ?? results.set(tree, compute(tree)).get(tree);
}

export const text = remembered(([name, ...operands]): string =>
  operands.length > 0 ? `${name}(${operands.map(text)})` : name,
);

export const operandsOf = (tree: Tree) => tree.slice(1) as Tree[];
export function parts(tree: Tree): Tree[] {
  const found: Tree[] = [];
  const visit = (part: Tree) => {
    found.push(part);
    operandsOf(part).forEach(visit);
  };
  visit(tree);
  return found;
}
export const same = (a: Tree, b: Tree) => text(a) === text(b);
export const isMarked = (tree: Tree) => text(tree).includes('#');
export const numeral = (value: number): Tree => (numerals[value] ??= ['S', numeral(value - 1)]);

/** A line's candidate on pass `loop`, with `source` for `$a`. */
export const expand = (tree: Tree, loop: number, source?: Tree) =>
  rewrite(tree, ([name]) => (name === '$a' && source) || (name === '$c' && numeral(loop)));

/** Reads what `text` writes, and numerals in decimal. */
export function parse(source: string): Tree {
  const tokens = source.match(/[^(),\s]+|[(),]/g);
  const read = (): Tree => {
    const tree: Tree = [tokens.shift()];
    if (tokens[0] === '(') while (tokens.shift() !== ')') tree.push(read());
    return /^\d+$/.test(tree[0]) ? numeral(Number(tree[0])) : tree;
  };
  return read();
}

export function rewrite(tree: Tree, change: (part: Tree) => Tree | false): Tree {
  const changed = change(tree);
  if (changed) return changed;
  const operands = operandsOf(tree).map((operand) => rewrite(operand, change));
  // An unchanged part stays the same object, and so is not printed again.
  return operands.every((operand, index) => operand === tree[index + 1]) ? tree : [tree[0], ...operands];
}

/** One use of Metaness, or undefined where the rule forbids it. */
export function metaness(rule: Tree, metavariable: string, replacement: Tree): Tree | undefined {
  const argumentsIn = (tree: Tree) =>
    parts(tree)
      .filter((part) => part[0] === metavariable)
      .map((part) => part[1] as Tree);
  if (rule[0] !== 'Imp') return undefined;
  const [y, ...others] = argumentsIn(rule[1]);
  if (!y || !others.every((other) => same(other, y)) || [replacement, ...argumentsIn(rule)].some(isMarked))
    return undefined;
  return rewrite(
    rule,
    ([name, z]) => name === metavariable && rewrite(replacement, (part) => same(part, y) && z),
  );
}

export const metavariablesOf = remembered((tree) => [
  ...new Set(parts(tree).flatMap(([name, operand]) => (name[0] === '#' && operand ? [name] : []))),
]);

export const SEPARATION: Tree = ['Imp', ['And', ['#x', ['Void']], ['#y', ['Void']]], ['#x', ['Void']]];

export interface Proof {
  rule: string;
  premises: ReferenceTheorem[];
}

export interface ReferenceTheorem extends Proof {
  tree: Tree;
  lastStep: number;
  /** Where it entered the list, and where its present proof was made. */
  added: { site?: number; step: number };
  proved: { site?: number; step: number };
  assumed: boolean;
}

/** Whether one use of Metaness on `rule` gives `goal`. */
export function givesByMetaness(rule: Tree, goal: Tree) {
  // Metaness keeps all that comes before the first metavariable. Checking that first keeps the tests quick.
  if (goal[0] !== 'Imp' || !text(goal).startsWith(text(rule).split('#', 1)[0])) return false;
  const gives = (name: string, part: Tree) => same(metaness(rule, name, part) ?? ['nothing'], goal);
  // Only what stands where the metavariable does can be the replacement.
  const opposite = (name: string, shape: Tree, part: Tree): Tree[] =>
    shape[0] === name
      ? [part]
      : shape[0] === part[0]
        ? operandsOf(shape).flatMap((each, index) => opposite(name, each, operandsOf(part)[index]))
        : [];
  return (
    rule[0] === 'Imp' &&
    metavariablesOf(rule).some((name) => opposite(name, rule[1], goal[1]).some((part) => gives(name, part)))
  );
}

/** TNTNT as the manual states it: every rule is tried on every theorem. It shares no code with the product. */
export class ReferenceTntnt {
  /** Replaced, never changed, so that a shallow copy of the machine is a snapshot. */
  theorems: ReferenceTheorem[] = [];
  expiries: { tree: Tree; step: number }[] = [];
  lastStep: { added: string[]; renewed: string[]; restated?: string; skipped: number; expired: string[] };
  steps = 0;
  site = 0;
  loop = 0;
  end: string | undefined;
  private changedInPass = false;

  constructor(
    private readonly lines: Line[],
    input?: Tree,
  ) {
    this.add(SEPARATION, { rule: 'Separation', premises: [] });
    if (input && !this.find(input)) this.add(input, { rule: 'Input', premises: [] });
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

  copy(): ReferenceTntnt {
    return Object.assign(Object.create(ReferenceTntnt.prototype), this);
  }

  step() {
    const { tree, life = Infinity } = this.lines[this.site];
    const lastStep = ++this.steps + life;
    const sources = text(tree).includes('$a') ? this.theorems : [undefined];
    const candidates = sources.map((source) => {
      const candidate = expand(tree, this.loop, source?.tree);
      const known = this.find(candidate);
      const proof = this.site === 0 ? { rule: 'Program', premises: [] } : this.proofOf(candidate);
      return { candidate, source, known, proof, changes: proof && !(known?.lastStep >= lastStep) };
    });
    const following = candidates.filter(({ changes }) => changes);
    for (const { candidate, proof, source } of following)
      this.add(candidate, proof, this.site, lastStep, source);
    this.changedInPass ||= following.some(({ known }) => !known);

    const isLast = this.site === this.lines.length - 1;
    const halts = isLast && candidates.some(({ candidate }) => this.find(candidate));
    const expired = halts ? [] : this.theorems.filter((theorem) => theorem.lastStep <= this.steps);
    this.theorems = this.theorems.filter((theorem) => !expired.includes(theorem));
    this.expiries = [...this.expiries, ...expired.map(({ tree }) => ({ tree, step: this.steps }))];
    const texts = (some: typeof candidates) => some.map(({ candidate }) => text(candidate));
    this.lastStep = {
      added: texts(following.filter(({ known }) => !known)),
      renewed: texts(following.filter(({ known }) => known)),
      restated: texts(candidates.filter(({ known, changes }) => known && !changes))[0],
      skipped: candidates.filter(({ known, proof }) => !known && !proof).length,
      expired: expired.map(({ tree }) => text(tree)),
    };

    const varies = this.lines.some((line) => line.life !== undefined || text(line.tree).includes('$c'));
    if (halts) this.end = 'halted';
    else if (!isLast) this.site++;
    else if (!this.changedInPass && !varies) this.end = 'stuck';
    else Object.assign(this, { site: 0, loop: this.loop + 1, changedInPass: false });
  }

  jumpTo(site: number) {
    this.resume();
    this.site = site;
  }

  assume(tree: Tree) {
    this.resume();
    const known = this.find(tree);
    if (known?.lastStep === Infinity) return;
    this.theorems = this.theorems.filter((theorem) => theorem !== known);
    this.add(tree, { rule: 'Assumption', premises: [] });
  }

  /** Detachment before Metaness, and each from the earliest theorem that serves. */
  proofOf(goal: Tree): Proof | undefined {
    const major = this.theorems.find(
      ({ tree }) => tree[0] === 'Imp' && same(tree[2], goal) && this.find(tree[1]),
    );
    if (major) return { rule: 'Detachment', premises: [major, this.find(major.tree[1])] };
    const rule = this.theorems.find(({ tree }) => givesByMetaness(tree, goal));
    return rule && { rule: 'Metaness', premises: [rule] };
  }

  find(tree: Tree) {
    return this.theorems.find((theorem) => same(theorem.tree, tree));
  }

  private resume() {
    if (this.end === 'stuck') Object.assign(this, { site: 0, loop: this.loop + 1 });
    Object.assign(this, { end: undefined, changedInPass: true });
  }

  private add(tree: Tree, proof: Proof, site?: number, lastStep = Infinity, source?: ReferenceTheorem) {
    const known = this.find(tree);
    const proved = { site, step: this.steps };
    const assumed = proof.rule === 'Assumption' || [...proof.premises, source].some((each) => each?.assumed);
    const theorem = { tree, ...proof, lastStep, added: known?.added ?? proved, proved, assumed };
    this.theorems = known
      ? this.theorems.map((each) => (each === known ? theorem : each))
      : [...this.theorems, theorem];
  }
}

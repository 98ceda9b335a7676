// Builds the term of a line for a given pass and `$a`, by partial evaluation. The line is compiled to slots, and a
// list of recipes that fill the slots which vary.
//
// In `Imp(And(A,B),P($a,S($c)))`, `And(A,B)` is built once, `$c` and `S($c)` once a pass, and only `P` and `Imp` for
// each theorem.
import { type Recursion, unwind } from '../../common/recursion';
import type { Form } from '../syntax/forms';
import type { Numerals } from '../syntax/tree';
import { WILDCARD } from './align';
import { countOf } from './count';
import { binary, leaf, mix, type Name, internName, type Term, unary } from './term';

export class Template {
  /** Slot 0 is the theorem that `$a` stands for. */
  private readonly slots: Term[];
  private readonly perPass: Recipe[];
  private readonly perTheorem: Recipe[];
  private readonly root: number;
  private loop: Counter = -1;
  private remade: (Remade | undefined)[] | undefined;

  constructor(
    readonly form: Form,
    private readonly fixed = new FixedTerms(),
  ) {
    // Most lines never vary, and a program can have millions of them.
    const varies = form.usesCounter || form.usesEach;
    this.slots = [varies ? WILDCARD : fixed.termOf(form)];
    this.perPass = varies ? [] : NO_RECIPES;
    this.perTheorem = varies ? [] : NO_RECIPES;
    this.root = varies ? unwind(this.plan(form, new Map())) : 0;
  }

  /** Whether the line's term varies, and is so quick to build that a theorem need not keep it. */
  get canRemake(): boolean {
    const recipes = this.perPass.length + this.perTheorem.length;
    return recipes > 0 && recipes <= MOST_TO_REMAKE;
  }

  /** `termFor`, for an old theorem. A few are cached, since a rule may be read at every step. */
  remake(loop: number, source: Term | undefined): Term {
    const remade = (this.remade ??= new Array<Remade | undefined>(MOST_REMADE));
    const slot = mix(loop, source?.hash ?? 0) % MOST_REMADE;
    let known = remade[slot];
    if (known?.loop !== loop || known.source !== source)
      known = remade[slot] = { loop, source, term: this.termFor(loop, source) };
    return known.term;
  }

  termFor(loop: Counter, theorem?: Term): Term {
    if (loop !== this.loop) this.fillSlots(this.perPass, (this.loop = loop));
    if (theorem && this.form.usesEach) {
      this.slots[0] = theorem;
      this.fillSlots(this.perTheorem, loop);
    }
    return this.slot(this.root);
  }

  private fillSlots(recipes: readonly Recipe[], loop: Counter): void {
    for (const { slot, name, left, right, numerals } of recipes) {
      if (right !== undefined) this.slots[slot] = binary(name, this.slot(left), this.slot(right));
      else if (left !== undefined) this.slots[slot] = unary(name, this.slot(left));
      else this.slots[slot] = typeof loop === 'number' ? this.fixed.counter(loop, numerals) : loop;
    }
  }

  private slot(index = 0): Term {
    return this.slots[index] ?? WILDCARD;
  }

  /** `planned` holds the slot of each form, and of each recipe by its description, so that equal parts are one. */
  private *plan(form: Form, planned: Map<Form | string, number>): Recursion<number> {
    if (form.kind === 'each') return 0;
    let slot = planned.get(form);
    if (slot !== undefined) return slot;
    if (form.usesCounter || form.usesEach) {
      const operands: number[] = [];
      for (const operand of form.operands) operands.push(yield this.plan(operand, planned));
      const description = [form.head, form.numerals?.successor, form.numerals?.zero, ...operands].join(' ');
      slot = planned.get(description) ?? this.addRecipe(form, operands);
      planned.set(description, slot);
    } else {
      slot = this.slots.push(this.fixed.termOf(form)) - 1;
    }
    planned.set(form, slot);
    return slot;
  }

  private addRecipe(form: Form, [left, right]: readonly number[]): number {
    const slot = this.slots.push(WILDCARD) - 1;
    const recipe = { slot, name: this.fixed.name(String(form.head)), left, right, numerals: form.numerals };
    (form.usesEach ? this.perTheorem : this.perPass).push(recipe);
    return slot;
  }
}

/** The pass, or a term to stand for `$c`. */
type Counter = number | Term;

/** How to fill a slot: with `name` applied to the slots of its operands, or with the counter if it has none. */
interface Recipe {
  readonly slot: number;
  readonly name: Name;
  readonly left: number | undefined;
  readonly right: number | undefined;
  readonly numerals: Numerals | undefined;
}

interface Remade {
  readonly loop: number;
  readonly source: Term | undefined;
  readonly term: Term;
}

const MOST_TO_REMAKE = 16;
const MOST_REMADE = 128;
const NO_RECIPES: Recipe[] = [];
/** Smaller forms cost less to build again than to remember. */
const WORTH_REMEMBERING = 16;

/** The terms of forms without `$c` and `$a`, made once for a whole program. */
export class FixedTerms {
  private readonly leaves = new Map<string, Term>();
  private readonly terms = new Map<Form, Term>();

  /** The lines of one pass share their numeral for `$c`, which makes their terms quick to compare. */
  private latest: { loop: number; numerals: Numerals | undefined; term: Term } | undefined;

  name(text: string): Name {
    return this.leaf(text).name;
  }

  counter(loop: number, numerals: Numerals | undefined): Term {
    if (this.latest?.loop !== loop || this.latest.numerals !== numerals)
      this.latest = { loop, numerals, term: this.numeral(loop, numerals) };
    return this.latest.term;
  }

  termOf(form: Form): Term {
    return unwind(this.build(form));
  }

  private numeral(value: number | bigint, numerals: Numerals | undefined): Term {
    if (!numerals) return leaf(internName(String(value)));
    return unary(this.name(numerals.successor), this.leaf(numerals.zero), countOf(value));
  }

  private *build(form: Form): Recursion<Term> {
    const [left, right] = form.operands;
    if (form.kind === 'wildcard') return WILDCARD;
    if (form.kind === 'name' && !left) return this.leaf(String(form.head));
    let term = this.terms.get(form);
    if (term) return term;
    if (!left) term = this.numeral(BigInt(form.head), form.numerals);
    else if (!right) term = unary(this.name(String(form.head)), yield this.build(left));
    else term = binary(this.name(String(form.head)), yield this.build(left), yield this.build(right));
    if (form.symbols >= WORTH_REMEMBERING || typeof form.head === 'bigint') this.terms.set(form, term);
    return term;
  }

  private leaf(text: string): Term {
    let term = this.leaves.get(text);
    if (!term) this.leaves.set(text, (term = leaf(internName(text))));
    return term;
  }
}

// Expands named macros, `+` and `[...]`, within the limits on size. After `$m:Twice:And($1,$1);`, `Twice Twice A` is
// `And(x,x)`, where both `x` are one object, `And(A,A)`. Each application of a macro is memoised, so a form can be
// exponentially larger than the work of making it.
import { UserError } from '../../common/errors';
import { LIMIT_MESSAGES, LIMITS } from '../../common/limits';
import { type Recursion, unwind } from '../../common/recursion';
import { itemAt } from '../../common/search';
import { parameterIndex } from './arities';
import { type Form, makeForm, printForm } from './forms';
import { engineHolds, NUMBER_TOO_LARGE } from './number-limit';
import { type ExpandedSize, expandedSizeOf } from './size';
import { childrenOf, descendants, type Expression, type MacroDefinition, proofLinesOf } from './tree';

/** Expands the expressions of valid lines. Throws a `UserError` as soon as it passes a limit. */
export class Expander {
  private symbolsMade = 0;
  /**
   * Expressions that `check` passed by their size alone. `deferredWork` bounds their cost, so expanding them later
   * does not count towards the limit.
   */
  private readonly deferred = new Set<Expression>();
  private deferredWork = 0;
  private isCounting = true;
  private readonly sizes = new Map<MacroDefinition, ExpandedSize>();
  private readonly usedParameters = new Map<MacroDefinition, ReadonlySet<number>>();
  /** The result of each application, by macro and then by operands. */
  private readonly applied = new Map<MacroDefinition, Map<Form, Map<Form, Form>>>();
  private readonly expanded = new WeakMap<Expression, Form>();

  /** `macros` come in the order of their definitions. */
  constructor(macros: Iterable<MacroDefinition>) {
    for (const macro of macros) {
      const used = new Set<number>();
      const body = macro.expression ? [macro.expression] : [];
      for (const { kind, head } of descendants(body, (expression) => this.neededChildren(expression))) {
        if (kind === 'parameter') used.add(parameterIndex(head));
      }
      this.usedParameters.set(macro, used);
      if (macro.expression) this.sizes.set(macro, expandedSizeOf(macro.expression, this.sizes));
    }
  }

  get isExhausted(): boolean {
    return this.symbolsMade > LIMITS.programSymbols;
  }

  /** Throws if `expand` would. Most lines are only measured, which is far quicker than expanding them. */
  check(expression: Expression): void {
    const { symbols, work } = expandedSizeOf(expression, this.sizes);
    if (symbols > LIMITS.lineSymbols) throw new UserError(LIMIT_MESSAGES.lineSymbols);
    if (this.deferredWork + work > MAX_DEFERRED_WORK) {
      this.expand(expression);
      return;
    }
    this.deferredWork += work;
    this.deferred.add(expression);
  }

  /** Inside a macro's body, `$1` and `$2` stay as written. */
  expand(expression: Expression): Form {
    this.isCounting = !this.deferred.has(expression);
    const before = this.symbolsMade;
    const form = this.expanded.get(expression) ?? unwind(this.formOf(expression, undefined));
    // An expansion that counted towards the limit is kept, so that asking again does not count it twice.
    if (this.symbolsMade > before) this.expanded.set(expression, form);
    return form;
  }

  private *formOf(expression: Expression, parameters: readonly Form[] | undefined): Recursion<Form> {
    const { kind, head, numerals, macro } = expression;
    if (parameters && this.isCounting) this.spend(1);
    switch (kind) {
      case 'parameter':
        return parameters?.[parameterIndex(head)] ?? makeForm('name', head.text, []);
      case 'quote':
        return yield this.goedelNumber(expression, parameters);
      case 'wildcard':
        return makeForm(kind, '?', []);
      case 'numeral':
      case 'counter':
      case 'each':
        return makeForm(kind, head.text, [], numerals);
    }

    const operands: Form[] = [];
    for (const operand of expression.operands) {
      operands.push(
        this.needs(expression, operands.length) ? yield this.formOf(operand, parameters) : UNUSED,
      );
    }
    if (kind !== 'repeat') return macro ? yield this.apply(macro, operands) : named(head.text, operands);
    let nest = itemAt(operands, operands.length - 1);
    for (let index = operands.length - 2; index >= 0; index--) {
      const pair = [itemAt(operands, index), nest];
      nest = macro ? yield this.apply(macro, pair) : named(head.text, pair);
    }
    return nest;
  }

  private *apply(macro: MacroDefinition, operands: readonly Form[]): Recursion<Form> {
    const [first = UNUSED, second = UNUSED] = operands;
    // `check` cannot measure inside `[...]`, and a deep result would fill the memory before its first part is built.
    const { symbols, copies } = this.sizes.get(macro) ?? { symbols: 0, copies: [0, 0] };
    if (symbols + copies[0] * first.symbols + copies[1] * second.symbols > LIMITS.lineSymbols) {
      throw new UserError(LIMIT_MESSAGES.lineSymbols);
    }
    const results = mapAt(mapAt(this.applied, macro), first);
    const form =
      results.get(second) ?? (macro.expression ? yield this.formOf(macro.expression, operands) : UNUSED);
    results.set(second, form);
    return form;
  }

  private *goedelNumber(quote: Expression, parameters: readonly Form[] | undefined): Recursion<Form> {
    const lines: string[] = [];
    let length = 0;
    for (const { expression, life } of proofLinesOf(quote.statements ?? [])) {
      if (!expression) continue;
      const printed = printForm(
        yield this.formOf(expression, parameters),
        LIMITS.quotedBytes,
        this.printInner,
      );
      lines.push(life ? `$t(${itemAt(life.parts, 0).text})${printed}` : printed);
      if ((length += printed.length) > LIMITS.quotedBytes) throw new UserError(LIMIT_MESSAGES.quotedBytes);
    }
    const bytes = new TextEncoder().encode(lines.join('\n'));
    if (bytes.length > LIMITS.quotedBytes) throw new UserError(LIMIT_MESSAGES.quotedBytes);
    if (!engineHolds(8 * bytes.length)) throw new UserError(NUMBER_TOO_LARGE);
    this.spend(1 + (bytes.length >> 3));
    const digits = Array.from(bytes, (byte) => HEX[byte]).join('');
    return makeForm('numeral', BigInt(`0x0${digits}`), [], quote.numerals);
  }

  // Writing a huge number in decimal is slow, so one that cannot fit is refused first.
  private readonly printInner = (value: bigint): string => {
    if (value >> MOST_BITS_THAT_FIT > 0n) throw new UserError(LIMIT_MESSAGES.quotedBytes);
    const text = String(value);
    this.spend(text.length);
    return text;
  };

  private spend(symbols: number): void {
    this.symbolsMade += symbols;
    if (this.isExhausted) throw new UserError(LIMIT_MESSAGES.programSymbols);
  }

  /** An operand that its macro drops is not expanded, so it counts towards no limit. */
  private needs({ kind, macro }: Expression, operand: number): boolean {
    return kind !== 'macro' || !macro || (this.usedParameters.get(macro)?.has(operand) ?? true);
  }

  private neededChildren(expression: Expression): readonly Expression[] {
    return childrenOf(expression).filter((_, index) => this.needs(expression, index));
  }
}

const MAX_DEFERRED_WORK = LIMITS.programSymbols / 5;
const UNUSED = makeForm('name', 'Void', []);
const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));
const MOST_BITS_THAT_FIT = BigInt(Math.ceil(LIMITS.quotedBytes * Math.log2(10)));

function named(name: string, operands: readonly Form[]): Form {
  const form = makeForm('name', name, operands);
  if (form.symbols > LIMITS.lineSymbols) throw new UserError(LIMIT_MESSAGES.lineSymbols);
  return form;
}

function mapAt<Key, InnerKey, Item>(maps: Map<Key, Map<InnerKey, Item>>, key: Key): Map<InnerKey, Item> {
  let map = maps.get(key);
  if (!map) maps.set(key, (map = new Map<InnerKey, Item>()));
  return map;
}

// What each name means at the point that the parser has reached, with the checks on each use of a name.
import { type Diagnostic, errorAt } from '../../common/diagnostic';
import { describeLine } from '../../common/source';
import { quoted } from '../../common/wording';
import { type Arity, BUILT_IN_ARITIES, findArities } from './arities';
import { wrongArity } from './arity-errors';
import { isDigits, type Token } from './tokens';
import type { MacroDefinition, Numerals } from './tree';

/** What the names mean at the end of a text. The input and patterns are read in their program's vocabulary. */
export interface Vocabulary {
  readonly arities: ReadonlyMap<string, Arity>;
  readonly macros: ReadonlyMap<string, MacroDefinition>;
  readonly numerals: Numerals | undefined;
}

export const BUILT_IN_VOCABULARY: Vocabulary = {
  arities: BUILT_IN_ARITIES,
  macros: new Map(),
  numerals: undefined,
};

export class NameScope implements Vocabulary {
  readonly arities: ReadonlyMap<string, Arity>;
  readonly macros: Map<string, MacroDefinition>;
  numerals: Numerals | undefined;

  constructor(
    tokens: readonly Token[],
    outer: Vocabulary,
    private readonly report: (diagnostic: Diagnostic) => void,
  ) {
    this.arities = findArities(tokens, outer.arities, outer.numerals !== undefined);
    this.macros = new Map(outer.macros);
    this.numerals = outer.numerals;
  }

  isNumeral(name: Token): boolean {
    return this.numerals !== undefined && isDigits(name.text);
  }

  arityOf(name: Token): Arity {
    return (this.isNumeral(name) ? undefined : this.arities.get(name.text)) ?? NUMERAL_ARITY;
  }

  checkArity(name: Token, used: number): void {
    const arity = this.arityOf(name);
    if (arity.arity !== used) this.report(wrongArity(name, arity, used));
  }

  /** The macro that `name` uses, if it is one. `inside` is the definition that holds the use. */
  macroFor(name: Token, inside: MacroDefinition | undefined): MacroDefinition | undefined {
    const { setBy, place } = this.arityOf(name);
    if (setBy !== 'macro' || !place) return undefined;
    const macro = this.macros.get(name.text);
    if (macro) return macro;
    const fault =
      inside?.name.text === name.text
        ? 'uses itself. A macro cannot be recursive'
        : `is used before its definition on ${describeLine(place, name.file)}`;
    this.report(errorAt(name, 'macro', `The macro ${quoted(name.text)} ${fault}.`, definedAt(place)));
    return undefined;
  }

  define(macro: MacroDefinition): void {
    const { name } = macro;
    const earlier = this.macros.get(name.text)?.name;
    const refuse = (fault: string, related?: Token): void => {
      this.report(errorAt(name, 'macro', `${quoted(name.text)} ${fault}.`, related && definedAt(related)));
    };
    if (BUILT_IN_ARITIES.has(name.text)) refuse('is built in, so it cannot be a macro');
    else if (this.isNumeral(name)) refuse('is a numeral here, so it cannot be a macro');
    else if (earlier === name) refuse('is defined twice, because this file is included twice');
    else if (earlier) refuse(`is already defined on ${describeLine(earlier, name.file)}`, earlier);
    else this.macros.set(name.text, macro);
  }

  setNumerals(successor: Token, zero: Token): void {
    for (const name of [successor, zero]) {
      const arity = this.arities.get(name.text);
      const used = name === successor ? 1 : 0;
      if (arity?.setBy === 'macro') {
        this.report(errorAt(name, 'macro', `${quoted(name.text)} is a macro, so \`$n\` cannot use it.`));
      } else if (arity && arity.arity !== used) {
        this.report(wrongArity(name, arity, used));
      }
    }
    this.numerals = { successor: successor.text, zero: zero.text };
  }
}

const NUMERAL_ARITY: Arity = { arity: 0, setBy: 'built-in', place: undefined };

function definedAt(span: Token): { span: Token; message: string } {
  return { span, message: 'The definition.' };
}

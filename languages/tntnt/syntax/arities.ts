// Finds each name's arity. A macro definition sets it, or else the first use with parentheses, `$n` or `+`.
import { itemAt } from '../../common/search';
import { isDigits, type Token } from './tokens';

export interface Arity {
  readonly arity: number;
  readonly setBy: 'built-in' | 'parentheses' | '$n' | '+' | 'macro' | 'default';
  /** The name in the use that set it, or for `default` in its first use. */
  readonly place: Token | undefined;
}

export const BUILT_IN_ARITIES: ReadonlyMap<string, Arity> = new Map(
  Object.entries({ Imp: 2, And: 2, Void: 0, '#x': 1, '#y': 1 }).map(([name, arity]) => [
    name,
    { arity, setBy: 'built-in', place: undefined },
  ]),
);

/**
 * The arity of each name in `tokens` that `known` lacks. Parentheses may be left out before the use that
 * sets an arity, so this runs over the whole program before any line is parsed.
 */
export function findArities(
  tokens: readonly Token[],
  known: ReadonlyMap<string, Arity>,
  hasNumerals: boolean,
): Map<string, Arity> {
  const arities = new Map(known);
  const set = (place: Token, arity: number, setBy: Arity['setBy']): void => {
    const current = arities.get(place.text);
    const outranks =
      setBy === 'macro' ? current?.setBy !== 'macro' : setBy !== 'default' && current?.setBy === 'default';
    if (!current || (outranks && !known.has(place.text))) arities.set(place.text, { arity, setBy, place });
  };

  tokens.forEach((token, index) => {
    if (token.kind === 'define') set(itemAt(token.parts, 0), macroArity(tokens, index), 'macro');
    if (token.kind === 'numerals') {
      hasNumerals = true;
      token.parts.forEach((name, part) => {
        set(name, part === 0 ? 1 : 0, '$n');
      });
    }
    if (token.kind !== 'name' || (hasNumerals && isDigits(token.text))) return;
    const next = tokens[index + 1];
    if (index > 0 && tokens[index - 1]?.kind === '+') set(token, 2, '+');
    else if (next?.kind === '(' && !next.faulty && next.commas < 2)
      set(token, next.commas + 1, 'parentheses');
    else set(token, 0, 'default');
  });
  return arities;
}

/** The highest `$1` or `$2` in the body of the `define` at `index`. */
function macroArity(tokens: readonly Token[], index: number): number {
  let arity = 0;
  for (let token; (token = tokens[++index]) && token.kind !== ';' && token.kind !== 'define';) {
    if (token.kind === 'parameter') arity = Math.max(arity, parameterIndex(token) + 1);
  }
  return arity;
}

export function parameterIndex(parameter: Token): number {
  return parameter.text === '$1' ? 0 : 1;
}

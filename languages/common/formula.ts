// The tree of a watch expression. parse-formula.ts makes it, and evaluate.ts gives its value.

/** A parsed watch expression. */
export type Formula =
  | { readonly kind: 'literal'; readonly value: Value }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'index'; readonly name: string; readonly index: Formula }
  | { readonly kind: 'call'; readonly name: string; readonly text: string }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Formula }
  | { readonly kind: 'binary'; readonly operator: string; readonly left: Formula; readonly right: Formula }
  | { readonly kind: 'choice'; readonly test: Formula; readonly yes: Formula; readonly no: Formula };

export type Value = number | boolean | string;

/** The names of the values, lists and functions that a formula uses. */
export function namesIn(formula: Formula): string[] {
  const parts = Object.values(formula).filter((part): part is Formula => typeof part === 'object');
  return [...('name' in formula ? [formula.name] : []), ...parts.flatMap(namesIn)];
}

/** The code point of a text that is one character. */
export function codePointOf(text: string): number | undefined {
  const codePoint = text.codePointAt(0);
  return codePoint !== undefined && String.fromCodePoint(codePoint) === text ? codePoint : undefined;
}

// Generates names that are easily confused.
import fc from 'fast-check';

/**
 * Names from a tiny alphabet, so that two of them are often equal, equal only after normalisation, or one the start or
 * the end of the other. `𝐚` and `𝐛` are two UTF-16 units, of which they share the first.
 */
export const closeName = fc
  .array(fc.constantFrom('a', '\u00e9', 'e\u0301', '𝐚', '𝐛'), { minLength: 1, maxLength: 2 })
  .map((letters) => letters.join(''));

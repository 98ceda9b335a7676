// Numerals have no limit in the language, but a BigInt has one in each JavaScript engine: 2^30 bits in V8, which no
// program reaches, and 2^20 in Firefox. The parser refuses a numeral or a Gödel number that comes near it.
//
// Nothing later needs a check. A run makes no product or power: it adds and subtracts the counts that the program
// and its input hold, and the loop counter. Each addition adds at most one bit, and `HEADROOM_BITS` covers them all.

export const NUMBER_TOO_LARGE =
  "This number is over the limit of the browser's integers. In Firefox, that is about 310,000 digits, or 130,000 bytes of a `[...]` program.";

/** Whether the engine can compute with a number of so many bits. */
export function engineHolds(bits: number): boolean {
  if (bits <= BITS_THAT_ALL_HOLD) return true;
  try {
    return BigInt.asUintN(bits + HEADROOM_BITS, -1n) > 0n;
  } catch {
    // Engines differ in what they throw.
    return false;
  }
}

/** The same for a numeral in decimal. */
export function engineHoldsNumeral(digits: string): boolean {
  const holds = (length: number): boolean => engineHolds(Math.ceil(length * BITS_PER_DIGIT));
  return holds(digits.length) || holds(digits.replace(/^0+/, '').length);
}

const BITS_THAT_ALL_HOLD = 2 ** 19;
const HEADROOM_BITS = 1024;
/** A little over log2(10): an engine reserves room by this estimate before it reads the digits. */
const BITS_PER_DIGIT = 107 / 32;

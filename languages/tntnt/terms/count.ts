// Arithmetic on the length of a chain, which may be as large as a Gödel number.

/**
 * BigInts are slow, so a count is one only from `LARGE` on. Each value has one representation, so `===` compares
 * counts.
 */
export type Count = number | bigint;

/** Below this, engines store a number without allocating. */
export const LARGE = 0x3fffffff;

export function countOf(value: number | bigint): Count {
  return value < LARGE ? Number(value) : BigInt(value);
}

export function sum(a: Count, b: Count): Count {
  return countOf(typeof a === 'number' && typeof b === 'number' ? a + b : BigInt(a) + BigInt(b));
}

/** `b` must not be above `a`. */
export function difference(a: Count, b: Count): Count {
  return typeof a === 'number' && typeof b === 'number' ? a - b : countOf(BigInt(a) - BigInt(b));
}

export function lesser(a: Count, b: Count): Count {
  return a < b ? a : b;
}

/** About the memory that it takes, within a factor of 2. */
export function bytesOf(count: Count): number {
  if (typeof count === 'number') return 0;
  let bytes = 8;
  while (BigInt.asUintN(8 * bytes, count) !== count) bytes *= 2;
  return bytes;
}

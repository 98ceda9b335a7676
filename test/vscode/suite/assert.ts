// A browser has no `node:assert`.

export function ok(value: unknown, message = `Expected a true value, not ${String(value)}.`) {
  if (!value) throw new Error(message);
}

/** Also for arrays and plain objects. */
export function equal(actual: unknown, expected: unknown) {
  const [shown, wanted] = [actual, expected].map((value) => JSON.stringify(value));
  ok(shown === wanted, `Expected ${wanted}, not ${shown}.`);
}

export function match(actual: string, pattern: RegExp) {
  ok(pattern.test(actual), `Expected ${pattern} to match ${JSON.stringify(actual)}.`);
}

// A trampoline, for recursion over terms that are far deeper than the call stack: the pending calls are kept on the
// heap.

/** A recursive function written as a generator: `yield f(child)` stands for the call `f(child)`. `unwind` runs it. */
export type Recursion<Result> = Generator<Recursion<Result>, Result, Result>;

export function unwind<Result>(root: Recursion<Result>): Result {
  const callers: Recursion<Result>[] = [];
  let current = root;
  let step = current.next();
  for (;;) {
    if (step.done) {
      const caller = callers.pop();
      if (!caller) return step.value;
      current = caller;
      step = current.next(step.value);
    } else {
      callers.push(current);
      current = step.value;
      step = current.next();
    }
  }
}

// Long work as a generator, which can be run in slices and abandoned.

/**
 * Long work. It yields every few milliseconds, so that whoever drives it can answer the user, and now and then
 * says what part is done, from 0 to 1. To cancel it, call its `return`.
 */
export type Task<Result = void> = Generator<number | undefined, Result, undefined>;

export function finish<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}

export function isTask(value: unknown): value is Task<unknown> {
  return Object.prototype.toString.call(value) === '[object Generator]';
}

/** A task whose result is known already. */
export function* completed<Result>(result: Result): Task<Result> {
  yield* [];
  return result;
}

/** Gives up `task` as soon as `goesOn` is false after one of its pauses, and then returns undefined. */
export function* runWhile<Result>(
  goesOn: (part: number | undefined) => boolean,
  task: Task<Result>,
): Task<Result | undefined> {
  const abandoned: Task<Result | undefined> = task;
  try {
    for (;;) {
      const step = task.next();
      if (step.done) return step.value;
      yield step.value;
      if (!goesOn(step.value)) return undefined;
    }
  } finally {
    abandoned.return(undefined);
  }
}

/** Long work. It yields every few milliseconds, so that whoever drives it can answer the client. */
export type Task<Result = void> = Generator<undefined, Result, undefined>;

export function finish<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}

/** Time, as the host keeps it. */
export interface Clock {
  /** In milliseconds. */
  now(): number;
  /** Calls back once whatever else is waiting has had its turn. */
  soon(callback: () => void): void;
}

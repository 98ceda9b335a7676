// Progress events for a request that turns out to be long.
import { runWhile, type Task } from '../../debugger/time/task';
import type { AdapterSession } from './session';

const SHOWN_AFTER_MS = 300;
const UPDATE_MS = 200;

/** Shows the progress of a request that turns out to be long. Its id is the request's number, for `cancel`. */
export function* withProgress<Result>(
  { client, connection, host }: AdapterSession,
  seq: number,
  title: string,
  task: Task<Result>,
): Task<Result> {
  const progressId = String(seq);
  let due = client.takesProgress ? host.clock.now() + SHOWN_AFTER_MS : Infinity;
  const state = { isShown: false, percentage: 0 };
  const show = (part: number | undefined): true => {
    if (part !== undefined) state.percentage = Math.floor(100 * part);
    if (host.clock.now() < due) return true;
    due = host.clock.now() + UPDATE_MS;
    const progress = { progressId, percentage: state.percentage };
    if (state.isShown) connection.event('progressUpdate', progress);
    else connection.event('progressStart', { ...progress, title, requestId: seq, cancellable: true });
    return (state.isShown = true);
  };
  try {
    return (yield* runWhile(show, task)) as Result;
  } finally {
    if (state.isShown) connection.event('progressEnd', { progressId });
  }
}

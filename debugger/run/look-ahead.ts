// Holds the queries of the present future. Once enabled, it extends their profile in the background whenever the run
// is paused.
import { messageOf } from '../../languages/common/errors';
import { RunQueries } from '../questions/run-queries';
import { FIRST_LOOK_MS, type KnownRun, type RunProfile } from '../questions/run-profile';
import type { Debuggee } from '../roles/debuggee';
import type { Task } from '../time/task';
import type { MainTimeline } from '../time/main-timeline';
import type { ExecutionHost } from './execution-host';

const REPORT_MS = 200;

export class LookAhead {
  isEnabled = false;
  private current: RunQueries | undefined;
  private task: Task | undefined;
  private reportedAt = -Infinity;

  constructor(
    private readonly debuggee: Debuggee,
    private readonly timeline: MainTimeline,
    private readonly host: ExecutionHost,
    private readonly isInspectable: () => boolean,
  ) {}

  get queries(): RunQueries {
    if (!this.current?.replayer.isCurrent) {
      this.suspend();
      this.current = this.newQueries();
    }
    return this.current;
  }

  /** Queries that are not disposed with the run, so they can still be asked after a reload has replaced it. */
  newQueries(): RunQueries {
    const { host } = this;
    return new RunQueries(this.debuggee, this.timeline, {
      now: () => host.clock.now(),
      memoryIsLow: () => host.memoryIsLow(),
      aheadMs: host.aheadMs,
    });
  }

  /** A run that is short is known to its end when this returns. */
  enable(): KnownRun {
    const { clock } = this.host;
    this.isEnabled = true;
    this.resume();
    const { profile, replayer } = this.queries;
    const until = clock.now() + FIRST_LOOK_MS - profile.spentMs;
    const goesOn = (): boolean => !profile.isComplete && replayer.queueLength <= 1 && clock.now() < until;
    for (const { task } = this; task && goesOn() && !this.isDoneAfterSlice(task););
    return profile.known;
  }

  /** Call when the run has stopped, or has been edited. */
  resume(): void {
    if (!this.isEnabled || !this.isInspectable()) return;
    const { profile } = this.queries;
    if (this.task ?? profile.isComplete) return;
    const task = (this.task = profile.extendInBackground());
    const work = (): void => {
      if (this.task !== task) return;
      const isOver = !this.isInspectable() || this.isDoneAfterSlice(task);
      if (isOver) this.suspend();
      else this.host.clock.soon(work);
      this.report(profile, isOver);
    };
    this.reportedAt = -Infinity;
    this.host.clock.soon(work);
  }

  dispose(): void {
    this.suspend();
    this.current?.replayer.dispose();
    this.current = undefined;
  }

  /** A fault on the replayer does not harm the paused program, so the session goes on without looking ahead. */
  private isDoneAfterSlice(task: Task): boolean {
    try {
      return task.next().done === true;
    } catch (error) {
      this.isEnabled = false;
      this.host.listener.complain(`Cannot look ahead: ${messageOf(error)}`);
      return true;
    }
  }

  private suspend(): void {
    this.task?.return();
    this.task = undefined;
  }

  private report(profile: RunProfile, isOver: boolean): void {
    const { clock, listener } = this.host;
    if (!isOver && clock.now() < this.reportedAt + REPORT_MS) return;
    this.reportedAt = clock.now();
    listener.lookedAhead(profile.known);
  }
}

import { messageOf } from '../../languages/common/errors';
import { Outlook } from '../questions/outlook';
import type { KnownRun, Survey } from '../questions/survey';
import type { Debuggee } from '../roles/debuggee';
import type { Task } from '../time/task';
import type { Timeline } from '../time/timeline';
import type { Surroundings } from './surroundings';

const REPORT_MS = 200;

/** Keeps the outlook of the present future, and once it is wanted, completes its survey whenever the run is still. */
export class LookAhead {
  private current: Outlook | undefined;
  private isWanted = false;
  private task: Task | undefined;
  private reportedAt = -Infinity;

  constructor(
    private readonly debuggee: Debuggee,
    private readonly timeline: Timeline,
    private readonly surroundings: Surroundings,
    private readonly isStill: () => boolean,
  ) {}

  get outlook(): Outlook {
    const { surroundings } = this;
    if (!this.current?.scout.isCurrent) {
      this.suspend();
      this.current = new Outlook(this.debuggee, this.timeline, {
        now: () => surroundings.clock.now(),
        memoryIsLow: () => surroundings.memoryIsLow(),
        aheadMs: surroundings.aheadMs,
      });
    }
    return this.current;
  }

  want(): KnownRun {
    this.isWanted = true;
    this.resume();
    return this.outlook.survey.known;
  }

  /** Call when the run has stopped, or has been edited. */
  resume(): void {
    if (!this.isWanted || !this.isStill()) return;
    const { survey } = this.outlook;
    if (this.task ?? survey.isComplete) return;
    const task = (this.task = survey.extend());
    const work = (): void => {
      if (this.task !== task) return;
      const isOver = !this.isStill() || this.isDoneAfterSlice(task);
      if (isOver) this.suspend();
      else this.surroundings.clock.soon(work);
      this.report(survey, isOver);
    };
    this.reportedAt = -Infinity;
    this.surroundings.clock.soon(work);
  }

  dismiss(): void {
    this.suspend();
    this.current?.scout.dismiss();
    this.current = undefined;
  }

  /** The paused program is none the worse for a fault here, so the session goes on without the look ahead. */
  private isDoneAfterSlice(task: Task): boolean {
    try {
      return task.next().done === true;
    } catch (error) {
      this.isWanted = false;
      this.surroundings.listener.complain(`Cannot look ahead: ${messageOf(error)}`);
      return true;
    }
  }

  private suspend(): void {
    this.task?.return();
    this.task = undefined;
  }

  private report(survey: Survey, isOver: boolean): void {
    const { clock, listener } = this.surroundings;
    if (!isOver && clock.now() < this.reportedAt + REPORT_MS) return;
    this.reportedAt = clock.now();
    listener.surveyed(survey.known);
  }
}

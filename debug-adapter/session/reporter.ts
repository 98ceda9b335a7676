// Turns what a run tells its listener into the protocol's events.
import type { KnownRun } from '../../debugger/questions/run-profile';
import type { Capture } from '../../debugger/roles/inspector';
import type { Stop } from '../../debugger/run/stops';
import type { ExecutionListener } from '../../debugger/run/execution-host';
import type { Clock } from '../../languages/common/host';
import type { Span } from '../../languages/common/source';
import { THREAD_ID } from '../protocol/addresses';
import type { DapClient } from '../protocol/client';
import type { Connection } from '../protocol/connection';
import { OutputThrottle } from '../protocol/output-throttle';
import type { References } from './references';

export class Reporter implements ExecutionListener {
  /** For a live run, which has no console. */
  isMuted = false;
  private readonly output: OutputThrottle;

  constructor(
    private readonly connection: Connection,
    private readonly client: DapClient,
    private readonly references: References,
    clock: Clock,
    private readonly presentStep: () => number | undefined,
  ) {
    this.output = new OutputThrottle(
      (output) => {
        connection.event('output', output);
      },
      clock,
      () => !client.isVsCode,
    );
  }

  print(text: string): void {
    if (!this.isMuted) this.output.print(text);
  }

  log(place: Span, message: () => string, capture?: () => Capture): void {
    if (this.isMuted) return;
    this.output.log(message, () => ({
      ...this.client.linkTo(place),
      variablesReference: capture && this.references.keep(capture()),
    }));
  }

  say(text: string): void {
    if (!this.isMuted) this.output.say(text);
  }

  complain(text: string, place?: Span): void {
    if (this.isMuted) return;
    this.output.say(text, { ...(place && this.client.linkTo(place)), category: 'stderr' });
  }

  progressed(): void {
    this.output.tick();
  }

  resumed(unasked: boolean): void {
    this.references.forgetStop();
    if (unasked) this.connection.event('continued', { threadId: THREAD_ID, allThreadsContinued: true });
  }

  stopped({ reason, description, text, hits = [] }: Stop): void {
    this.output.flush();
    const ids = hits.map(({ probe }) => probe.options.id).filter((id) => id !== undefined);
    this.connection.event('stopped', {
      reason,
      description,
      text,
      hitBreakpointIds: ids.length > 0 ? ids : undefined,
      threadId: THREAD_ID,
      allThreadsStopped: true,
    });
  }

  edited(stands: Stop | undefined): void {
    this.references.forgetFuture();
    this.invalidate();
    if (!stands || this.client.takesInvalidated) return;
    // Other clients fetch the state again only at a stop.
    this.connection.event('continued', { threadId: THREAD_ID, allThreadsContinued: true });
    this.stopped(stands);
  }

  played(step: number, place: Span): void {
    this.references.forgetStop();
    this.connection.event('tarpit/played', { step, place: this.client.placeOf(place) });
  }

  lookedAhead(known: KnownRun): void {
    this.connection.event('tarpit/knownRun', known);
  }

  exited(exitCode: number): void {
    this.finish();
    this.connection.event('exited', { exitCode });
    this.terminated();
  }

  terminated(): void {
    const step = this.presentStep();
    if (this.client.isVsCode && step !== undefined) this.connection.event('tarpit/ended', { step });
    this.connection.event('terminated', undefined);
  }

  /** Tells the client that what it shows of the state is out of date. */
  invalidate(): void {
    if (this.client.takesInvalidated) this.connection.event('invalidated', { areas: ['variables'] });
  }

  /** Sends the output that the client is still owed of a run that is over. */
  finish(): void {
    this.output.flush();
    this.references.forgetStop();
    this.references.forgetFuture();
  }
}

// The NTFJ machine: a plain interpreter, which hands long runs to the WebAssembly in `fast/`.

import { LIMITS } from '../common/limits';
import { type End, type Machine, type EventCounter, type Stops, stopsAt } from '../common/machine';
import { ProfileCounters } from '../common/profile-counters';
import { OutputLog } from '../common/output';
import { itemAt } from '../common/search';
import type { Snapshot } from '../common/snapshot';
import type { Span } from '../common/source';
import type { Provenance } from './provenance';
import { nand, Op, stackChange } from './commands';
import { MOST_EVENTS } from './fast/event-count';
import { DEFAULT_TUNING, FastPath } from './fast/fast-path';
import { jumpTarget, type NtfjProgram, skipTarget, spanOfCommand } from './program';
import { Stack } from './stack';

/** Text or integers; the first ends up on top. */
export type NtfjInput = string | readonly number[];

/** What the next command is about to do that is legal but often a mistake. */
export type Hazard = 'emptyPop' | 'jumpPastEnd';

interface NtfjSnapshot extends Snapshot {
  restore(into?: NtfjMachine): void;
}

/** One call of `run` does the work of about this many interpreted steps. */
const WORK_PER_RUN = 50_000;
/** A step after which the caller tests for an event itself costs this many. */
const WORK_PER_JUDGED_STEP = 20;

export class NtfjMachine implements Machine {
  readonly stack = new Stack();
  readonly output = new OutputLog();

  readonly siteCount: number;
  steps = 0;
  site = 0;
  profile: ProfileCounters | undefined;
  provenance: Provenance | undefined;
  private overflowed = false;
  private readonly noStops: Stops;
  private readonly fastPath: FastPath;

  constructor(
    readonly program: NtfjProgram,
    private readonly input: NtfjInput = '',
    private readonly tuning = DEFAULT_TUNING,
  ) {
    this.fastPath = new FastPath(this, tuning);
    this.siteCount = program.ops.length;
    this.noStops = stopsAt(this.siteCount);
    this.stack.replace(valuesOf(input).reverse());
  }

  get end(): End | undefined {
    if (this.site >= this.siteCount) return 'halted';
    return this.overflowed ? 'memory-limit' : undefined;
  }

  spanOf(site: number): Span {
    return spanOfCommand(this.program, site);
  }

  run(maxSteps: number, stops: Stops = this.noStops): void {
    const { fastPath } = this;
    if (maxSteps === 1) {
      this.interpret(1, 1, stops);
      return;
    }
    const lastStep = this.steps + maxSteps;
    for (let work = 0; work < WORK_PER_RUN && this.steps < lastStep && !this.end;) {
      let done = fastPath.run(lastStep - this.steps, stops);
      if (done === 0) {
        const maxWork = Math.min(WORK_PER_RUN - work, fastPath.workToInterpret(stops));
        done = this.interpret(lastStep - this.steps, maxWork, stops);
        fastPath.noteInterpreted(done, stops);
      }
      if (this.mustReturn(stops)) return;
      work += done;
    }
  }

  readonly eventCounter: EventCounter = {
    understands: (formula) => this.fastPath.understands(formula),
    runCounting: (maxSteps, stops, most) => {
      const { fastPath, steps } = this;
      const given = (fastPath.spareEvents = Math.min(most, MOST_EVENTS));
      for (let work = 0; work < WORK_PER_RUN && !this.end;) {
        const compiled = fastPath.run(steps + maxSteps - this.steps, stops);
        work += compiled;
        if (compiled === 0 || this.mustReturn(stops)) break;
      }
      if (this.steps === steps) fastPath.noteInterpreted(WORK_PER_JUDGED_STEP, stops);
      return given - fastPath.spareEvents;
    },
  };

  faces(hazard: Hazard): boolean {
    const op = this.program.ops[this.site];
    if (op === undefined) return false;
    const top = this.stack.peek(0);
    if (hazard === 'emptyPop') return stackChange(op, top).pops > this.stack.depth;
    return op === Op.Jump && jumpTarget(this.program, top) === this.siteCount;
  }

  jumpTo(site: number): void {
    this.site = site;
    this.overflowed = false;
  }

  save(): NtfjSnapshot {
    const { steps, site, overflowed } = this;
    const values = this.stack.toCompactArray();
    const output = this.output.save();
    return {
      bytes: values.byteLength + output.bytes,
      restore: (into = this) => {
        into.steps = steps;
        into.site = site;
        into.overflowed = overflowed;
        into.stack.replace(values);
        output.restore(into.output);
      },
    };
  }

  replica(): NtfjMachine {
    return new NtfjMachine(this.program, this.input, this.tuning);
  }

  adopt(snapshot: NtfjSnapshot): void {
    snapshot.restore(this);
  }

  countVisits(): () => Float64Array {
    this.fastPath.flushVisits();
    const counted = (this.profile ??= new ProfileCounters(this.siteCount)).startCount();
    return () => {
      this.fastPath.flushVisits();
      return counted();
    };
  }

  /** Takes steps in JavaScript, no further than to where `run` must return. Returns their work. */
  private interpret(maxSteps: number, maxWork: number, stops: Stops): number {
    const isObserved = this.profile !== undefined || this.provenance !== undefined;
    const hasHazards = stops.hazards.size > 0;
    let work = 0;
    for (let left = Math.min(maxSteps, maxWork); this.site < this.siteCount && !this.overflowed;) {
      const prints = this.program.ops[this.site] === Op.Out;
      work += isObserved ? this.observedStep() : this.step();
      if (--left <= 0 || work >= maxWork) break;
      if ((prints || hasHazards || stops.sites[this.site] === 1) && this.mustReturn(stops)) break;
    }
    return work;
  }

  private mustReturn(stops: Stops): boolean {
    if (this.output.isFull) return true;
    if (stops.sites[this.site] === 1 && (stops.conditions.get(this.site)?.holds() ?? true)) return true;
    const { hazards } = stops;
    return hazards.size > 0 && HAZARDS.some((hazard) => hazards.has(hazard) && this.faces(hazard));
  }

  private observedStep(): number {
    const { site, steps, stack } = this;
    const top = stack.peek(0);
    const work = this.step();
    if (this.steps === steps) return work;
    this.profile?.note(site, stack.depth);
    this.provenance?.follow(itemAt(this.program.ops, site), top, this.steps);
    return work;
  }

  /** Runs one command, and returns the work that it took. */
  private step(): number {
    const { stack, program } = this;
    const op = program.ops[this.site] ?? Op.EndPeek;
    if (stack.depth > LIMITS.stackValues - 8 && this.wouldOverflow(op)) {
      this.overflowed = true;
      return 1;
    }
    this.steps++;
    this.site++;
    switch (op) {
      case Op.False:
        stack.push(0);
        break;
      case Op.True:
        stack.push(1);
        break;
      case Op.Nand:
        stack.push(nand(stack.pop(), stack.pop()));
        break;
      case Op.Jump:
        this.site = jumpTarget(program, stack.pop());
        break;
      case Op.Out:
        this.output.print(stack.pop());
        break;
      case Op.Byte:
        packOrUnpack(stack);
        break;
      case Op.Peek:
        if (stack.peek(0) === 0) this.site = skipTarget(program, this.site - 1);
        break;
      case Op.Drop:
        stack.pop();
        break;
      case Op.Dup: {
        const top = stack.pop();
        stack.push(top);
        stack.push(top);
        break;
      }
      case Op.Length:
        stack.push(stack.depth);
        break;
      case Op.Rotate:
        return 1 + stack.rotate(Math.max(0, stack.pop()));
      case Op.RevRotate:
        return 1 + stack.rotate(0 - Math.max(0, stack.pop()));
      case Op.Swap: {
        const top = stack.pop();
        const second = stack.pop();
        stack.push(top);
        stack.push(second);
        break;
      }
    }
    return 1;
  }

  private wouldOverflow(op: number): boolean {
    const { pops, pushes } = stackChange(op, this.stack.peek(0));
    return this.stack.depth - pops + pushes > LIMITS.stackValues;
  }
}

const HAZARDS: readonly Hazard[] = ['emptyPop', 'jumpPastEnd'];

function packOrUnpack(stack: Stack): void {
  const top = stack.pop();
  if (top > 1) {
    for (let bit = 7; bit >= 0; bit--) stack.push((top >> bit) & 1);
    return;
  }
  let sum = top;
  for (let bit = 1; bit < 8; bit++) sum = (sum + (stack.pop() << bit)) | 0;
  stack.push(sum);
}

function valuesOf(input: NtfjInput): Int32Array {
  if (typeof input !== 'string') return Int32Array.from(input);
  const values = new Int32Array(input.length);
  let count = 0;
  for (const character of input) values[count++] = character.codePointAt(0) ?? 0;
  return values.subarray(0, count);
}

// Writes a unit: one WebAssembly function that holds the base tier and some compiled traces.
// Only numbers go into it, and no text of the program. In outline:
//
//   nextBlock: if the site is a stop whose condition holds, return
//              if this unit has a handler for the site, try its traces: one that runs goes to nextBlock
//              if another unit has one, return, naming that unit
//              add 1 to the site's heat
//   nextCommand: run the site's base handler, or return if it cannot run
//              go to nextBlock after a branch or at the start of a block, and else to nextCommand

import { itemAt } from '../../common/search';
import { Op } from '../commands';
import { type BaseHandler, END_HANDLER, type Handler } from './base-tier';
import { BLOCK_START, type DispatchTables, PLAIN_STOP } from './dispatch-tables';
import { TraceEmitter } from './emit-trace';
import { EVENT_SITE } from './formulas';
import { addToWord, loadWord, plus, Register, SCRATCH, storeWord, Word } from './memory-map';
import { type CodeOptions, type Trace, UNPACK, WIDE_NAND } from './trace';
import {
  block,
  branch,
  branchIf,
  type Case,
  type Code,
  encodeModule,
  get,
  i32,
  type Label,
  loop,
  set,
  switchOn,
  when,
} from './wasm';

export interface UnitSource {
  readonly number: number;
  readonly handlers: readonly Handler[];
  readonly base: readonly BaseHandler[];
  readonly tables: DispatchTables;
}

/** The base tier alone is unit 0. */
export const MAX_UNITS = 256;
export const MAX_HANDLERS = 256;

/**
 * The base tier writes these into `MemoryMap.commands` as it runs them, for later traces to speculate on.
 * A BYTE records whether it last packed or unpacked. A NAND that once got a non-bit stays a `WIDE_NAND`.
 */
const NOTED_COMMANDS = [Op.Byte, UNPACK, WIDE_NAND];

const stepsLeft = get(Register.stepsLeft);
const scratch = get(SCRATCH);
const ZERO = i32.const(0);

export function emitUnit(source: UnitSource, options: CodeOptions): Uint8Array<ArrayBuffer> {
  return new UnitEmitter(source, options).emit();
}

class UnitEmitter {
  private readonly exit: Label = {};
  private readonly nextBlock: Label = {};
  private readonly emitter: TraceEmitter;

  constructor(
    private readonly source: UnitSource,
    private readonly options: CodeOptions,
  ) {
    const traces = [...source.handlers.flat(), ...source.base.flatMap(({ traces }) => traces)];
    this.emitter = new TraceEmitter(traces, options);
  }

  emit(): Uint8Array<ArrayBuffer> {
    const { spareEvents, ...always } = Register;
    const registers = [...Object.values(always), ...(this.options.stops.events ? [spareEvents] : [])];
    const code = [
      registers.map((register) => set(register, loadWord(register))),
      block(this.exit, loop(this.nextBlock, this.checkStop(), this.compiledTier(), this.baseTier())),
      registers.map((register) => storeWord(register, get(register))),
    ];
    return encodeModule(this.emitter.locals, code);
  }

  /** A stop at the site where the call starts is passed. */
  private checkStop(): Code {
    const { hasStops, conditions } = this.source.tables;
    if (!hasStops) return [];
    const passed: Label = {};
    const cases = conditions.map((condition) => ({
      body: [branchIf(this.emitter.word(condition), this.exit), branch(passed)],
    }));
    return block(
      passed,
      set(SCRATCH, i32.and(this.options.map.stops.load(), i32.const(EVENT_SITE - 1))),
      branchIf(i32.eqz(scratch), passed),
      branchIf(i32.eq(stepsLeft, loadWord(Word.stepsGiven)), passed),
      switchOn(plus(scratch, -PLAIN_STOP - 1), cases, this.exit),
    );
  }

  /** Falls through if no compiled trace can run. */
  private compiledTier(): Code {
    const { number, handlers } = this.source;
    const [declined, notHere]: [Label, Label] = [{}, {}];
    const cases = handlers.map((traces) => ({
      body: () => [
        traces.map((trace) => this.emitter.trace(trace, branch(this.nextBlock), this.exit)),
        branch(declined),
      ],
    }));
    return block(
      declined,
      set(SCRATCH, this.options.map.traceHandlers.load()),
      block(notHere, switchOn(plus(scratch, -number * MAX_HANDLERS), cases, notHere)),
      when(
        scratch,
        storeWord(Word.nextUnit, i32.divUnsigned(scratch, i32.const(MAX_HANDLERS))),
        branch(this.exit),
      ),
    );
  }

  private baseTier(): Code {
    const { heat, lastDepth, baseHandlers, commands } = this.options.map;
    const [nextCommand, blockEnd, exit]: [Label, Label, Label] = [{}, {}, {}];
    const emit = (trace: Trace): Code => {
      const noteCases = trace.commands.map((command, ahead) =>
        NOTED_COMMANDS.includes(command) ? commands.store(i32.const(command), ahead) : [],
      );
      const onward = trace.branch
        ? branch(blockEnd)
        : [set(SCRATCH, baseHandlers.load()), branch(nextCommand)];
      return this.emitter.trace(trace, onward, exit, noteCases);
    };
    const cases: Case[] = this.source.base.map(({ traces, fallback }) => ({
      body: () => [traces.map(emit), branch(fallback === undefined ? exit : itemAt(cases, fallback))],
    }));
    cases[END_HANDLER] = { body: branch(exit) };
    const endCount = addToWord(Word.baseSteps, i32.sub(ZERO, stepsLeft));
    return [
      heat.store(plus(heat.load(), 1)),
      lastDepth.store(get(Register.depth)),
      addToWord(Word.baseSteps, stepsLeft),
      set(SCRATCH, i32.and(baseHandlers.load(), i32.const(BLOCK_START - 1))),
      block(
        exit,
        // With `BLOCK_START` set, an index is out of range, which ends the block at no extra cost.
        block(blockEnd, loop(nextCommand, switchOn(scratch, cases, blockEnd))),
        endCount,
        branch(this.nextBlock),
      ),
      endCount,
    ];
  }
}

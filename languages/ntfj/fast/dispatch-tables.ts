// Cuts a program into blocks under one set of stops, and says for each site which code runs there.

import type { Formula } from '../../common/formula';
import { Op } from '../commands';
import { baseHandlerFor, EMPTY_WINDOW, END_HANDLER } from './base-tier';
import { compileCondition, EVENT_SITE } from './formulas';
import type { Integer } from './integers';
import type { CodeOptions } from './trace';

/** The bit of a base handler's index that says that a block starts here, even if no branch leads here. */
export const BLOCK_START = 0x80;
/** The stop at which the code always returns. Each higher one has a compiled condition. */
export const PLAIN_STOP = 1;
const MAX_BLOCK_LENGTH = 1024;

export class DispatchTables {
  /** The index of the base handler, plus `BLOCK_START`. */
  readonly baseHandlers: Uint8Array;
  /** 1 for each base handler that some site has. */
  readonly usedHandlers = new Uint8Array(END_HANDLER + 1);
  /** 0 or the number of a stop, plus `EVENT_SITE`. */
  readonly stops: Uint8Array;
  /** Where traces are compiled, 256 times the number of their unit plus the index of their handler in it. Else 0. */
  readonly traceHandlers: Uint16Array;
  /** The compiled conditions: item `i` belongs to the stop numbered `PLAIN_STOP + 1 + i`. */
  readonly conditions: Integer[] = [];
  readonly hasStops: boolean;
  private readonly ops: Uint8Array;

  constructor(options: CodeOptions) {
    const { program, stops } = options;
    const { length } = (this.ops = program.ops);
    this.baseHandlers = new Uint8Array(length + 1);
    this.traceHandlers = new Uint16Array(length + 1);
    this.stops = stops.sites.slice();
    this.hasStops = stops.sites.includes(PLAIN_STOP);
    this.numberConditions(options);
    this.chooseBaseHandlers(stops.events?.find(({ sites }) => sites)?.sites);
  }

  /** The site after the last command of the block that starts at `site`. */
  endOfBlock(site: number): number {
    let end = site + 1;
    while (!isBranch(this.ops[end - 1]) && (this.baseHandlers[end] ?? BLOCK_START) < BLOCK_START) end++;
    return end;
  }

  /** A function breakpoint gives one formula to many sites, which then share a number. */
  private numberConditions(options: CodeOptions): void {
    const numbers = new Map<Formula, number>();
    const numberOf = (formula: Formula): number => {
      const isFull = PLAIN_STOP + this.conditions.length + 1 === EVENT_SITE;
      const condition = isFull ? undefined : compileCondition(formula, options);
      return PLAIN_STOP + (condition ? this.conditions.push(condition) : 0);
    };
    for (const [site, { formula }] of options.stops.conditions) {
      if (!formula || !this.stops[site]) continue;
      numbers.set(formula, (this.stops[site] = numbers.get(formula) ?? numberOf(formula)));
    }
  }

  private chooseBaseHandlers(eventSites: Uint8Array | undefined): void {
    const { ops, stops, baseHandlers } = this;
    let window = EMPTY_WINDOW;
    let length = 0;
    for (let site = ops.length; site >= 0; site--) {
      const op = ops[site];
      if (eventSites?.[site]) stops[site] = (stops[site] ?? 0) | EVENT_SITE;
      window = op === undefined ? EMPTY_WINDOW : (window << 4) | op;
      length = isBranch(op) ? 1 : length + 1;
      const startsBlock = op === undefined || stops[site] !== 0 || length === MAX_BLOCK_LENGTH;
      const handler = op === undefined ? END_HANDLER : baseHandlerFor(window);
      this.usedHandlers[handler] = 1;
      baseHandlers[site] = handler | (startsBlock ? BLOCK_START : 0);
      if (startsBlock) {
        window = EMPTY_WINDOW;
        length = 0;
      }
    }
  }
}

function isBranch(op: number | undefined): boolean {
  return op === Op.Peek || op === Op.Jump;
}

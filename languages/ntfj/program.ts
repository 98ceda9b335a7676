// A parsed NTFJ program, and look-ups in it: where jumps and skips lead, and where commands stand in the text.

import { firstIndexWhere, itemAt } from '../common/search';
import type { SourceFile, Span } from '../common/source';
import { Op } from './commands';

export const DIALECTS = ['spec', 'original'] as const;
export type Dialect = (typeof DIALECTS)[number];

export interface NtfjProgram {
  readonly file: SourceFile;
  readonly dialect: Dialect;
  /** The commands, as values of `Op`. */
  readonly ops: Uint8Array;
  /** Where each command stands in the text. */
  readonly offsets: Int32Array;
  /** For each command, the index of the first `)` at or after it, or the number of commands. */
  readonly closers: Int32Array;
  /** In the original dialect, the command that each jump operand leads to. */
  readonly jumpTable: Int32Array | undefined;
}

/** Eight of `~` and `#`, then `@`. */
export interface ConstantByte {
  readonly first: number;
  /** The index of the `@`. */
  readonly last: number;
  readonly value: number;
}

export const CONSTANT_LENGTH = 9;

/** The command that `^` goes to when it pops `operand`; the number of commands if that is past the end. */
export function jumpTarget({ ops, jumpTable }: NtfjProgram, operand: number): number {
  if (operand < 0) return 0;
  return jumpTable ? (jumpTable[operand] ?? ops.length) : Math.min(operand, ops.length);
}

/** The command that the `(` at `index` goes to when the top is 0. */
export function skipTarget({ ops, closers }: NtfjProgram, index: number): number {
  return Math.min(itemAt(closers, index) + 1, ops.length);
}

/** One past the last command, this is the empty span after it. */
export function spanOfCommand({ file, offsets }: NtfjProgram, index: number): Span {
  const start = offsets[index];
  if (start !== undefined) return { file, start, end: start + 1 };
  const end = (offsets.at(-1) ?? -1) + 1;
  return { file, start: end, end };
}

/** The index of the first command at or after a text offset. */
export function commandFrom({ offsets }: NtfjProgram, offset: number): number {
  return firstIndexWhere(offsets.length, (index) => itemAt(offsets, index) >= offset);
}

/** The index of each command `op`. */
export function sitesOf({ ops }: NtfjProgram, op: number): number[] {
  const sites: number[] = [];
  for (let site = ops.indexOf(op); site >= 0; site = ops.indexOf(op, site + 1)) sites.push(site);
  return sites;
}

/** The constant byte that the command at `index` is part of. */
export function constantAt({ ops }: NtfjProgram, index: number): ConstantByte | undefined {
  let last = index;
  while (last - index < 8 && isBit(ops[last])) last++;
  if (ops[last] !== Op.Byte) return undefined;
  let value = 0;
  for (let at = last - 8; at < last; at++) {
    if (!isBit(ops[at])) return undefined;
    value = 2 * value + (ops[at] === Op.True ? 1 : 0);
  }
  return { first: last - 8, last, value };
}

/** The nearest `(` that would skip the command at `index` (or is it), and its `)` or the end. */
export function enclosingPeek(
  program: NtfjProgram,
  index: number,
): { open: number; close: number } | undefined {
  const open = program.ops.lastIndexOf(Op.Peek, index);
  const close = program.closers[open];
  return close !== undefined && close >= index ? { open, close } : undefined;
}

function isBit(op: number | undefined): boolean {
  return op === Op.False || op === Op.True;
}

// Finds the constants of an NTFJ program, and the jumps whose targets are constant.
//
// This is constant folding within basic blocks. One pass keeps a stack of the values that are known, each with the first
// command that went into making it, and forgets them all at any command that it cannot fold. In `*~~|^`, the stack holds
// 0 and 0, then 1, made from command 1 on. So the `^` is a constant jump to 1, and its operand is `~~|`.
import { firstIndexWhere, itemAt } from '../common/search';
import { nand, Op } from './commands';
import { type ConstantByte, jumpTarget, type NtfjProgram } from './program';
import { bitsOf } from './values';

/** A `^` whose operand is made, from nothing, by the commands just before it. */
export interface ConstantJump {
  /** The first command of the operand. */
  readonly first: number;
  /** The index of the `^`. */
  readonly site: number;
  readonly operand: number;
  readonly target: number;
}

export interface Constants {
  /** The constants that end in `@`, also those whose bits are spelled otherwise, such as `~~|` for `#`. */
  readonly bytes: readonly ConstantByte[];
  readonly jumps: readonly ConstantJump[];
  /** The index of every other `^`. */
  readonly computedJumps: readonly number[];
  /** The index of each `@` that is known to pack a value that is not a bit. Of a chain, only the last. */
  readonly widePacks: readonly number[];
}

export function findConstants(program: NtfjProgram): Constants {
  const bytes: ConstantByte[] = [];
  const jumps: ConstantJump[] = [];
  const computedJumps: number[] = [];
  const widePacks: number[] = [];
  const { ops } = program;
  const values = new Int32Array(ops.length);
  /** Where the commands that make each value start. */
  const firsts = new Int32Array(ops.length);
  let depth = 0;
  const push = (value: number, first: number): void => {
    values[depth] = value;
    firsts[depth++] = first;
  };

  for (let site = 0; site < ops.length; site++) {
    const op = ops[site];
    const top = depth > 0 ? itemAt(values, depth - 1) : 0;
    if (op === Op.False || op === Op.True) push(Number(op === Op.True), site);
    else if (op === Op.Dup && depth > 0) push(top, COPIED);
    else if (op === Op.Drop && depth > 0) depth--;
    else if ((op === Op.Rotate || op === Op.RevRotate) && depth > 0 && top < 1) depth--;
    else if (op === Op.Nand && depth >= 2) {
      depth -= 2;
      push(nand(itemAt(values, depth), top), itemAt(firsts, depth));
    } else if (op === Op.Byte && depth >= 8 && top <= 1) {
      depth -= 8;
      let value = 0;
      let allBits = 0;
      for (let bit = 0; bit < 8; bit++) {
        const packed = itemAt(values, depth + bit);
        value = (2 * value + packed) | 0;
        allBits |= packed;
      }
      const first = itemAt(firsts, depth);
      if (allBits >>> 1 !== 0) {
        if (first !== COPIED && (widePacks.at(-1) ?? -1) > first) widePacks.pop();
        widePacks.push(site);
      }
      if (first !== COPIED) bytes.push({ first, last: site, value });
      push(value, first);
    } else {
      const first = depth > 0 ? itemAt(firsts, depth - 1) : COPIED;
      if (op === Op.Jump && first === COPIED) computedJumps.push(site);
      else if (op === Op.Jump) jumps.push({ first, site, operand: top, target: jumpTarget(program, top) });
      depth = 0;
    }
  }
  return { bytes, jumps, computedJumps, widePacks };
}

/** The constants that are not part of a greater one. */
export function outermostBytes({ bytes }: Constants): ConstantByte[] {
  const outermost: ConstantByte[] = [];
  // A constant comes after those inside it.
  for (const byte of bytes) {
    while ((outermost.at(-1)?.first ?? -1) >= byte.first) outermost.pop();
    outermost.push(byte);
  }
  return outermost;
}

/** The constant jump whose `^` is at `site`. */
export function jumpAt({ jumps }: Constants, site: number): ConstantJump | undefined {
  const jump = jumps[firstIndexWhere(jumps.length, (index) => itemAt(jumps, index).site >= site)];
  return jump?.site === site ? jump : undefined;
}

/** For a `^` with a label, only a constant with no white space inside or after it counts as the operand. */
export function writtenJumpAt(
  { file, offsets }: NtfjProgram,
  constants: Constants,
  site: number,
): ConstantJump | undefined {
  const jump = jumpAt(constants, site);
  return jump && !/\s/.test(file.text.slice(offsets[jump.first], offsets[site])) ? jump : undefined;
}

/** The commands that push `value`. Above 255, the first of the eight packed values is itself a constant. */
export function spellConstant(value: number): string {
  const bits = itemAt(SPELLED_BITS, value & 0xff);
  return value > 0xff ? `${spellConstant(value >> 7)}${bits.slice(1)}@` : `${bits}@`;
}

const SPELLED_BITS = Array.from({ length: 256 }, (_, byte) =>
  bitsOf(byte).replaceAll('0', '~').replaceAll('1', '#'),
);

/** A copy depends on a value that is used elsewhere too, so its commands cannot be replaced on their own. */
const COPIED = -1;

import { itemAt } from '../common/search';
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
  /** Also those whose bits are spelled otherwise, such as `~~|` for `#`. */
  readonly bytes: readonly ConstantByte[];
  readonly jumps: readonly ConstantJump[];
  /** The index of every other `^`. */
  readonly computedJumps: readonly number[];
}

/** Runs each straight stretch of commands on the values that the stretch itself has pushed. */
export function findConstants(program: NtfjProgram): Constants {
  const bytes: ConstantByte[] = [];
  const jumps: ConstantJump[] = [];
  const computedJumps: number[] = [];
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
    else if (op === Op.Nand && depth >= 2) {
      depth -= 2;
      push(nand(itemAt(values, depth), top), itemAt(firsts, depth));
    } else if (op === Op.Byte && depth >= 8 && top <= 1) {
      depth -= 8;
      let value = 0;
      for (let bit = 0; bit < 8; bit++) value = (2 * value + itemAt(values, depth + bit)) | 0;
      const first = itemAt(firsts, depth);
      if (first !== COPIED) bytes.push({ first, last: site, value });
      push(value, first);
    } else {
      const first = depth > 0 ? itemAt(firsts, depth - 1) : COPIED;
      if (op === Op.Jump && first === COPIED) computedJumps.push(site);
      else if (op === Op.Jump) jumps.push({ first, site, operand: top, target: jumpTarget(program, top) });
      depth = 0;
    }
  }
  return { bytes, jumps, computedJumps };
}

/** The commands that push `value`. Above 255, the first of the eight packed values is itself a constant. */
export function spellConstant(value: number): string {
  const bits = bitsOf(value & 0xff)
    .replaceAll('0', '~')
    .replaceAll('1', '#');
  return value > 0xff ? `${spellConstant(value >> 7)}${bits.slice(1)}@` : `${bits}@`;
}

/** A copy depends on a value that is used elsewhere too, so its commands cannot be replaced on their own. */
const COPIED = -1;

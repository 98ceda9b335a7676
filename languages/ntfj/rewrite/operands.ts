// Chooses the operands of jumps, by what assemblers call branch relaxation.
//
// An operand is spelled in commands, so its length depends on its value, and every target behind it depends on its length.
// Each round gives new values to the operands that miss their targets, and shifts the targets by the change in length,
// until no length changes. Take `^->a`, then 250 commands, then `<a>`. The target is 251, which takes 9 commands to
// spell. That moves it to 260, which takes 17. That moves it to 268, which takes 17 too, so 268 is the operand.
import { itemAt } from '../../common/search';
import { spellConstant } from '../constants';
import { TRUE_BY_NAND } from '../idioms';

/** The operand of one jump, in a program whose operands all have their present `length`. */
export interface Operand {
  /** In commands. */
  readonly length: number;
  /** Undefined if it is yet to be written. */
  readonly value: number | undefined;
  /** The least and the greatest value that lead to the target. No value is too great for the end. */
  readonly least: number;
  readonly greatest: number;
  /** How many operands stand before the target. */
  readonly operandsBefore: number;
  /** 0 and 1 are spelled as one bit, not as a byte. */
  readonly isShort: boolean;
  /** 1 is spelled `~~|`. */
  readonly avoidsTrue: boolean;
  /** If not, a shorter operand is padded to its present length. */
  readonly mayShrink: boolean;
}

/** For each operand, in the order of the program: its new commands, or undefined if it is right as it stands. */
export function relaxOperands(operands: readonly Operand[]): (string | undefined)[] {
  const lengths = Int32Array.from(operands, ({ length }) => length);
  const newValues = new Int32Array(operands.length).fill(KEPT);
  const shifts = new Int32Array(operands.length + 1);

  for (let round = 0, isSettled = false; !isSettled; round++) {
    isSettled = true;
    operands.forEach(({ length }, index) => {
      shifts[index + 1] = itemAt(shifts, index) + itemAt(lengths, index) - length;
    });
    operands.forEach((operand, index) => {
      const shift = itemAt(shifts, operand.operandsBefore);
      const [least, greatest] = [operand.least + shift, operand.greatest + shift];
      const current = newValues[index] === KEPT ? operand.value : newValues[index];
      if (current !== undefined && least <= Math.max(0, current) && current <= greatest) return;

      // The greatest is the target's own place, which a reader expects. Another is used only if it is shorter.
      const isOwn = greatest < Infinity && plainLength(greatest, operand) === plainLength(least, operand);
      const value = (newValues[index] = isOwn ? greatest : least);
      const shortest = round > LAST_SHRINKING_ROUND || !operand.mayShrink ? itemAt(lengths, index) : 0;
      const length = Math.max(shortest, lengthOf(value, operand, round > LAST_TIGHT_ROUND));
      isSettled &&= length === lengths[index];
      lengths[index] = length;
    });
  }
  return operands.map((operand, index) => {
    const value = itemAt(newValues, index);
    return value === KEPT ? undefined : spell(value, operand).padEnd(itemAt(lengths, index), PADDING);
  });
}

const KEPT = -1;

/** Fills out an operand that may not shrink. It rotates by 0, which does nothing. Every constant has an odd length, so two commands fill any gap. */
const PADDING = '~{';

// With `~~|` for 1, a length depends on the bits of the value, so lengths could go up and down for ever. After the
// first of these rounds, none gets shorter. After the second, each leaves room for any value with as many bits.
const LAST_SHRINKING_ROUND = 8;
const LAST_TIGHT_ROUND = 40;

function spell(value: number, { isShort, avoidsTrue }: Operand): string {
  const commands = isShort && value <= 1 ? '~#'.charAt(value) : spellConstant(value);
  return avoidsTrue ? commands.replaceAll('#', TRUE_BY_NAND) : commands;
}

/** As `spell` would give with `#` for 1: a byte, and eight commands for each seven bits more. */
function plainLength(value: number, { isShort }: Operand): number {
  if (isShort && value <= 1) return 1;
  let length = 9;
  for (let rest = value; rest > 0xff; rest >>= 7) length += 8;
  return length;
}

function lengthOf(value: number, operand: Operand, asIfAllOnes: boolean): number {
  let length = plainLength(value, operand);
  if (!operand.avoidsTrue) return length;
  for (let rest = value; rest > 0; rest >>= 1) if (asIfAllOnes || rest & 1) length += TRUE_BY_NAND.length - 1;
  return length;
}

// Writes a new NTFJ program piece by piece, and links it. It never parses the text, so that may be of any size.
import type { Dialect } from '../program';
import { type Operand, relaxOperands } from './operands';

export class Assembler {
  /** The text before each jump's operand. */
  private readonly jumps: { readonly before: string; readonly name: string }[] = [];
  private readonly labels = new Map<string, LabelPosition>();
  private pieces: string[] = [];
  /** The operand that would lead here: commands, or in `original` characters. Operands are not counted, being yet unknown. */
  private position = 0;
  private afterLastCommand = 0;
  /** The labels that wait for the command that they name. */
  private waiting: LabelPosition[] = [];

  constructor(private readonly dialect: Dialect) {}

  /** Commands only, and no `%`. */
  code(commands: string): this {
    for (const label of this.waiting) label.greatest = this.position;
    this.waiting = [];
    this.pieces.push(commands);
    this.afterLastCommand = this.position += commands.length;
    return this;
  }

  /** No commands and no CR. */
  comment(text: string): this {
    this.pieces.push(text);
    if (this.dialect === 'original') this.position += text.length;
    return this;
  }

  label(name: string): this {
    const label = { least: this.afterLastCommand, greatest: Infinity, operandsBefore: this.jumps.length };
    this.labels.set(name, label);
    this.waiting.push(label);
    return this.comment(`<${name}>`);
  }

  jump(name: string): this {
    this.jumps.push({ before: this.pieces.join(''), name });
    this.pieces = [];
    return this.code('^').comment(`->${name}`);
  }

  link(): string {
    const operands = relaxOperands(
      this.jumps.map(({ name }): Operand => {
        const label = this.labels.get(name);
        if (!label) throw new RangeError(`No label ${name}`);
        const { least, greatest, operandsBefore } = label;
        return {
          least,
          greatest,
          operandsBefore,
          length: 0,
          value: undefined,
          isShort: true,
          avoidsTrue: false,
          mayShrink: true,
        };
      }),
    );
    return (
      this.jumps.map(({ before }, index) => before + (operands[index] ?? '')).join('') + this.pieces.join('')
    );
  }
}

/** The range of operands that lead to a label, as in `Operand`. */
interface LabelPosition {
  readonly least: number;
  greatest: number;
  readonly operandsBefore: number;
}

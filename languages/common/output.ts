import { textOfUnits } from './decode';
import type { Snapshot } from './machine';

/** How much of its past output a machine remembers, so that endless printing takes bounded memory. */
export const REMEMBERED_UNITS = 65_536;

/** What a program printed. The caller drains it with `take` after each `run`. */
export class OutputLog {
  /** UTF-16 units printed since the start. */
  length = 0;
  private pending = new Uint16Array(256);
  private pendingLength = 0;
  /** Made into text already, but not yet taken. */
  private untaken = '';
  private tail = '';

  /** True when the machine should let its caller drain the log. */
  get isFull(): boolean {
    return this.pendingLength + this.untaken.length >= REMEMBERED_UNITS;
  }

  /** The end of the output: all of it, up to `REMEMBERED_UNITS`. */
  get text(): string {
    this.settle();
    return this.tail.slice(-REMEMBERED_UNITS);
  }

  print(codePoint: number): void {
    if (codePoint >>> 0 < FIRST_SURROGATE) {
      this.printUnit(codePoint);
    } else {
      this.printText(characterOf(codePoint));
    }
  }

  printAll(codePoints: Int32Array): void {
    let allBits = 0;
    for (let index = 0; index < codePoints.length; index++) allBits |= codePoints[index] ?? 0;
    if (allBits >>> 0 >= FIRST_SURROGATE) {
      for (const codePoint of codePoints) this.print(codePoint);
      return;
    }
    this.makeRoom(codePoints.length);
    this.pending.set(codePoints, this.pendingLength);
    this.pendingLength += codePoints.length;
    this.length += codePoints.length;
  }

  printText(text: string): void {
    for (let index = 0; index < text.length; index++) this.printUnit(text.charCodeAt(index));
  }

  /** What was printed since the last call. */
  take(): string {
    this.settle();
    const text = this.untaken;
    this.untaken = '';
    return text;
  }

  save(): Snapshot {
    this.settle();
    const { length, tail } = this;
    return {
      bytes: 2 * tail.length,
      restore: () => {
        Object.assign(this, { length, tail, untaken: '', pendingLength: 0 });
      },
    };
  }

  private settle(): void {
    if (this.pendingLength === 0) return;
    const text = textOfUnits(this.pending.subarray(0, this.pendingLength));
    this.pendingLength = 0;
    this.untaken += text;
    this.tail = text.length >= REMEMBERED_UNITS ? text : this.tail + text;
    if (this.tail.length > 2 * REMEMBERED_UNITS) this.tail = this.tail.slice(-REMEMBERED_UNITS);
  }

  private printUnit(unit: number): void {
    this.makeRoom(1);
    this.pending[this.pendingLength++] = unit;
    this.length++;
  }

  private makeRoom(units: number): void {
    if (this.pendingLength + units <= this.pending.length) return;
    const larger = new Uint16Array(2 * (this.pendingLength + units));
    larger.set(this.pending);
    this.pending = larger;
  }
}

const FIRST_SURROGATE = 0xd800;

export function isScalarValue(value: number): boolean {
  return (
    Number.isInteger(value) && value >= 0 && value <= 0x10ffff && (value < FIRST_SURROGATE || value > 0xdfff)
  );
}

function characterOf(codePoint: number): string {
  return isScalarValue(codePoint) ? String.fromCodePoint(codePoint) : '\ufffd';
}

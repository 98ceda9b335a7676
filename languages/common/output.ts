// Collects a program's output for the caller to drain, and remembers its end for watches.

import { textOfUnits } from './decode';
import { onHeap, type Snapshot } from './snapshot';

/** How much of its past output a machine remembers, so that endless printing takes bounded memory. */
const REMEMBERED_UNITS = 65_536;

/** What a program printed. The caller drains it with `take` after each `run`. */
export class OutputLog {
  /** UTF-16 units printed since the start. */
  length = 0;
  /** Code points printed since the start. */
  characters = 0;
  /** `print` keeps only these bits of a value. 255 makes each character stand for one byte. */
  mask = -1;
  private readonly pending = new Uint16Array(4096);
  private pendingLength = 0;
  /** Output that has been decoded to a string, but not yet taken. */
  private untaken = '';
  private tail = '';

  /** True when the machine should let its caller drain the log. */
  get isFull(): boolean {
    return this.pendingLength + this.untaken.length >= REMEMBERED_UNITS;
  }

  /** The end of the output: all of it, up to `REMEMBERED_UNITS`. */
  get text(): string {
    this.flushPending();
    return this.tail.slice(-REMEMBERED_UNITS);
  }

  print(value: number): void {
    const codePoint = value & this.mask;
    if (codePoint >>> 0 < FIRST_SURROGATE) {
      this.printUnit(codePoint);
      this.characters++;
    } else {
      this.printText(characterOf(codePoint));
    }
  }

  printAll(codePoints: Int32Array): void {
    let allBits = 0;
    for (let index = 0; index < codePoints.length; index++) allBits |= codePoints[index] ?? 0;
    if (allBits >>> 7 !== 0 || codePoints.length < WORTH_DECODING) {
      for (let index = 0; index < codePoints.length; index++) this.print(codePoints[index] ?? 0);
      return;
    }
    this.flushPending();
    this.append(ASCII.decode(new Uint8Array(codePoints)));
    this.length += codePoints.length;
    this.characters += codePoints.length;
  }

  printText(text: string): void {
    for (let index = 0; index < text.length; index++) this.printUnit(text.charCodeAt(index));
    this.characters += Array.from(text).length;
  }

  /** What was printed since the last call. */
  take(): string {
    this.flushPending();
    const text = this.untaken;
    this.untaken = '';
    return text;
  }

  /** The snapshot's `restore` can also put another log in the saved state. */
  save(): Snapshot & { restore(into?: OutputLog): void } {
    this.flushPending();
    const { length, characters, tail } = this;
    return {
      bytes: onHeap(2 * tail.length),
      restore: (into: OutputLog = this) => {
        Object.assign(into, { length, characters, tail, untaken: '', pendingLength: 0 });
      },
    };
  }

  private flushPending(): void {
    if (this.pendingLength === 0) return;
    this.append(textOfUnits(this.pending.subarray(0, this.pendingLength)));
    this.pendingLength = 0;
  }

  private append(text: string): void {
    this.untaken += text;
    this.tail = text.length >= REMEMBERED_UNITS ? text : this.tail + text;
    if (this.tail.length > 2 * REMEMBERED_UNITS) this.tail = this.tail.slice(-REMEMBERED_UNITS);
  }

  private printUnit(unit: number): void {
    if (this.pendingLength === this.pending.length) this.flushPending();
    this.pending[this.pendingLength++] = unit;
    this.length++;
  }
}

const FIRST_SURROGATE = 0xd800;
const ASCII = new TextDecoder();
const WORTH_DECODING = 256;

export function isScalarValue(value: number): boolean {
  return (
    Number.isInteger(value) && value >= 0 && value <= 0x10ffff && (value < FIRST_SURROGATE || value > 0xdfff)
  );
}

export function characterOf(codePoint: number): string {
  return isScalarValue(codePoint) ? String.fromCodePoint(codePoint) : '\ufffd';
}

// Just enough of the WebAssembly binary format for a module of one function over one imported memory.

/** A function is called when its turn comes to be encoded, so it can name labels that are made after it. */
export type Code = number | readonly Code[] | Block | Branch | (() => Code);

/** The numbers of a function's 32-bit locals, and of the 64-bit ones after them. */
export interface Locals {
  readonly narrow: number;
  wide: number;
}

/** Blocks and branches meet by the identity of a label. */
export type Label = object;

interface Block {
  readonly opener: number;
  readonly label: Label;
  readonly body: Code;
}

interface Branch {
  readonly opcode: Code;
  readonly labels: readonly Label[];
}

type Binary = (a: Code, b: Code) => Code;
const binary =
  (opcode: number): Binary =>
  (a, b) => [a, b, opcode];

const LOAD = { 1: 0x2d, 2: 0x2f, 4: 0x28 };
const STORE = { 1: 0x3a, 2: 0x3b, 4: 0x36 };

export const i32 = {
  const: (value: number): Code => [0x41, signed(value)],
  /** A load of 1 or 2 bytes is unsigned. */
  load: (address: Code, offset: number, bytes: 1 | 2 | 4 = 4): Code => [
    address,
    LOAD[bytes],
    0,
    unsigned(offset),
  ],
  store: (address: Code, offset: number, value: Code, bytes: 1 | 2 | 4 = 4): Code => [
    address,
    value,
    STORE[bytes],
    0,
    unsigned(offset),
  ],
  wrap: (value: Code): Code => [value, 0xa7],
  eqz: (value: Code): Code => [value, 0x45],
  eq: binary(0x46),
  ne: binary(0x47),
  lt: binary(0x48),
  gt: binary(0x4a),
  ltUnsigned: binary(0x49),
  gtUnsigned: binary(0x4b),
  le: binary(0x4c),
  ge: binary(0x4e),
  add: binary(0x6a),
  sub: binary(0x6b),
  divUnsigned: binary(0x6e),
  remUnsigned: binary(0x70),
  and: binary(0x71),
  or: binary(0x72),
  xor: binary(0x73),
  shl: binary(0x74),
  shr: binary(0x75),
  shrUnsigned: binary(0x76),
};

export const i64 = {
  const: (value: number): Code => [0x42, signed(value)],
  extend: (value: Code): Code => [value, 0xac],
  loadFloat: (offset: number): Code => [i32.const(0), 0x2b, 3, unsigned(offset), 0xb0],
  extendUnsigned: (value: Code): Code => [value, 0xad],
  eq: binary(0x51),
  lt: binary(0x53),
  and: binary(0x83),
  or: binary(0x84),
  xor: binary(0x85),
  add: binary(0x7c),
  sub: binary(0x7d),
  mul: binary(0x7e),
  rem: binary(0x81),
};

export const get = (local: number): Code => [0x20, unsigned(local)];
export const set = (local: number, value: Code): Code => [value, 0x21, unsigned(local)];
export const select = (test: Code, yes: Code, no: Code): Code => [yes, no, test, 0x1b];

/** A branch to a block goes to its end; a branch to a loop, to its start. */
export const block = (label: Label, ...body: Code[]): Code => ({ opener: 0x02, label, body });
export const loop = (label: Label, ...body: Code[]): Code => ({ opener: 0x03, label, body });
export const when = (test: Code, ...body: Code[]): Code => [test, { opener: 0x04, label: {}, body }];
export const branch = (label: Label): Code => ({ opcode: 0x0c, labels: [label] });
export const branchIf = (test: Code, label: Label): Code => [test, { opcode: 0x0d, labels: [label] }];

/** Its body must end in a branch. A case is also a label, to which earlier cases can branch. */
export interface Case {
  readonly body: Code;
}

export function switchOn(index: Code, cases: readonly Case[], otherwise: Label): Code {
  const table = [index, { opcode: [0x0e, unsigned(cases.length)], labels: [...cases, otherwise] }];
  return cases.reduce((code: Code, each) => [block(each, code), each.body], table);
}

/** The module imports `m.m` and exports `f`, which has no parameter or result. Encoding `body` may add `locals`. */
export function encodeModule(locals: Locals, body: Code): Uint8Array<ArrayBuffer> {
  const code = new Encoder().encode([body, END]);
  const declared = new Encoder().encode([2, unsigned(locals.narrow), 0x7f, unsigned(locals.wide), 0x7e]);
  const section = (id: number, ...content: number[]): Code => [id, content.length, content];
  const name = (letter: string): number[] => [1, letter.charCodeAt(0)];
  const oneFunction = new Encoder().encode([1, unsigned(declared.length + code.length), ...declared]);
  const head = new Encoder().encode([
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(1, 1, 0x60, 0, 0),
    section(2, 1, ...name('m'), ...name('m'), 0x02, 0, 0),
    section(3, 1, 0),
    section(7, 1, ...name('f'), 0x00, 0),
    [10, unsigned(oneFunction.length + code.length), ...oneFunction],
  ]);
  const module = new Uint8Array(head.length + code.length);
  module.set(head);
  module.set(code, head.length);
  return module;
}

const END = 0x0b;
const NO_RESULT = 0x40;

class Encoder {
  private bytes = new Uint8Array(64);
  private length = 0;
  private readonly enclosing: Label[] = [];

  encode(code: Code): Uint8Array {
    this.write(code);
    return this.bytes.subarray(0, this.length);
  }

  private write(code: Code): void {
    const { enclosing } = this;
    if (typeof code === 'number') {
      this.writeByte(code);
    } else if (isList(code)) {
      for (let index = 0; index < code.length; index++) {
        const part = code[index] ?? [];
        if (typeof part === 'number') this.writeByte(part);
        else this.write(part);
      }
    } else if (typeof code === 'function') {
      this.write(code());
    } else if ('opener' in code) {
      enclosing.push(code.label);
      this.write([code.opener, NO_RESULT, code.body, END]);
      enclosing.pop();
    } else {
      this.write(code.opcode);
      for (const label of code.labels)
        this.write(unsigned(enclosing.length - 1 - enclosing.lastIndexOf(label)));
    }
  }

  private writeByte(byte: number): void {
    if (this.length === this.bytes.length) {
      const larger = new Uint8Array(4 * this.length);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes[this.length++] = byte;
  }
}

const isList: (code: Code) => code is readonly Code[] = Array.isArray;

/** Numbers are written in LEB128: 7 bits to a byte, lowest first. */
function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  // `&` takes the low bits of any safe integer.
  const low = value & 0x7f;
  return value >= -0x40 && value < 0x40 ? low : [low | 0x80, signed(Math.floor(value / 0x80))];
}

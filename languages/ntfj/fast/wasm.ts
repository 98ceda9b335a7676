// Just enough of the WebAssembly binary format for a module of one function over one imported memory.

export type Code = number | readonly Code[] | Block | Branch;

/** Blocks and branches meet by the identity of a label. */
export type Label = object;

interface Block {
  readonly opener: number;
  readonly label: Label;
  readonly body: Code;
}

interface Branch {
  readonly opcode: readonly number[];
  readonly labels: readonly Label[];
}

type Binary = (a: Code, b: Code) => Code;
const binary =
  (opcode: number): Binary =>
  (a, b) => [a, b, opcode];

export const i32 = {
  const: (value: number): Code => [0x41, signed(BigInt(value))],
  load: (address: Code, offset: number): Code => [address, 0x28, 2, unsigned(offset)],
  store: (address: Code, offset: number, value: Code): Code => [address, value, 0x36, 2, unsigned(offset)],
  wrap: (value: Code): Code => [value, 0xa7],
  eqz: (value: Code): Code => [value, 0x45],
  ne: binary(0x47),
  lt: binary(0x48),
  gt: binary(0x4a),
  ltUnsigned: binary(0x49),
  gtUnsigned: binary(0x4b),
  le: binary(0x4c),
  ge: binary(0x4e),
  add: binary(0x6a),
  sub: binary(0x6b),
  remUnsigned: binary(0x70),
  and: binary(0x71),
  or: binary(0x72),
  xor: binary(0x73),
  shl: binary(0x74),
  shr: binary(0x75),
  shrUnsigned: binary(0x76),
};

export const i64 = {
  const: (value: number): Code => [0x42, signed(BigInt(value))],
  extend: (value: Code): Code => [value, 0xac],
  loadFloat: (offset: number): Code => [i32.const(0), 0x2b, 3, unsigned(offset), 0xb0],
  extendUnsigned: (value: Code): Code => [value, 0xad],
  load: (offset: number): Code => [i32.const(0), 0x29, 3, unsigned(offset)],
  store: (offset: number, value: Code): Code => [i32.const(0), value, 0x37, 3, unsigned(offset)],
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
export const branch = (label: Label): Code => ({ opcode: [0x0c], labels: [label] });
export const branchIf = (test: Code, label: Label): Code => [test, { opcode: [0x0d], labels: [label] }];
export const branchTable = (index: Code, labels: readonly Label[], otherwise: Label): Code => [
  index,
  { opcode: [0x0e, ...unsigned(labels.length)], labels: [...labels, otherwise] },
];

/** The module imports `m.m` and exports `f`, which has 32-bit and then 64-bit locals, and no parameter or result. */
export function encodeModule(narrow: number, wide: number, body: Code): Uint8Array<ArrayBuffer> {
  const code = [2, ...unsigned(narrow), 0x7f, ...unsigned(wide), 0x7e];
  flatten([body, END], [], code);
  const section = (id: number, content: number[]): number[] =>
    [id, ...unsigned(content.length)].concat(content);
  const name = (letter: string): number[] => [1, letter.charCodeAt(0)];
  return Uint8Array.from(
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
      section(1, [1, 0x60, 0, 0]),
      section(2, [1, ...name('m'), ...name('m'), 0x02, 0, 0]),
      section(3, [1, 0]),
      section(7, [1, ...name('f'), 0x00, 0]),
      section(10, [1, ...unsigned(code.length)].concat(code)),
    ),
  );
}

const END = 0x0b;
const NO_RESULT = 0x40;

function flatten(code: Code, enclosing: Label[], bytes: number[]): void {
  if (typeof code === 'number') {
    bytes.push(code);
  } else if ('length' in code) {
    for (const part of code) flatten(part, enclosing, bytes);
  } else if ('opener' in code) {
    bytes.push(code.opener, NO_RESULT);
    enclosing.push(code.label);
    flatten(code.body, enclosing, bytes);
    enclosing.pop();
    bytes.push(END);
  } else {
    bytes.push(...code.opcode);
    for (const label of code.labels) bytes.push(...unsigned(enclosing.length - 1 - enclosing.indexOf(label)));
  }
}

function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

function signed(value: bigint): number[] {
  const low = Number(value & 0x7fn);
  return value >= -0x40n && value < 0x40n ? [low] : [low | 0x80, ...signed(value >> 7n)];
}

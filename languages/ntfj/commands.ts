// NTFJ's fifteen commands: their characters, names and effects on the stack.

import { itemAt } from '../common/search';

/** A command's index in `COMMANDS`. */
export const Op = {
  False: 0,
  True: 1,
  Nand: 2,
  Jump: 3,
  Out: 4,
  Byte: 5,
  Peek: 6,
  EndPeek: 7,
  Drop: 8,
  Dup: 9,
  Length: 10,
  Rotate: 11,
  RevRotate: 12,
  Debug: 13,
  Swap: 14,
} as const;

export interface Command {
  readonly character: string;
  readonly name: string;
  /** The stack before and after, top on the right. */
  readonly stackEffect: string;
  readonly effect: string;
}

export const COMMANDS: readonly Command[] = [
  command('~', 'FALSE', '→ 0', 'Pushes 0.'),
  command('#', 'TRUE', '→ 1', 'Pushes 1.'),
  command('|', 'NAND', 'A B → C', 'Pops A and B. Pushes 1 - (A & B) if both are bits, else 255 - (A & B).'),
  command('^', 'JUMP', 'N →', 'Pops N and goes on at command N, counted from 0. Past the end halts.'),
  command('*', 'OUT', 'N →', 'Pops N and prints the character with code point N.'),
  command(
    '@',
    'BYTE',
    '8 bits → N, or N → 8 bits',
    'Unpacks a top above 1 into its low 8 bits. Else packs 8 values into one; the top weighs 1.',
  ),
  command(
    '(',
    'PEEK',
    'A → A',
    'If the top is 0, goes on after the next closing parenthesis. Does not nest.',
  ),
  command(')', 'ENDPEEK', '→', 'Does nothing. Marks where PEEK skips to.'),
  command('$', 'DROP', 'A →', 'Pops the top.'),
  command(':', 'DUP', 'A → A A', 'Pops the top and pushes it twice.'),
  command('/', 'LENGTH', '→ N', 'Pushes the number of values on the stack.'),
  command('{', 'ROTATE', 'N →', 'Pops N. N times, moves the bottom value to the top.'),
  command('}', 'REV ROTATE', 'N →', 'Pops N. N times, moves the top value to the bottom.'),
  command('`', 'DEBUG', '→', "Shows the stack, apart from the program's output."),
  command('%', 'SWAP', 'A B → B A', 'Swaps the top two values.'),
];

export function commandOf(op: number): Command {
  return itemAt(COMMANDS, op);
}

export function nand(a: number, b: number): number {
  return (((a | b) >>> 1 === 0 ? 1 : 255) - (a & b)) | 0;
}

/** How many values a command pops and then pushes. `top` decides which way BYTE goes. */
export function stackChange(op: number, top: number): StackChange {
  return op === Op.Byte && top > 1 ? UNPACK : itemAt(CHANGES, op);
}

export interface StackChange {
  readonly pops: number;
  readonly pushes: number;
}

const UNPACK: StackChange = { pops: 1, pushes: 8 };
const CHANGES: readonly StackChange[] = COMMANDS.map(({ character }) => {
  const pops = character === '@' ? 8 : '|%'.includes(character) ? 2 : '^*$:{}'.includes(character) ? 1 : 0;
  return { pops, pushes: ':%'.includes(character) ? 2 : '~#|@/'.includes(character) ? 1 : 0 };
});

function command(character: string, name: string, stackEffect: string, effect: string): Command {
  return { character, name, stackEffect, effect };
}

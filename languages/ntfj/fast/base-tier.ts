// The handlers of the base tier: one for each command, and one for each of a few idioms (superinstructions).
// They are traces like any other, so they count events, visits and provenance by the same code.

import { COMMANDS, Op } from '../commands';
import { ANY_BIT, type CodeOptions, foldTrace, type Trace, UNPACK, WIDE_NAND } from './trace';

/** Traces that start at the same command. The first whose guards pass runs. */
export type Handler = readonly Trace[];

export interface BaseHandler {
  readonly traces: Handler;
  /** For an idiom, the index of the handler of its first command, which takes over if the idiom cannot run. */
  readonly fallback: number | undefined;
}

/** `b` is FALSE or TRUE. Each has at most 8 commands, and the first that matches is used. */
const IDIOMS = ['bbbbbbb@', '#}#}', '#{#{', '|:|', '#}', '#{', ':|'];
const SINGLES = COMMANDS.map(({ character }) => character).filter((character) => !'~#'.includes(character));

const SEQUENCES = [...IDIOMS, 'b', ...SINGLES].map((text) =>
  Array.from(text, (letter) =>
    letter === 'b' ? ANY_BIT : COMMANDS.findIndex(({ character }) => character === letter),
  ),
);

/** The index of no handler: the base tier returns there. */
export const END_HANDLER = SEQUENCES.length;

/**
 * A window is the next 8 commands of a block, as the hexadecimal digits of a number: the first is the lowest,
 * and F means none. FALSE and TRUE are 0 and 1, so the mask E matches both.
 */
export const EMPTY_WINDOW = -1;
const digits = (digitOf: (command: number) => number): Int32Array =>
  Int32Array.from(SEQUENCES, (each) =>
    each.reduceRight((rest, command) => (rest << 4) | digitOf(command), 0),
  );
const PATTERNS = digits((command) => (command === ANY_BIT ? 0 : command));
const MASKS = digits((command) => (command === ANY_BIT ? 0xe : 0xf));

const FALLBACKS = SEQUENCES.map(([first = ANY_BIT, second]) =>
  second === undefined
    ? undefined
    : baseHandlerFor((EMPTY_WINDOW << 4) | (first === ANY_BIT ? Op.False : first)),
);

export function baseHandlerFor(window: number): number {
  let index = 0;
  while (index < END_HANDLER && (window & (MASKS[index] ?? 0)) !== PATTERNS[index]) index++;
  return index;
}

/** Only the handlers that are `used`, and those that they fall back to, get traces. */
export function foldBaseHandlers(used: Uint8Array, options: CodeOptions): BaseHandler[] {
  const isNeeded = (index: number): boolean =>
    used.some((isUsed, other) => isUsed && (other === index || FALLBACKS[other] === index));
  return SEQUENCES.map((commands, index) => ({
    traces: isNeeded(index) ? foldHandler(commands, options) : [],
    fallback: FALLBACKS[index],
  }));
}

function foldHandler(commands: readonly number[], options: CodeOptions): Handler {
  const fold = (version: readonly number[], depth = Infinity): Trace[] => {
    const trace = foldTrace(version, depth, options);
    return trace?.commands.length === version.length ? [trace] : [];
  };
  const general = commands.map((command) => (command === Op.Nand ? WIDE_NAND : command));
  const special = commands[0] === Op.Byte ? fold([UNPACK]) : commands.includes(Op.Nand) ? fold(commands) : [];
  const deep = fold(general);
  // An empty stack reads as 0, so each depth that is too small for a single command has a trace of its own.
  const smallDepths = commands.length === 1 ? (deep[0]?.stack.neededDepth ?? 0) : 0;
  return [
    ...special,
    ...deep,
    ...Array.from({ length: smallDepths }, (_, depth) => fold(general, depth)).flat(),
  ];
}

// Writes the code that stores a trace's results in the stack's ring buffer, and in that of the provenance tags.

import {
  addToWord,
  FIRST_VALUE,
  increase,
  loadWord,
  type MemoryMap,
  plus,
  Register,
  RingAccess,
  SCRATCH,
  valueOf,
  Word,
} from './memory-map';
import type { Trace } from './trace';
import type { Computed, Recipe, Rotation, SymbolicStack, Value } from './symbolic-stack';
import { block, branch, branchIf, type Code, get, i32, type Label, loop, set, when } from './wasm';

/** After this many copies a call returns, so that rotating a deep stack cannot delay a pause. */
const MAX_COPIES = 1_000_000;

const depth = get(Register.depth);
const scratch = get(SCRATCH);
const ZERO = i32.const(0);
const ONE = i32.const(1);

/** The last part of a trace: it stores the new ends of the stack and of its tags, counts its steps, and rotates. */
export function changeRings({ commands, stack, tags, rotation }: Trace, map: MemoryMap, exit: Label): Code {
  const values = new RingAccess(map);
  const ofTags = new RingAccess(map, true);
  return [
    storeEnds(stack, values, valueOf),
    tags ? storeTags(tags, ofTags, FIRST_VALUE + stack.computed.length) : [],
    increase(Register.low, stack.takenFromBottom - stack.bottom.length),
    increase(Register.depth, stack.growth),
    increase(Register.stepsLeft, -commands.length),
    rotation ? rotate(rotation, tags ? [values, ofTags] : [values], exit) : [],
  ];
}

export function loadEnd(ring: RingAccess, { kind, index }: Recipe & { index: number }): Code {
  return ring.load(kind === 'fromTop' ? plus(depth, -1 - index) : i32.const(index));
}

function storeTags(tags: SymbolicStack, ring: RingAccess, firstLocal: number): Code {
  const loads = new Map<number, Code>();
  const stores = storeEnds(tags, ring, (tag) => {
    if (typeof tag === 'number') return plus(i32.sub(loadWord(Word.finalTag), get(Register.stepsLeft)), tag);
    if ('index' in tag) loads.set(tag.id, set(firstLocal + tag.id, loadEnd(ring, tag)));
    return get(firstLocal + tag.id);
  });
  return [[...loads.values()], stores];
}

function storeEnds(stack: SymbolicStack, ring: RingAccess, codeOf: (value: Value) => Code): Code {
  const { top, bottom, takenFromTop, takenFromBottom } = stack;
  const store = (
    values: readonly Value[],
    kind: Computed['kind'],
    taken: number,
    position: (index: number) => Code,
  ): Code =>
    values.map((value, index) => {
      const isInPlace =
        typeof value !== 'number' &&
        value.kind === kind &&
        'index' in value &&
        value.index === taken - 1 - index;
      return isInPlace ? [] : ring.store(position(index), codeOf(value));
    });
  return [
    store(top, 'fromTop', takenFromTop, (index) => plus(depth, index - takenFromTop)),
    store(bottom, 'fromBottom', takenFromBottom, (index) => i32.const(takenFromBottom - 1 - index)),
  ];
}

/** As `Stack.rotate` does it: the shorter way round. */
function rotate({ by, reverse }: Rotation, rings: readonly RingAccess[], exit: Label): Code {
  const done: Label = {};
  const repeat = (...body: Code[]): Code => {
    const again: Label = {};
    const count = addToWord(Word.copied, scratch);
    return [count, loop(again, branchIf(i32.eqz(scratch), done), body, increase(SCRATCH, -1), branch(again))];
  };
  const copy = (from: Code, to: Code): Code => rings.map((ring) => ring.store(to, ring.load(from)));
  const otherWay = set(SCRATCH, i32.sub(depth, scratch));
  return [
    block(
      done,
      branchIf(i32.or(i32.le(valueOf(by), ZERO), i32.le(depth, ONE)), done),
      set(SCRATCH, valueOf(by)),
      when(i32.ge(scratch, depth), set(SCRATCH, i32.remUnsigned(scratch, depth))),
      reverse ? otherWay : [],
      when(i32.le(i32.shl(scratch, ONE), depth), repeat(copy(ZERO, depth), increase(Register.low, 1))),
      otherWay,
      repeat(increase(Register.low, -1), copy(depth, ZERO)),
    ),
    branchIf(i32.gt(loadWord(Word.copied), i32.const(MAX_COPIES)), exit),
  ];
}

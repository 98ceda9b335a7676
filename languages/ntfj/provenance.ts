// Tracks which step made each value on the stack. A second stack holds a tag for each value, which moves with it.
// The tag of a value made during tracking is its step less `since`. That of an older value is -1 less its index then.

import { Op, stackChange, type StackChange } from './commands';
import { Stack } from './stack';

export class Provenance {
  readonly tags = new Stack();

  constructor(
    readonly since: number,
    depth: number,
  ) {
    this.tags.replace(new Int32Array(depth).map((_, fromBottom) => fromBottom - depth));
  }

  /** The step that made the value `index` below the top, or else where it stood at the start. */
  of(index: number): { step: number } | { index: number } {
    const tag = this.tags.peek(index);
    return tag > 0 ? { step: this.since + tag } : { index: -1 - tag };
  }

  /** Moves the tags as the command `op` moved the values. `top` is the top value before the step. */
  follow(op: number, top: number, step: number): void {
    moveTags(this.tags, op, stackChange(op, top), step - this.since);
    if (op === Op.Rotate) this.tags.rotate(Math.max(0, top));
    if (op === Op.RevRotate) this.tags.rotate(0 - Math.max(0, top));
  }
}

/**
 * Does to the tags what a command does to the values, except for rotating them. New values get the tag `own`,
 * and so does the 0 that DUP or SWAP reads from an empty stack.
 */
export function moveTags<Tag>(
  tags: { pop(): Tag | number; push(tag: Tag | number): void },
  op: number,
  { pops, pushes }: StackChange,
  own: number,
): void {
  if (op === Op.Dup || op === Op.Swap) {
    const pop = (): Tag | number => {
      const tag = tags.pop();
      return tag === 0 ? own : tag;
    };
    const top = pop();
    const other = op === Op.Dup ? top : pop();
    tags.push(top);
    tags.push(other);
    return;
  }
  for (let count = 0; count < pops; count++) tags.pop();
  for (let count = 0; count < pushes; count++) tags.push(own);
}

import { Op, stackChange, type StackChange } from './commands';
import { Stack } from './stack';

/**
 * Beside each value on the stack, a tag that moves with it: how many steps after `since` it was made,
 * or for an older value, -1 less its index then.
 */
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

  /** `top` is the top value before the step. */
  follow(op: number, top: number, step: number): void {
    moveTags(this.tags, op, stackChange(op, top), step - this.since);
    if (op === Op.Rotate) this.tags.rotate(Math.max(0, top));
    if (op === Op.RevRotate) this.tags.rotate(0 - Math.max(0, top));
  }
}

/** All that a command does to tags but rotate them. An empty stack gives 0, and that value too is made by this step. */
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

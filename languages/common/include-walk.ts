// The one walk over a program's includes: depth first, in the order in which the text is spliced, up to the limit
// of a program's size. It does no I/O. It is a generator that yields each include and is sent that include's file,
// so the parser drives it with files that are at hand, and `readIncludes` with files that it must wait for.
import { utf8Length } from './decode';
import { LIMITS } from './limits';

export interface WalkedFile<Include> {
  /** The length of its text in UTF-8. It counts each time that the file is included. */
  readonly bytes: number;
  readonly includes: readonly Include[];
}

export interface WalkListener<File, Include> {
  /** The includes of `file` come next, and then `left`. The root is entered too. */
  entered(file: File): void;
  left(file: File): void;
  /** `chain` goes from the root to the file that would be entered a second time. That include is skipped. */
  foundCycle(include: Include, chain: readonly File[]): void;
  /** No further include is yielded. */
  passedLimit(include: Include): void;
}

/** Answer each include with its file, always the same object for one file, or with undefined to skip it. */
export function* walkIncludes<Include, File extends WalkedFile<Include>>(
  root: File,
  listener?: WalkListener<File, Include>,
): Generator<Include, void, File | undefined> {
  let { bytes } = root;
  const stack = [{ file: root, next: 0 }];
  const onStack = new Set([root]);
  listener?.entered(root);
  for (let top; (top = stack.at(-1));) {
    const include = top.file.includes[top.next++];
    if (include === undefined || bytes > LIMITS.programBytes) {
      stack.pop();
      onStack.delete(top.file);
      listener?.left(top.file);
      continue;
    }
    const file = yield include;
    if (!file) continue;
    if (onStack.has(file)) listener?.foundCycle(include, [...stack.map((each) => each.file), file]);
    else if ((bytes += file.bytes) > LIMITS.programBytes) listener?.passedLimit(include);
    else {
      stack.push({ file, next: 0 });
      onStack.add(file);
      listener?.entered(file);
    }
  }
}

export interface IncludingText<Include> {
  readonly text: string;
  readonly includes: readonly Include[];
}

/**
 * Calls `read` for each file that a parse of `root` will ask for, one at a time and in the parser's order.
 * A file is read once, however often it is included, and the root is not read again.
 */
export async function readIncludes<Include extends { readonly identity: string }>(
  root: IncludingText<Include> & { readonly identity: string },
  read: (include: Include) => Promise<IncludingText<Include>>,
): Promise<void> {
  if (root.includes.length === 0) return;
  const measured = ({ text, includes }: IncludingText<Include>): WalkedFile<Include> => ({
    bytes: utf8Length(text),
    includes,
  });
  const seen = new Set([root.identity]);
  const walk = walkIncludes<Include, WalkedFile<Include>>(measured(root));
  for (let step = walk.next(); !step.done;) {
    const isNew = !seen.has(step.value.identity);
    seen.add(step.value.identity);
    step = walk.next(isNew ? measured(await read(step.value)) : undefined);
  }
}

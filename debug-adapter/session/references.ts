import type { Capture } from '../../debugger/roles/inspector';
import { allOf, type Children, type Format, type Item, PLAIN } from '../../debugger/roles/items';
import { UserError } from '../../languages/common/errors';
import { quoted } from '../../languages/common/wording';
import type { ItemAddress } from '../custom-protocol';

interface Container {
  readonly children: Children;
  readonly owner?: Item;
}

/** Captures in the console outlive the stop, so the oldest are let go past these. */
const MAX_KEPT = 5000;
const MAX_UNTIL_EDIT = 20_000;
const MAX_KEPT_BYTES = 32 * 2 ** 20;

/** The numbers by which the client names containers. None is used twice, so a stale one never names a new object. */
export class References {
  private next = 1;
  private readonly untilResume = new Map<number, Container>();
  private readonly untilEdit = new Map<number, Container>();
  private readonly kept = new Map<number, Container & { bytes: number }>();
  private keptBytes = 0;

  add(children: Children, owner?: Item): number {
    (owner?.lasts ? this.untilEdit : this.untilResume).set(this.next, { children, owner });
    for (const oldest of this.untilEdit.keys()) {
      if (this.untilEdit.size <= MAX_UNTIL_EDIT) break;
      this.untilEdit.delete(oldest);
    }
    return this.next++;
  }

  keep({ children, bytes }: Capture): number {
    this.kept.set(this.next, { children, bytes });
    this.keptBytes += bytes;
    for (const [reference, oldest] of this.kept) {
      if (this.kept.size <= MAX_KEPT && this.keptBytes <= MAX_KEPT_BYTES) break;
      this.kept.delete(reference);
      this.keptBytes -= oldest.bytes;
    }
    return this.next++;
  }

  forgetStop(): void {
    this.untilResume.clear();
  }

  forgetFuture(): void {
    this.untilEdit.clear();
  }

  childrenOf(reference: number): Children {
    return this.containerOf(reference).children;
  }

  itemAt({ variablesReference, name }: ItemAddress, format = PLAIN): Item {
    const { children, owner } = this.containerOf(variablesReference);
    const item = name === undefined ? owner : childNamed(children, name, format);
    if (!item) throw new UserError(`There is no variable ${quoted(name ?? '')} here.`);
    return item;
  }

  private containerOf(reference: number): Container {
    const container =
      this.untilResume.get(reference) ?? this.untilEdit.get(reference) ?? this.kept.get(reference);
    if (!container)
      throw new UserError('This value is no longer available: the run has moved on since it was shown.');
    return container;
  }
}

function childNamed(children: Children, name: string, format: Format): Item | undefined {
  if (children.prepare) return undefined;
  if (!children.indexed) return allOf(children, format).find((item) => item.name === name);
  const index = Number(/^\[?(\d+)\]?$/.exec(name)?.[1]);
  return index < children.length() ? children.at(index, format) : undefined;
}

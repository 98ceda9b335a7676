// The numbers by which the client names containers. None is used twice, so a stale one never names a new object.
import { setRecent } from '../../debugger/common/recent';
import type { Capture } from '../../debugger/roles/inspector';
import { allOf, type Children, type ValueFormat, type StateItem, PLAIN } from '../../debugger/roles/items';
import { UserError } from '../../languages/common/errors';
import { quoted } from '../../languages/common/wording';
import type { ItemAddress } from '../custom-protocol';

interface Container {
  readonly children: Children;
  readonly owner?: StateItem;
}

/** References that outlive a stop are limited in number and bytes, and the oldest go first. */
const MAX_KEPT = 5000;
const MAX_UNTIL_EDIT = 20_000;
const MAX_KEPT_BYTES = 32 * 2 ** 20;

export class References {
  private next = 1;
  private readonly untilResume = new Map<number, Container>();
  private readonly untilEdit = new Map<number, Container>();
  private readonly kept = new Map<number, Container & { bytes: number }>();
  private keptBytes = 0;

  add(children: Children, owner?: StateItem): number {
    if (owner?.lasts) setRecent(this.untilEdit, this.next, { children, owner }, MAX_UNTIL_EDIT);
    else this.untilResume.set(this.next, { children, owner });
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

  itemAt({ variablesReference, name }: ItemAddress): StateItem {
    const { children, owner } = this.containerOf(variablesReference);
    return name === undefined && owner ? owner : childNamed(children, name ?? '');
  }

  private containerOf(reference: number): Container {
    const container =
      this.untilResume.get(reference) ?? this.untilEdit.get(reference) ?? this.kept.get(reference);
    if (!container)
      throw new UserError('This value is no longer available: the run has moved on since it was shown.');
    return container;
  }
}

export function childNamed(children: Children, name: string, format = PLAIN): StateItem {
  const item = findChild(children, name, format);
  if (!item) throw new UserError(`There is no variable ${quoted(name)} here.`);
  return item;
}

function findChild(children: Children, name: string, format: ValueFormat): StateItem | undefined {
  if (children.prepare) return undefined;
  if (!children.indexed) return allOf(children, format).find((item) => item.name === name);
  const index = Number(/^\[?(\d+)\]?$/.exec(name)?.[1]);
  return index < children.length() ? children.at(index, format) : undefined;
}

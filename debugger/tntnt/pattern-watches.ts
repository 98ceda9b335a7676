import { plural } from '../../languages/common/wording';
import type { TntntMachine } from '../../languages/tntnt/machine';
import type { Scope } from '../roles/inspector';
import { type Format, namedChildren } from '../roles/items';
import type { Watch } from '../roles/watches';
import { listTheorems } from './last-step';
import type { ExpressionReader } from './patterns';
import { theoremChildren } from './theorem-items';

const MAX_COPIED_THEOREMS = 100;
const MAX_COPIED_LENGTH = 2 ** 20;
const MAX_KEPT = 50;

/** Watches that list the theorems matching a pattern, and the scope that shows those in use. */
export class PatternWatches {
  private readonly kept = new Map<string, Watch>();

  constructor(
    private readonly machine: TntntMachine,
    private readonly reader: ExpressionReader,
  ) {}

  compile(text: string): Watch {
    const { machine, kept } = this;
    const pattern = this.reader.pattern(text);
    const watch: Watch = {
      holds: () => pattern.theorems().length > 0,
      plain() {
        const theorems = pattern.theorems();
        const [only] = theorems;
        if (only && theorems.length === 1) return machine.print(only.term, MAX_COPIED_LENGTH);
        return listTheorems(machine, theorems, MAX_COPIED_THEOREMS) || 'none';
      },
      show() {
        const theorems = pattern.theorems();
        if (theorems.length === 0) return { value: '0 theorems', type: 'theorems' };
        const value = `${plural(theorems.length, 'theorem')}: ${listTheorems(machine, theorems)}`;
        return { value, type: 'theorems', children: theoremChildren(machine, () => theorems) };
      },
      keep() {
        const isNew = !kept.has(text.trim()) && kept.size < MAX_KEPT;
        if (isNew) kept.set(text.trim(), watch);
        return isNew;
      },
    };
    return watch;
  }

  scopes(): Scope[] {
    const rows = [...this.kept].map(([name, watch]) => (format: Format) => ({
      ...watch.show(format),
      name,
      dataId: name,
    }));
    return rows.length > 0 ? [{ name: 'Patterns', children: namedChildren(() => rows) }] : [];
  }
}

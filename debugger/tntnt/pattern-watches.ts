// Watches that list the theorems matching a pattern, and the scope that shows those in use.
import { grouped, plural, shorten } from '../../languages/common/wording';
import type { TntntMachine } from '../../languages/tntnt/machine';
import type { Theorem } from '../../languages/tntnt/proof/theorem';
import type { VariableScope } from '../roles/inspector';
import { type ValueFormat, namedChildren } from '../roles/items';
import type { Watch } from '../roles/watches';
import { listTheorems } from './last-step';
import type { ExpressionReader, TheoremQuery } from './patterns';
import { theoremChildren } from './theorem-items';

const MAX_LOGGED_THEOREMS = 100;
const MAX_LOGGED_LENGTH = 2 ** 20;
const MAX_COPIED_LENGTH = 2 ** 24;
const MAX_KEPT = 50;

export class PatternWatches {
  private readonly kept = new Map<string, Watch>();

  constructor(
    private readonly machine: TntntMachine,
    private readonly reader: ExpressionReader,
  ) {}

  compile(text: string): Watch {
    const { kept } = this;
    const pattern = this.reader.pattern(text);
    const watch: Watch = {
      ...this.watchOf(pattern),
      keep() {
        const isNew = !kept.has(text.trim()) && kept.size < MAX_KEPT;
        if (isNew) kept.set(text.trim(), watch);
        return isNew;
      },
    };
    return watch;
  }

  watchOf(query: TheoremQuery): Watch {
    const { machine } = this;
    return {
      holds: () => query.count() > 0,
      plain() {
        // One more than are logged tells whether the list is cut.
        const theorems = query.theorems(MAX_LOGGED_THEOREMS + 1);
        const [only] = theorems;
        if (only && theorems.length === 1) return machine.print(only.term, MAX_LOGGED_LENGTH);
        return listTheorems(machine, theorems, MAX_LOGGED_THEOREMS) || 'none';
      },
      copy: () => copyTheorems(machine, query.theorems()),
      show() {
        const theorems = query.theorems();
        if (theorems.length === 0) return { value: '0 theorems', type: 'theorems' };
        const value = `${plural(theorems.length, 'theorem')}: ${listTheorems(machine, theorems)}`;
        return { value, type: 'theorems', children: theoremChildren(machine, () => theorems) };
      },
    };
  }

  scopes(): VariableScope[] {
    const rows = [...this.kept].map(([name, watch]) => (format: ValueFormat) => ({
      ...watch.show(format),
      name,
      watch: name,
      dataId: name,
    }));
    return rows.length > 0 ? [{ name: 'Patterns', children: namedChildren(() => rows) }] : [];
  }
}

function copyTheorems(machine: TntntMachine, theorems: readonly Theorem[]): string {
  let text = '';
  for (const [index, { term }] of theorems.entries()) {
    text += `${index > 0 ? ', ' : ''}${machine.print(term, MAX_COPIED_LENGTH - text.length + 3)}`;
    if (text.length > MAX_COPIED_LENGTH) {
      const limit = `the limit of ${grouped(MAX_COPIED_LENGTH)} characters`;
      return `${shorten(text, MAX_COPIED_LENGTH)}\n[cut at ${limit}, in theorem ${grouped(index + 1)} of ${grouped(theorems.length)}]`;
    }
  }
  return text || 'none';
}

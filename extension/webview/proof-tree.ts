import type { ProofNode } from '../../debug-adapter/custom-protocol';
import { element, span } from './dom';
import { type Pause, reveal } from './host';
import { badgesOf, describeTheorem, followOrigin, itemRow } from './items';
import { VirtualList } from './virtual-list';

/** A theorem above its premises, down to the axioms. A proof can be huge, so branches load as they open. */
export class ProofTree {
  readonly element: HTMLElement;

  private readonly list: VirtualList;
  private pause: Pause | undefined;
  /** The open part of the tree, in reading order. */
  private branches: Branch[] = [];
  private latestRequest = 0;

  constructor() {
    this.list = new VirtualList({
      id: 'proof',
      role: 'tree',
      label: 'Proof. Enter goes to the line of a theorem.',
      draw: (index) => this.drawRow(index),
      onSelect: (index, target) => {
        const branch = this.branches[index];
        if (!branch || !target || followOrigin(target, this.pause, branch.theorem)) return;
        if (target.matches('.twistie')) void this.toggle(branch);
        else reveal(branch.theorem.place, true);
      },
      onOpen: (index) => {
        reveal(this.branches[index]?.theorem.place, false);
      },
      onKey: (key, index) => this.useKey(key, index),
    });
    this.element = this.list.element;
  }

  async show(pause: Pause, theorem: ProofNode): Promise<void> {
    const request = ++this.latestRequest;
    const root: Branch = { theorem, depth: 0, position: 1, siblings: 1, isOpen: false };
    const branches = [root];
    for (let level = [root]; level.length > 0 && branches.length < ROWS_AT_FIRST;) {
      const premises = await Promise.all(level.map((branch) => premisesOf(pause, branch)));
      if (request !== this.latestRequest) return;
      level.forEach((branch, at) => {
        insertBelow(branches, branch, premises[at] ?? []);
      });
      level = premises.flat();
    }
    const isSameTheorem = this.branches[0]?.theorem.id === theorem.id;
    this.pause = pause;
    this.branches = branches;
    this.list.resize(branches.length);
    if (!isSameTheorem) this.list.select(0);
  }

  private useKey(key: string, index: number): boolean {
    const branch = this.branches[index];
    if (!branch) return false;
    if (key === ' ') reveal(branch.theorem.place, true);
    else if (key === (branch.isOpen ? 'ArrowLeft' : 'ArrowRight')) void this.toggle(branch);
    else if (key === 'ArrowRight') this.list.select(index + 1);
    else if (key === 'ArrowLeft') {
      this.list.select(this.branches.slice(0, index).findLastIndex(({ depth }) => depth < branch.depth));
    } else return followOrigin(key, this.pause, branch.theorem);
    return true;
  }

  private async toggle(branch: Branch): Promise<void> {
    const { branches, pause } = this;
    if (branch.isOpen) {
      const first = branches.indexOf(branch) + 1;
      const next = branches.findIndex(({ depth }, at) => at >= first && depth <= branch.depth);
      branches.splice(first, (next < 0 ? branches.length : next) - first);
      branch.isOpen = false;
    } else if (pause) {
      insertBelow(branches, branch, await premisesOf(pause, branch));
    }
    this.list.resize(this.branches.length);
  }

  private drawRow(index: number): HTMLElement | undefined {
    const branch = this.branches[index];
    if (!branch || !this.pause) return undefined;
    const { theorem, depth, isOpen } = branch;
    const indent = span('indent');
    indent.style.setProperty('--depth', String(depth));
    const row = itemRow(
      this.pause,
      theorem,
      describeTheorem(theorem),
      indent,
      element('span', { class: theorem.hasPremises ? 'twistie' : 'axiom' }),
      span('term', theorem.text),
      badgesOf(theorem),
      span('justification', theorem.justification),
    );
    row.classList.toggle('has-line', theorem.place !== undefined);
    row.ariaLevel = String(depth + 1);
    row.ariaPosInSet = String(branch.position);
    row.ariaSetSize = String(branch.siblings);
    if (theorem.hasPremises) row.ariaExpanded = String(isOpen);
    return row;
  }
}

const ROWS_AT_FIRST = 12;

interface Branch {
  readonly theorem: ProofNode;
  readonly depth: number;
  readonly position: number;
  readonly siblings: number;
  isOpen: boolean;
}

async function premisesOf(pause: Pause, { theorem, depth }: Branch): Promise<Branch[]> {
  const answer = theorem.hasPremises ? await pause.ask('tarpit/proof', theorem.address) : undefined;
  return (answer?.body.premises ?? []).map((premise, at, all) => ({
    theorem: premise,
    depth: depth + 1,
    position: at + 1,
    siblings: all.length,
    isOpen: false,
  }));
}

/** While the premises were on their way, the branch may have been opened, or closed out of sight. */
function insertBelow(branches: Branch[], branch: Branch, premises: Branch[]): void {
  const index = branches.indexOf(branch);
  if (index < 0 || branch.isOpen || premises.length === 0) return;
  branches.splice(index + 1, 0, ...premises);
  branch.isOpen = true;
}

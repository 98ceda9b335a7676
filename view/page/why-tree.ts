// The tree of a value above those that it was made from, or of a theorem above its premises.
//
// It can be huge, so only the open nodes are asked for, a level at a time. The tree on show stays until all of the next
// one has come. It follows the list beside it, unless it is pinned to something that the user chose or travelled in.
import type { ProofNode, Thing } from '../../debug-adapter/custom-protocol';
import { grouped } from '../../languages/common/wording';
import { button, section, setText, span } from './dom';
import type { Look } from './looks';
import { drawRow, isOriginButton } from './row';
import { orTimeout, type ShownRun } from './shown-run';
import { VirtualList } from './virtual-list';

interface Branch {
  readonly node: ProofNode;
  /** The positions from the root down, such as `0.1.0`. */
  readonly path: string;
  readonly depth: number;
  readonly position: number;
  readonly siblings: number;
  isOpen: boolean;
}

/** What the tree explains. An address from the list is good only until the run moves, so `moves` says when it was taken. */
interface Subject {
  readonly thing: Thing | undefined;
  readonly name: string;
  readonly moves: number;
}

export class WhyTree {
  readonly element: HTMLElement;

  private readonly list: VirtualList;
  private readonly about = span('quiet');
  private readonly release = button(
    'Follow the run again (Escape)',
    () => {
      this.unpin();
    },
    'Unpin',
  );
  private followed: Subject | undefined;
  /** `root` is the node that it came to, whose address lasts until the run is edited or loaded again. */
  private pinned: (Subject & { readonly future: string; root?: ProofNode }) | undefined;
  /** The open part of the tree, in reading order. */
  private branches: Branch[] = [];
  private openPaths = new Set<string>();
  private drawn = { step: NaN, future: '' };

  constructor(
    private readonly run: ShownRun,
    private readonly look: Look['tree'],
  ) {
    const onBranch =
      (act: (branch: Branch) => unknown) =>
      (index: number): unknown => {
        const branch = this.branches[index];
        return branch && act(branch);
      };
    this.list = new VirtualList(run, {
      id: 'tree',
      role: 'tree',
      label: `${look.title}. Enter goes to a node's place, and O to its step.`,
      draw: (index) => this.drawBranch(index),
      thingAt: (index) => this.branches[index]?.node.address,
      ready: () => orTimeout(run.answers.answered('tarpit/proof')),
      onSelect: (index, target) => target && onBranch((branch) => this.click(branch, target))(index),
      keys: {
        Enter: onBranch(({ node }) => {
          run.showPlace(node.place, false);
        }),
        ' ': onBranch(({ node }) => {
          run.showPlace(node.place, true);
        }),
        o: onBranch((branch) => this.travel(branch)),
        ArrowRight: onBranch((branch) => {
          if (branch.isOpen) this.selectAt(`${branch.path}.0`);
          else this.toggle(branch);
        }),
        ArrowLeft: onBranch((branch) => {
          if (branch.isOpen) this.toggle(branch);
          else this.selectAt(branch.path.replace(/\.\d+$/, ''));
        }),
        Escape: () => {
          this.unpin();
        },
      },
    });
    this.release.tabIndex = -1;
    this.element = section('why', look.title, [this.about, this.release], this.list.element);
  }

  get pinnedId(): number | undefined {
    return this.pinned?.root?.id;
  }

  focus(): void {
    this.list.element.focus();
  }

  /** Scrolling gives the same row a new address, which is no reason to ask again. */
  follow(thing: Thing | undefined, name: string): void {
    const { moves } = this.run.state;
    if (name !== this.followed?.name || moves !== this.followed.moves) this.followed = { thing, name, moves };
  }

  pin(thing: Thing): void {
    const name = 'character' in thing ? `output[${grouped(thing.character)}]` : '';
    this.pinned = { thing, name, moves: this.run.state.moves, future: this.future };
    this.run.redraw();
  }

  unpin(): void {
    this.pinned = undefined;
    this.run.redraw();
  }

  draw(): void {
    const subject = this.currentSubject();
    const branches = subject && (subject.thing ? this.grow(subject.thing) : []);
    this.element.ariaBusy = String(this.run.answers.isWaitingFor('tarpit/proof'));
    if (!branches) return;
    const isSameRoot = this.isShown(branches[0]?.node);
    const isSameTree =
      branches.length === this.branches.length &&
      branches.every(({ node }, at) => node === this.branches[at]?.node);
    if (this.pinned) this.pinned.root = branches[0]?.node;
    setText(this.about, subject.name);
    this.release.hidden = !this.pinned;
    if (isSameTree && this.drawn.step === this.run.step) return;
    this.branches = branches;
    this.openPaths = new Set(branches.filter(({ isOpen }) => isOpen).map(({ path }) => path));
    this.drawn = { step: this.run.step, future: this.future };
    this.list.resize(branches.length);
    if (!isSameRoot) this.list.select(0);
  }

  private get future(): string {
    const { loads, known } = this.run.state;
    return [loads, known?.future ?? 0].join();
  }

  /** Undefined until the list has named a row of the present step. */
  private currentSubject(): Subject | undefined {
    const { moves } = this.run.state;
    let { pinned } = this;
    if (pinned && pinned.moves !== moves)
      pinned = pinned.root && { ...pinned, thing: pinned.root.address, moves };
    this.pinned = pinned?.future === this.future ? pinned : undefined;
    return this.pinned ?? (this.followed?.moves === moves ? this.followed : undefined);
  }

  /** Whether this is the root on show. An edit of the text moves the steps, so across one only the value counts. */
  private isShown(root: ProofNode | undefined): boolean {
    const shown = this.branches[0]?.node;
    return root?.text === shown?.text && (root?.step === shown?.step || this.future !== this.drawn.future);
  }

  /** Undefined while an answer is missing. */
  private grow(thing: Thing): Branch[] | undefined {
    const { answers } = this.run;
    const top = answers.get('tarpit/proof', thing);
    if (!top) return undefined;
    const root: Branch = { node: top.theorem, path: '0', depth: 0, position: 1, siblings: 1, isOpen: false };
    const branches = [root];
    const keepsOpen = this.isShown(root.node);
    for (let level = [root]; level.length > 0;) {
      const hasRoom = branches.length < this.look.openRows;
      const opening = level.filter(
        ({ node, path }) => node.hasPremises && (keepsOpen ? this.openPaths.has(path) : hasRoom),
      );
      const proofs = opening.map((each) =>
        each === root ? top : answers.get('tarpit/proof', each.node.address),
      );
      if (proofs.includes(undefined)) return undefined;
      level = opening.flatMap((branch, at) => insertBelow(branches, branch, proofs[at]?.premises ?? []));
    }
    return branches;
  }

  private click(branch: Branch, target: Element): unknown {
    if (isOriginButton(target)) return this.travel(branch);
    if (target.matches('.twistie')) this.toggle(branch);
    else this.run.showPlace(branch.node.place, true);
    return undefined;
  }

  /** The tree is pinned first, so that the user can go on along it. */
  private travel({ node }: Branch): Promise<void> {
    const root = this.branches[0]?.node;
    if (this.followed) this.pinned ??= { ...this.followed, name: '', future: this.future, root };
    return this.run.travel(node.address);
  }

  private selectAt(path: string): void {
    const index = this.branches.findIndex((branch) => branch.path === path);
    if (index >= 0) this.list.select(index);
  }

  private toggle({ path }: Branch): void {
    if (!this.openPaths.delete(path)) this.openPaths.add(path);
    this.run.redraw();
  }

  private drawBranch(index: number): HTMLElement | undefined {
    const branch = this.branches[index];
    if (!branch) return undefined;
    const { node, depth, isOpen } = branch;
    const indent = span('indent');
    indent.style.setProperty('--depth', String(depth));
    const row = drawRow(node, indent, span(node.hasPremises ? 'twistie' : 'leaf'));
    row.classList.toggle('has-place', node.place !== undefined);
    row.classList.toggle(
      'present',
      this.pinned !== undefined && node.place !== undefined && node.step === this.run.step,
    );
    row.ariaLevel = String(depth + 1);
    row.ariaPosInSet = String(branch.position);
    row.ariaSetSize = String(branch.siblings);
    if (node.hasPremises) row.ariaExpanded = String(isOpen);
    return row;
  }
}

/** Returns the new branches. */
function insertBelow(branches: Branch[], parent: Branch, premises: readonly ProofNode[]): Branch[] {
  const made = premises.map((node, at) => ({
    node,
    path: `${parent.path}.${at}`,
    depth: parent.depth + 1,
    position: at + 1,
    siblings: premises.length,
    isOpen: false,
  }));
  branches.splice(branches.indexOf(parent) + 1, 0, ...made);
  parent.isOpen = made.length > 0;
  return made;
}

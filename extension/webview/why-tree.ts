import type { ProofNode } from '../../debug-adapter/custom-protocol';
import { formatCount } from '../numbers';
import { Refresher } from '../refresher';
import { button, section, setText, span } from './dom';
import { reveal } from './extension-link';
import { describeNode, isOriginButton, itemRow, statementOf } from './items';
import { patiently, type Run, type Subject } from './run';
import { VirtualList } from './virtual-list';

/**
 * A value above those that it was made from, or a theorem above its premises. It can be huge, so branches load as they
 * open. It follows the list beside it, unless it is pinned to something that the user chose or travelled in.
 */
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
  private readonly loads = new Refresher(() => this.load());
  private followed: { subject: Subject | undefined; name: string } | undefined;
  private pinned: Pin | undefined;
  private loadedKey = '';
  /** The open part of the tree, in reading order. */
  private branches: Branch[] = [];

  constructor(
    private readonly run: Run,
    private readonly language: 'ntfj' | 'tntnt',
  ) {
    const title = language === 'ntfj' ? 'Why' : 'Proof';
    const onBranch =
      (act: (branch: Branch) => unknown) =>
      (index: number): unknown => {
        const branch = this.branches[index];
        return branch && act(branch);
      };
    this.list = new VirtualList(run, {
      id: 'tree',
      role: 'tree',
      label: `${title}. Enter goes to a node's place, and O to its step.`,
      draw: (index) => this.drawRow(index),
      ready: () => patiently(this.loads.idle),
      onSelect: (index, target) => target && onBranch((branch) => this.click(branch, target))(index),
      keys: {
        Enter: onBranch(({ node }) => {
          reveal(node.place, false);
        }),
        ' ': onBranch(({ node }) => {
          reveal(node.place, true);
        }),
        o: onBranch((branch) => this.travel(branch)),
        ArrowRight: onBranch((branch) =>
          branch.isOpen ? this.selectAt(`${branch.path}.0`) : this.toggle(branch),
        ),
        ArrowLeft: onBranch((branch) =>
          branch.isOpen ? this.toggle(branch) : this.selectAt(branch.path.replace(/\.\d+$/, '')),
        ),
        Escape: () => {
          this.unpin();
        },
      },
    });
    this.release.tabIndex = -1;
    this.element = section('why', title, [this.about, this.release], this.list.element);
  }

  get pinnedId(): number | undefined {
    return this.pinned && this.branches[0]?.node.id;
  }

  focus(): void {
    this.list.element.focus();
  }

  /** Called at every step, as addresses change with it. */
  follow(subject: Subject | undefined, name: string): void {
    this.followed = { subject, name };
    this.loads.request();
  }

  pin(subject: Subject): void {
    this.pinned = { subject, future: this.run.state.run?.future };
    this.loads.request();
  }

  unpin(): void {
    this.pinned = undefined;
    this.loads.request();
  }

  private async load(): Promise<void> {
    const { moment, run: known } = this.run.state;
    if (this.pinned && (this.pinned.future ??= known?.future) !== known?.future) this.pinned = undefined;
    const { pinned, followed } = this;
    const subject = pinned?.subject ?? followed?.subject;
    const keyNow = (): string => JSON.stringify([moment, known?.future, pinned?.subject ?? followed?.name]);
    if (keyNow() === this.loadedKey) return;
    this.element.ariaBusy = 'true';
    const branches = subject ? await this.grow(subject) : [];
    this.element.ariaBusy = 'false';
    if (!branches) {
      // The run moved between the choice and the question, and took the address with it.
      if (pinned && pinned === this.pinned && !pinned.lasts) this.unpin();
      return;
    }
    const [root] = branches;
    const isSame = isSameNode(root?.node, this.branches[0]?.node);
    if (pinned && root) {
      pinned.lasts = true;
      if (!('character' in pinned.subject)) pinned.subject = root.node.address;
    }
    [this.branches, this.loadedKey] = [branches, keyNow()];
    const character =
      pinned && 'character' in pinned.subject ? `output[${formatCount(pinned.subject.character)}]` : '';
    setText(this.about, pinned ? character : (followed?.name ?? ''));
    this.release.hidden = !pinned;
    this.list.resize(branches.length);
    if (!isSame) this.list.select(0);
  }

  private async grow(subject: Subject): Promise<Branch[] | undefined> {
    const answer = await this.run.ask('tarpit/proof', subject);
    if (!answer) return undefined;
    const isSame = isSameNode(answer.theorem, this.branches[0]?.node);
    const wasOpen = (path: string): boolean => this.branches.some((old) => old.path === path && old.isOpen);
    const root: Branch = {
      node: answer.theorem,
      path: '0',
      depth: 0,
      position: 1,
      siblings: 1,
      isOpen: false,
    };
    const branches = [root];
    // Each level of a value costs a replay, while a proof is at hand.
    const rowsAtFirst = this.language === 'ntfj' ? 3 : 12;
    for (let level = [root]; level.length > 0;) {
      const hasRoom = branches.length < rowsAtFirst;
      const opening = level.filter(
        ({ node, path }) => node.hasPremises && (isSame ? wasOpen(path) : hasRoom),
      );
      const premises = await Promise.all(
        opening.map(async (branch) => (branch === root ? answer.premises : this.premisesOf(branch))),
      );
      level = opening.flatMap((branch, at) => insertBelow(branches, branch, premises[at] ?? []));
    }
    return branches;
  }

  private async premisesOf({ node }: Branch): Promise<readonly ProofNode[]> {
    return (await this.run.ask('tarpit/proof', node.address))?.premises ?? [];
  }

  private click(branch: Branch, target: Element): unknown {
    if (isOriginButton(target)) return this.travel(branch);
    if (target.matches('.twistie')) return this.toggle(branch);
    reveal(branch.node.place, true);
    return undefined;
  }

  /** The tree stays as it is, so that the user can go on along it. */
  private travel({ node }: Branch): Promise<void> {
    const [root] = this.branches;
    if (root && !this.pinned)
      this.pinned = { subject: root.node.address, future: this.run.state.run?.future, lasts: true };
    return this.run.travel(node.address);
  }

  private selectAt(path: string): boolean {
    const index = this.branches.findIndex((branch) => branch.path === path);
    if (index >= 0) this.list.select(index);
    return index >= 0;
  }

  private toggle(branch: Branch): Promise<unknown> | undefined {
    if (!branch.node.hasPremises) return undefined;
    if (!branch.isOpen) return patiently(this.open(branch));
    this.branches = this.branches.filter(({ path }) => !path.startsWith(`${branch.path}.`));
    branch.isOpen = false;
    this.list.resize(this.branches.length);
    return undefined;
  }

  private async open(branch: Branch): Promise<void> {
    this.element.ariaBusy = 'true';
    const premises = await this.premisesOf(branch);
    this.element.ariaBusy = 'false';
    insertBelow(this.branches, branch, premises);
    this.list.resize(this.branches.length);
  }

  private drawRow(index: number): HTMLElement | undefined {
    const branch = this.branches[index];
    if (!branch) return undefined;
    const { node, depth, isOpen } = branch;
    const indent = span('indent');
    indent.style.setProperty('--depth', String(depth));
    const handle = span(node.hasPremises ? 'twistie' : 'leaf');
    const row = itemRow(this.run, node, describeNode(node), indent, handle, statementOf(node));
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

interface Pin {
  subject: Subject;
  future: number | undefined;
  /** An address from a list lasts only until the run moves, but one from a tree lasts until an edit. */
  lasts?: boolean;
}

interface Branch {
  readonly node: ProofNode;
  /** The positions from the root down, such as `0.1.0`. */
  readonly path: string;
  readonly depth: number;
  readonly position: number;
  readonly siblings: number;
  isOpen: boolean;
}

function isSameNode(a: ProofNode | undefined, b: ProofNode | undefined): boolean {
  return a?.step === b?.step && a?.text === b?.text;
}

/** Returns the new branches. */
function insertBelow(branches: Branch[], parent: Branch, premises: readonly ProofNode[]): Branch[] {
  const index = branches.indexOf(parent);
  if (index < 0 || parent.isOpen || premises.length === 0) return [];
  const made = premises.map((node, at) => ({
    node,
    path: `${parent.path}.${at}`,
    depth: parent.depth + 1,
    position: at + 1,
    siblings: premises.length,
    isOpen: false,
  }));
  branches.splice(index + 1, 0, ...made);
  parent.isOpen = true;
  return made;
}

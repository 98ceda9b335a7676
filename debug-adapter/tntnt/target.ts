import { UserError } from '../../languages/common/errors';
import type { WatchNames } from '../../languages/common/evaluate';
import { itemAt } from '../../languages/common/search';
import { describeLine, type SourceFile, type Span } from '../../languages/common/source';
import type { Run } from '../../languages/load';
import type { TntntMachine } from '../../languages/tntnt/machine';
import type { Theorem } from '../../languages/tntnt/proof/theorem';
import { leaf, nameOf } from '../../languages/tntnt/terms/term';
import type { Location } from '../breakpoints/locations';
import type { Trigger } from '../breakpoints/probe';
import type { Picture, PictureArguments, ProofNode } from '../custom-protocol';
import { proofNodeOf } from '../proof-node';
import type { ConsoleCommand, PictureContext, Scope, Target, Watch } from '../target';
import { type Format, type Item, namedChildren } from '../variables';
import { watchItem, watchNames } from '../watches';
import { proofCommands } from './commands';
import { describeLastStep, lastStepItem } from './last-step';
import { PatternWatches } from './pattern-watches';
import { ExpressionReader } from './patterns';
import { theoremChildren, theoremItem } from './theorem-items';
import { appearanceTrigger, provingTrigger, skipTrigger } from './triggers';

const EACH_THEOREM = leaf(nameOf('$a'));
const PICTURE_FORMAT: Format = { hex: false, maxLength: 500 };

export class TntntTarget implements Target {
  readonly siteNoun = 'proof line';
  readonly longestStatement = 1;
  readonly files: readonly SourceFile[];
  readonly names: WatchNames;
  readonly commands: readonly ConsoleCommand[];
  private readonly machine: TntntMachine;
  private readonly reader: ExpressionReader;
  private readonly patternWatches: PatternWatches;

  constructor(readonly run: Run & { language: 'tntnt' }) {
    const machine = (this.machine = run.machine);
    this.files = machine.program.files.map(({ file }) => file);
    this.reader = new ExpressionReader(machine, run.vocabulary);
    this.patternWatches = new PatternWatches(machine, this.reader);
    const count = (text: string): (() => number) => {
      const pattern = this.reader.pattern(text);
      return () => pattern.theorems().length;
    };
    this.names = watchNames(
      machine,
      { loop: () => machine.loop, theorems: () => machine.theorems.size },
      { functions: { count } },
    );
    this.commands = proofCommands(machine, this.reader);
  }

  sitesIn(file: SourceFile): ArrayLike<number> {
    const { lines } = this.machine.program;
    const sites = [...lines.keys()].filter((site) => itemAt(lines, site).file === file);
    return sites.sort((a, b) => itemAt(lines, a).start - itemAt(lines, b).start);
  }

  includeOn(file: SourceFile, line: number): Location | undefined {
    const sites: number[] = [];
    let span: Span | undefined;
    let site = 0;
    let isInside = false;
    for (const statement of this.machine.program.statements) {
      if (statement.file === file) {
        isInside = statement.kind === 'include' && file.positionAt(statement.start).line === line;
        if (isInside) span = statement;
      }
      if (statement.kind !== 'proof') continue;
      if (isInside) sites.push(site);
      isInside = false;
      site++;
    }
    return span && sites.length > 0 ? { span, sites } : undefined;
  }

  continuesStatement(): boolean {
    return false;
  }

  stepOutSites(): (site: number) => boolean {
    return (site) => site === 0;
  }

  frameName(): string {
    const { end, loop } = this.machine;
    return `pass ${loop}: ${end === 'halted' || end === 'stuck' ? end : this.expansion(60)}`;
  }

  scopes(): readonly Scope[] {
    const { machine } = this;
    const rows: ((format: Format) => Item)[] = [
      (format) => watchItem('steps', this, format),
      (format) => watchItem('loop', this, format),
      () => ({ name: 'position', value: describeLine(machine.spanOf(machine.site), machine.program.file) }),
      (format) => ({ ...watchItem('theorems', this, format), dataId: 'theorems' }),
      (format) => watchItem('output', this, format),
      () => lastStepItem(machine),
    ];
    return [
      { name: 'Theorems', children: theoremChildren(machine, () => machine.theorems.inOrder()) },
      { name: 'Machine', children: namedChildren(() => rows) },
      ...this.patternWatches.scopes(),
    ];
  }

  inlineValue(): string {
    const { end } = this.machine;
    return end === 'halted' || end === 'stuck' ? end : `next: ${this.expansion(200)}`;
  }

  picture({ start, count, chosen }: PictureArguments, context: PictureContext): Picture {
    const { machine } = this;
    const theorems = machine.theorems.inOrder();
    const nodeOf = (theorem: Theorem): ProofNode =>
      proofNodeOf({ ...theoremItem(machine, theorem, PICTURE_FORMAT), name: '' }, context);
    const [found] = chosen === undefined ? [] : machine.theorems.since(chosen);
    const lastStep = describeLastStep(machine);
    return {
      language: 'tntnt',
      steps: machine.steps,
      furthestStep: context.timeline.furthest,
      lastStep: `${lastStep.charAt(0).toUpperCase()}${lastStep.slice(1)}.`,
      total: theorems.length,
      rows: theorems.slice(start, start + count).map(nodeOf),
      shown: nodeOf(found && found.order === chosen ? found : itemAt(theorems, theorems.length - 1)),
    };
  }

  specialWatch(text: string): Watch | undefined {
    if (/^[^"]*[(,]\s*\?/.test(text) && /[<>=!&|]/.test(text)) {
      throw new UserError('Inside an expression, count a pattern: count("Sum(?)") > 0 && loop == 3.');
    }
    // These characters belong to formulas alone, so the formula's error is the one to show.
    if (text.trim() === '' || /["'<>=!&|*%]/.test(text) || this.reader.isUnknownName(text)) return undefined;
    return this.patternWatches.compile(text);
  }

  vocabulary(): readonly string[] {
    return [...this.reader.vocabulary.arities.keys()];
  }

  functionTrigger(name: string): Trigger {
    return provingTrigger(this.machine, name, this.reader);
  }

  dataTrigger(dataId: string): Trigger {
    return appearanceTrigger(this.machine, dataId, this.reader);
  }

  filterTrigger(filter: string): Trigger | undefined {
    return filter === 'skipped' ? skipTrigger(this.machine) : undefined;
  }

  /** The next line with its macros and the loop counter filled in. */
  private expansion(maxLength: number): string {
    const { machine } = this;
    return machine.print(machine.templateAt(machine.site).termFor(machine.loop, EACH_THEOREM), maxLength);
  }
}

import type { WatchNames } from '../../languages/common/evaluate';
import type { Formula } from '../../languages/common/formula';
import type { SourceFile } from '../../languages/common/source';
import { plural } from '../../languages/common/wording';
import type { Run } from '../../languages/load';
import { commandOf, Op } from '../../languages/ntfj/commands';
import type { NtfjMachine } from '../../languages/ntfj/machine';
import { CONSTANT_LENGTH, constantAt, enclosingPeek, skipTarget } from '../../languages/ntfj/program';
import { numberAndCharacter } from '../../languages/ntfj/values';
import type { Trigger } from '../breakpoints/probe';
import type { Picture, PictureArguments } from '../custom-protocol';
import type { ConsoleCommand, Display, PictureContext, Scope, Target } from '../target';
import { type Format, namedChildren } from '../variables';
import { watchItem, watchNames } from '../watches';
import { stackCommands } from './edits';
import { pictureOf } from './picture';
import { describeValue, stackChildren, stackDisplay } from './stack-items';
import { commandTrigger, dataTrigger, DATA_IDS, filterTrigger } from './triggers';

const INLINE_VALUES = 4;

export class NtfjTarget implements Target {
  readonly siteNoun = 'command';
  readonly longestStatement = CONSTANT_LENGTH;
  readonly files: readonly SourceFile[];
  readonly names: WatchNames;
  readonly commands: readonly ConsoleCommand[];
  readonly display: Display | undefined;
  private readonly machine: NtfjMachine;
  private allSites: Int32Array | undefined;

  constructor(readonly run: Run & { language: 'ntfj' }) {
    const machine = (this.machine = run.machine);
    const { stack } = machine;
    this.files = [machine.program.file];
    this.names = watchNames(
      machine,
      { top: () => stack.peek(0), depth: () => stack.depth, ip: () => machine.site },
      { lists: { stack: (index) => stack.peek(index) } },
    );
    this.commands = stackCommands(machine, this.names);
    this.display = machine.program.ops.includes(Op.Debug) ? stackDisplay(machine) : undefined;
  }

  sitesIn(): ArrayLike<number> {
    return (this.allSites ??= new Int32Array(this.machine.siteCount).map((_, site) => site));
  }

  continuesStatement(previous: number, site: number): boolean {
    const constant = constantAt(this.machine.program, previous);
    return constant !== undefined && site === previous + 1 && site <= constant.last;
  }

  stepOutSites(): (site: number) => boolean {
    const peek = enclosingPeek(this.machine.program, this.machine.site);
    return (site) => peek !== undefined && (site < peek.open || site > peek.close);
  }

  frameName(): string {
    const { site, end } = this.machine;
    return end === 'halted' ? 'halted' : this.describeCommand(site);
  }

  instructionAt(site: number): { bytes: string; text: string } {
    return { bytes: commandOf(this.opAt(site)).character, text: `${site} ${this.describeCommand(site)}` };
  }

  scopes(): readonly Scope[] {
    const rows = ['steps', 'ip', 'depth', 'top', 'output'].map((name) => (format: Format) => ({
      ...watchItem(name, this, format),
      dataId: DATA_IDS.find((id) => id === name),
    }));
    return [
      { name: 'Stack', children: stackChildren(this.machine, this.names) },
      { name: 'Machine', children: namedChildren(() => rows) },
    ];
  }

  inlineValue(): string {
    const { stack } = this.machine;
    if (stack.depth === 0) return 'stack is empty';
    const values = Array.from(stack.toArray(INLINE_VALUES).reverse(), (value) => numberAndCharacter(value));
    return `top: ${values.join(', ')}${stack.depth > INLINE_VALUES ? `, … (${plural(stack.depth, 'value')})` : ''}`;
  }

  picture(request: PictureArguments, context: PictureContext): Picture {
    return pictureOf(this.machine, stackChildren(this.machine, this.names), request, context);
  }

  describeNumber(formula: Formula, value: number, format: Format): string | undefined {
    const readsStack = formula.kind === 'index' || (formula.kind === 'name' && formula.name === 'top');
    if (!readsStack) return undefined;
    return this.machine.stack.depth === 0 ? '0 (the stack is empty)' : describeValue(value, format);
  }

  vocabulary(): readonly string[] {
    return [];
  }

  functionTrigger(name: string): Trigger {
    return commandTrigger(this.machine, name);
  }

  dataTrigger(dataId: string): Trigger {
    return dataTrigger(this.machine, dataId);
  }

  filterTrigger(filter: string): Trigger | undefined {
    return filterTrigger(this.machine, filter);
  }

  /** "BYTE, in the constant 72 'H'". */
  private describeCommand(site: number): string {
    const { program } = this.machine;
    const { name } = commandOf(this.opAt(site));
    const constant = constantAt(program, site);
    if (constant) return `${name}, in the constant ${numberAndCharacter(constant.value)}`;
    return this.opAt(site) === Op.Peek ? `${name}, on 0 to command ${skipTarget(program, site)}` : name;
  }

  private opAt(site: number): number {
    return this.machine.program.ops[site] ?? Op.EndPeek;
  }
}

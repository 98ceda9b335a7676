import type { Machine } from '../../languages/common/machine';
import type { Run } from '../../languages/load';
import type { Trigger } from '../probes/trigger';
import type { Scout } from '../time/scout';
import type { Task } from '../time/task';
import type { Edit } from '../time/timeline';
import type { Inspector } from './inspector';
import type { Explained, Item } from './items';
import type { Layout } from './layout';
import type { Watches } from './watches';

/** A program under the debugger. All that differs between the languages is behind these roles. */
export interface Debuggee {
  readonly run: Run;
  readonly machine: Machine;
  readonly layout: Layout;
  readonly stepping: Stepping;
  readonly inspector: Inspector;
  readonly watches: Watches;
  readonly triggers: Triggers;
  readonly origins: Origins;
  readonly gauge: Gauge;
  readonly commands: readonly LanguageCommand[];
  /** The same program on a replica of the machine. */
  replica(): Debuggee;
}

/** How far a step of the user's goes. */
export interface Stepping {
  /** The most steps that one Step Over takes. */
  readonly longestStatement: number;
  /** True when Step Over goes on after the step from `previous` to `site`. */
  continuesStatement(previous: number, site: number): boolean;
  /** The sites at which Step Out from here stops. */
  stepOutSites(): (site: number) => boolean;
}

/** What breakpoints without a place look for. The first two throw a `UserError` that says what they do take. */
export interface Triggers {
  ofFunction(name: string): Trigger;
  ofData(dataId: string): Trigger;
  /** Undefined for a checkbox of another language, or one that is about how the run ends. */
  ofFilter(filter: string): Trigger | undefined;
  /** Before the step that prints the first character that is not the expected one. Absent where only halting prints. */
  ofWrongOutput?(expected: string): Trigger;
}

/** Where things came from. */
export interface Origins {
  /** What `itemNamed` takes, for help. */
  readonly takes: string;
  /** Undefined if `text` is nothing of that kind. Throws a `UserError` if it is, but names nothing now. */
  itemNamed(text: string): Item | undefined;
  /** For a language that can also say why something is not so. Then `why` takes any text, or none. */
  why?(text: string): Omit<Item, 'name'>;
  /** The character that `step` printed, with its proof. */
  printed(character: string, step: number, scout: Scout): Task<Explained>;
}

/** How large the state is. */
export interface Gauge {
  /** "stack depth" or "theorems". */
  readonly name: string;
  /** What a unit costs in memory, with its share of snapshots and of room to grow. */
  readonly bytesPerUnit: number;
  level(): number;
}

/** A checkbox under Breakpoints. */
export interface Filter {
  readonly filter: string;
  readonly label: string;
  readonly description: string;
  readonly default: boolean;
}

export interface LanguageCommand {
  readonly name: string;
  readonly usage: string;
  readonly help: string;
  /** Returns the reply. */
  perform(argument: string, edit: (edit: Edit) => void): string;
}

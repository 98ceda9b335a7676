import type { Machine } from '../../languages/common/machine';
import type { Run } from '../../languages/load';
import type { Trigger } from '../probes/trigger';
import type { Edit } from '../time/timeline';
import type { Inspector } from './inspector';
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
  readonly commands: readonly LanguageCommand[];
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

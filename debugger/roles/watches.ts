// Compiles watches and conditions from the names that a language offers.
import { UserError } from '../../languages/common/errors';
import {
  compileFormula,
  type Evaluator,
  toIndex,
  toNumber,
  type WatchNames,
} from '../../languages/common/evaluate';
import type { Formula, Value } from '../../languages/common/formula';
import { parseFormula } from '../../languages/common/parse-formula';
import type { Condition, Machine } from '../../languages/common/machine';
import type { OutputLog } from '../../languages/common/output';
import { grouped, shorten, visible } from '../../languages/common/wording';
import { type ValueFormat, formatInteger, type StateItem } from './items';

/** What the user can write in a watch or a condition. */
export interface Watches {
  readonly names: WatchNames;
  readonly output: OutputLog;
  /** Names of the program, for completion. */
  vocabulary(): readonly string[];
  /** How to show the number that `formula` gave, when there is more to say than the number. */
  describeNumber?(formula: Formula, value: number, format: ValueFormat): string | undefined;
  /** Reads a watch that is no formula. Undefined if it does not look like one; throws if it is a bad one. */
  specialWatch?(text: string): Watch | undefined;
}

export interface Watch extends Condition {
  /** Without decoration, for a logpoint. */
  plain(): string;
  /** All of it, for the clipboard. Where a limit cuts it, it says so. */
  copy(): string;
  show(format: ValueFormat): Omit<StateItem, 'name'>;
  /** Gives it a row in Variables, the only place where VS Code offers a data breakpoint. True if it had none. */
  keep?(): boolean;
}

/** Throws a `UserError` that says what is wrong with `text`. */
export function compileWatch(text: string, watches: Watches): Watch {
  try {
    return formulaWatch(parseFormula(text), watches);
  } catch (error) {
    const special = error instanceof UserError ? watches.specialWatch?.(text) : undefined;
    if (!special) throw error;
    return special;
  }
}

export function evaluateNumber(text: string, names: WatchNames): number {
  return toNumber(compileFormula(parseFormula(text), names)());
}

/** The `i` of `list[i]`, which may be any formula. Undefined if `text` is not of that form. */
export function indexIn(text: string, list: string, names: WatchNames): number | undefined {
  const [, name, inside] = /^(\w+)\s*\[(.*)\]$/s.exec(text) ?? [];
  return name === list && inside?.trim() ? toIndex(evaluateNumber(inside, names)) : undefined;
}

/** The names that every language has, and then its own. */
export function watchNames(
  machine: Machine,
  values: Record<string, Evaluator>,
  { lists = {}, functions = {} }: OwnNames = {},
): WatchNames {
  const { output } = machine;
  const textTests = (['includes', 'startsWith', 'endsWith'] as const).map(
    (test) => [`output.${test}`, (text: string) => () => output.text[test](text)] as const,
  );
  const common = {
    steps: () => machine.steps,
    output: () => output.text,
    'output.length': () => output.length,
  };
  return {
    values: new Map(Object.entries({ ...values, ...common })),
    lists: new Map(Object.entries(lists)),
    functions: new Map([...Object.entries(functions), ...textTests]),
  };
}

interface OwnNames {
  readonly lists?: Record<string, (index: number) => Value>;
  readonly functions?: Record<string, (text: string) => Evaluator>;
}

/** The row of Variables that shows a watch name. */
export function watchItem(name: string, watches: Watches, format: ValueFormat): StateItem {
  return { ...formulaWatch({ kind: 'name', name }, watches).show(format), name, watch: name };
}

function formulaWatch(formula: Formula, watches: Watches): Watch {
  const evaluate = compileFormula(formula, watches.names);
  const isOutput = formula.kind === 'name' && formula.name === 'output';
  return {
    formula,
    holds: () => Boolean(evaluate()),
    plain: () => String(evaluate()),
    copy() {
      const text = String(evaluate());
      const { length } = watches.output;
      const isCut = isOutput && length > text.length;
      return isCut
        ? `[the last ${grouped(text.length)} of ${grouped(length)} characters: the limit]\n${text}`
        : text;
    },
    show(format) {
      const value = evaluate();
      if (typeof value === 'boolean') return { value: String(value), type: 'boolean' };
      if (typeof value === 'number') {
        return {
          value: watches.describeNumber?.(formula, value, format) ?? formatInteger(value, format),
          type: 'number',
        };
      }

      const text = isOutput ? showOutput(watches.output, format) : showText(shorten(value, format.maxLength));
      return { value: text, type: 'string' };
    },
  };
}

function showOutput(output: OutputLog, { maxLength }: ValueFormat): string {
  if (output.length <= maxLength) return showText(output.text);
  return `…${showText(output.text.slice(-maxLength))} (the end of ${grouped(output.length)} characters)`;
}

export function showText(text: string): string {
  return `"${visible(text.replace(/["\\]/g, '\\$&'))}"`;
}

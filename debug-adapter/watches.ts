import { UserError } from '../languages/common/errors';
import { compileFormula, type Evaluator, toNumber, type WatchNames } from '../languages/common/evaluate';
import { type Formula, parseFormula, type Value } from '../languages/common/formula';
import type { Machine } from '../languages/common/machine';
import { grouped, shorten, visible } from '../languages/common/wording';
import type { Target, Watch } from './target';
import { type Format, formatInteger, type Item } from './variables';

/** Throws a `UserError` that says what is wrong with `text`. */
export function compileWatch(text: string, target: Target): Watch {
  try {
    return formulaWatch(parseFormula(text), target);
  } catch (error) {
    const special = error instanceof UserError ? target.specialWatch?.(text) : undefined;
    if (!special) throw error;
    return special;
  }
}

export function evaluateNumber(text: string, names: WatchNames): number {
  return toNumber(compileFormula(parseFormula(text), names)());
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
export function watchItem(name: string, target: Target, format: Format): Item {
  return { ...formulaWatch({ kind: 'name', name }, target).show(format), name, watch: name };
}

function formulaWatch(formula: Formula, target: Target): Watch {
  const evaluate = compileFormula(formula, target.names);
  return {
    formula,
    holds: () => Boolean(evaluate()),
    plain: () => String(evaluate()),
    show(format) {
      const value = evaluate();
      if (typeof value === 'boolean') return { value: String(value), type: 'boolean' };
      if (typeof value === 'number') {
        return {
          value: target.describeNumber?.(formula, value, format) ?? formatInteger(value, format),
          type: 'number',
        };
      }
      const isOutput = formula.kind === 'name' && formula.name === 'output';
      const text = isOutput
        ? showOutput(target.run.machine, format)
        : showText(shorten(value, format.maxLength));
      return { value: text, type: 'string' };
    },
  };
}

function showOutput({ output }: Machine, { maxLength }: Format): string {
  if (output.length <= maxLength) return showText(output.text);
  return `…${showText(output.text.slice(-maxLength))} (the end of ${grouped(output.length)} characters)`;
}

export function showText(text: string): string {
  return `"${visible(text.replace(/["\\]/g, '\\$&'))}"`;
}

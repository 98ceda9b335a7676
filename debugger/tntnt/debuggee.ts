// Puts the roles of a TNTNT program together, with its stepping and its watch names.
import { UserError } from '../../languages/common/errors';
import type { Run } from '../../languages/language';
import type { TntntMachine } from '../../languages/tntnt/machine';
import type { Debuggee, Stepping } from '../roles/debuggee';
import { type Watches, watchNames } from '../roles/watches';
import { proofCommands } from './commands';
import { proofInspector } from './inspector';
import { lineSourceMap } from './source-map';
import { numberedTheorem } from './numbered-theorems';
import { proofOrigins } from './origins';
import { PatternWatches } from './pattern-watches';
import { ExpressionReader } from './patterns';
import { lineSkips } from './skips';
import { proofTriggers } from './triggers';

/** Replicas share `known`, so that each understands the new names in an assumption. */
export function tntntDebuggee(run: Run<'tntnt'>, known = { vocabulary: run.vocabulary }): Debuggee {
  const { machine } = run;
  const reader = new ExpressionReader(machine, known);
  const patterns = new PatternWatches(machine, reader);
  const watches = proofWatches(machine, reader, patterns);
  return {
    run,
    machine,
    sourceMap: lineSourceMap(machine.program),
    stepping: LINE_STEPPING,
    inspector: proofInspector(machine, watches, patterns),
    watches,
    triggers: proofTriggers(machine, reader),
    origins: proofOrigins(machine, reader),
    sizeMetric: { name: 'theorems', bytesPerUnit: 256, size: () => machine.theorems.size },
    skips: lineSkips(machine),
    commands: proofCommands(machine, reader),
    replica: () => tntntDebuggee({ ...run, machine: machine.replica() }, known),
  };
}

const LINE_STEPPING: Stepping = {
  longestStatement: 1,
  continuesStatement: () => false,
  stepOutSites: () => (site) => site === 0,
};

function proofWatches(machine: TntntMachine, reader: ExpressionReader, patterns: PatternWatches): Watches {
  const count = (text: string): (() => number) => {
    const pattern = reader.pattern(text);
    return () => pattern.count();
  };
  return {
    output: machine.output,
    names: watchNames(
      machine,
      { loop: () => machine.loop, theorems: () => machine.theorems.size },
      { functions: { count } },
    ),
    vocabulary: () => [...reader.vocabulary.arities.keys()],
    specialWatch(text) {
      const numbered = numberedTheorem(machine, text);
      if (numbered) return patterns.watchOf(numbered);
      if (/^[^"]*[(,]\s*\?/.test(text) && /[<>=!&|]/.test(text)) {
        throw new UserError('Inside an expression, count a pattern: count("Sum(?)") > 0 && loop == 3.');
      }
      // These characters belong to formulas alone, so the formula's error is the one to show.
      if (text.trim() === '' || /["'<>=!&|*%]/.test(text) || reader.isUnknownName(text)) return undefined;
      return patterns.compile(text);
    },
  };
}

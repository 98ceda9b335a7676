// What TNTNT's function, data and exception breakpoints look for.
import { UserError } from '../../languages/common/errors';
import { describeLine } from '../../languages/common/source';
import { quoted } from '../../languages/common/wording';
import { explainLine } from '../../languages/tntnt/explain/why';
import type { StepReport, TntntMachine } from '../../languages/tntnt/machine';
import type { Rule, Theorem } from '../../languages/tntnt/proof/theorem';
import type { Trigger } from '../probes/trigger';
import type { ExceptionFilter, Triggers } from '../roles/debuggee';
import type { ExpressionReader } from './patterns';

export const TNTNT_FILTERS: readonly ExceptionFilter[] = [
  {
    filter: 'skipped',
    label: 'A line is skipped',
    description: 'Pause on a proof line that does not follow, and say what came closest.',
    default: false,
  },
  {
    filter: 'stuck',
    label: 'The proof is stuck',
    description: 'Pause when a whole pass adds nothing, so the program can never halt.',
    default: true,
  },
];

export function proofTriggers(machine: TntntMachine, reader: ExpressionReader): Triggers {
  return {
    ofFunction: (name) => provingTrigger(machine, name, reader),
    ofData: (dataId) => appearanceTrigger(machine, dataId, reader),
    ofFilter: (filter) => (filter === 'skipped' ? skipTrigger(machine) : undefined),
  };
}

const RULES = new Map<string, Rule>([
  ['detachment', 'Detachment'],
  ['metaness', 'Metaness'],
  ['program', 'Program'],
  ['axiom', 'Program'],
]);

/** Fires after a step that proves a theorem by the named rule, or one that matches the pattern. */
function provingTrigger(machine: TntntMachine, name: string, reader: ExpressionReader): Trigger {
  const rule = RULES.get(name.toLowerCase());
  const isSeparation = name.toLowerCase() === 'separation';
  if (!rule && !isSeparation && reader.isUnknownName(name)) {
    throw new UserError(
      `${quoted(name)} is neither a rule (Detachment, Metaness, Separation, Program) nor a name of the program.`,
    );
  }
  const pattern = rule || isSeparation ? undefined : reader.pattern(name);
  const wanted = (theorem: Theorem, loop: number): boolean => {
    if (pattern) return pattern.matches(theorem.term, loop);
    return isSeparation ? theorem.major?.rule === 'Separation' : theorem.rule === rule;
  };
  return afterStep(machine, ({ added, renewed, loop }) => {
    const theorem = added.find((each) => wanted(each, loop)) ?? renewed.find((each) => wanted(each, loop));
    return (
      theorem && [
        theorem,
        `was proved${theorem.rule === 'Program' ? ' as the axiom' : ` by ${theorem.rule}`}`,
      ]
    );
  });
}

/** Fires after a step in which a theorem that matches the pattern appears or expires. */
function appearanceTrigger(machine: TntntMachine, text: string, reader: ExpressionReader): Trigger {
  if (text !== 'theorems' && reader.isUnknownName(text)) {
    throw new UserError(
      `A data breakpoint watches a pattern such as Sum(?), and ${quoted(text)} is no name of the program.`,
    );
  }
  const pattern = reader.pattern(text === 'theorems' ? '?' : text);
  return afterStep(machine, ({ added, expired, loop }) => {
    const appeared = added.find(({ term }) => pattern.matches(term, loop));
    const theorem = appeared ?? expired.find(({ term }) => pattern.matches(term, loop));
    return theorem && [theorem, appeared ? 'appeared' : 'expired'];
  });
}

function skipTrigger(machine: TntntMachine): Trigger {
  const describe = (): string => {
    const line = describeLine(machine.spanOf(machine.site), machine.program.file);
    return `Nothing on ${line} follows, so it will be skipped. ${explainLine(machine.site, machine).message}`;
  };
  return { test: () => (machine.willSkip() ? describe : undefined) };
}

function afterStep(
  machine: TntntMachine,
  find: (report: StepReport) => [Theorem, string] | undefined,
): Trigger {
  return {
    firesAfterStep: true,
    test() {
      const report = machine.lastStep;
      const [theorem, event] = (report && find(report)) ?? [];
      if (!report || !theorem) return undefined;
      return () =>
        `${machine.print(theorem.term, 200)} ${event} on ${describeLine(machine.spanOf(report.site), machine.program.file)}`;
    },
  };
}

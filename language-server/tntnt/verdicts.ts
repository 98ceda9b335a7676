// Words the live check's results, as inlay hints, hovers, diagnostics and a code lens.
import { type Case, casesPathOf } from '../../languages/cases/case';
import type { Diagnostic } from '../../languages/common/diagnostic';
import { fileName, type SourceFile, type Span, touches } from '../../languages/common/source';
import { grouped, quoted, shorten, visible } from '../../languages/common/wording';
import {
  describeFirstSource,
  describeJustification,
  describeSource,
  describeSubstitution,
} from '../../languages/tntnt/explain/justification';
import type { TntntDocument } from '../../languages/tntnt/program-index';
import { premisesOf } from '../../languages/tntnt/proof/theorem';
import type { ProofLine } from '../../languages/tntnt/syntax/tree';
import type { Term } from '../../languages/tntnt/terms/term';
import type { Hint, InputChoice, Lens, Prose } from '../language';
import type { LiveCheckOptions, LiveCheck, Success } from './live-check';

/** What the check found, at the end of each line. */
export function verdictHints({ index, file }: TntntDocument, check: LiveCheck, range: Span): Hint[] {
  const hints = new Map<number, Hint>();
  for (const line of index.program.lines) {
    if (line.file !== file || !line.valid || line.end > range.end) continue;
    const offset = file.lineEnd(file.positionAt(line.end).line);
    if (!touches(range, offset) || hints.has(offset)) continue;
    hints.set(offset, { offset, label: visible(labelOf(line, check)), detail: () => verdictOf(line, check) });
  }
  return [...hints.values()];
}

/** The ✗ and ? of a finished check. */
export function verdictDiagnostics({ index, file }: TntntDocument, check: LiveCheck): Diagnostic<string>[] {
  if (!check.outcome) return [];
  // Of a file that is included twice, the first time counts, as for the hints.
  const firsts = new Map<number, ProofLine>();
  for (const line of index.program.lines)
    if (line.file === file && line.valid && !firsts.has(line.start)) firsts.set(line.start, line);
  return [...firsts.values()]
    .filter((line) => !check.successOf(line))
    .map((line) => {
      const message = labelOf(line, check);
      return {
        span: line,
        severity: 'hint',
        code: message === FAILED ? 'did-not-follow' : 'undecided',
        message,
      };
    });
}

/** The label again, with the premises or with why the line did not follow. */
export function verdictOf(line: ProofLine, check: LiveCheck): Prose {
  const label = visible(labelOf(line, check));
  const success = check.successOf(line);
  if (success) return [label, ...detailsOf(success, check, line.file)];
  if (!check.wasTried(line) || !check.outcome) return [label];
  const when = check.passes > 1 ? `On pass ${grouped(check.explainedPass.loop)}: ` : '';
  return [
    `${label}. That is no error: a line that does not follow is skipped.`,
    when + check.explain(line).message,
  ];
}

/** On the last line, or on the `$i` that brings it in. */
export function outcomeLens(
  { index: { program }, file }: TntntDocument,
  check: LiveCheck,
  cases: () => readonly Case[],
): Lens[] {
  const last = program.statements.findLastIndex(({ kind }) => kind === 'proof');
  const place = program.statements.findLast((statement, at) => at <= last && statement.file === file);
  if (!place || file !== program.file) return [];
  // In a lens, VS Code draws `$(name)` as an icon.
  const input = visible(shorten(check.options.input.trim(), 60)).replaceAll('$(', '$ (');
  const span = {
    file,
    start: place.start,
    end: Math.min(place.end, file.lineEnd(file.positionAt(place.start).line)),
  };
  const remark = check.options.remark ? ` (${check.options.remark})` : '';
  const title = `${outcomeOf(check)} · ${input === '' ? 'no input' : `input: ${input}`}${remark}`;
  const details: Lens['details'] = () => {
    const goal = program.lines.at(-1);
    const verdict = goal?.valid ? verdictOf(goal, check).filter((block) => typeof block === 'string') : [];
    const inputs = choicesOf(cases(), check.options);
    const advice =
      inputs.length > 0
        ? 'Check with another input?'
        : `For another input, write a case in ${visible(fileName(casesPathOf(file.path)))}.`;
    const sentences = [
      title,
      verdict.length > 0 ? `The last line: ${verdict.join('. ')}` : [],
      advice,
    ].flat();
    return { message: sentences.join('. ').replace(/\.\. /g, '. '), inputs };
  };
  return [{ span, title, details }];
}

const FAILED = '✗ did not follow';
const MAX_CHOICES = 20;

function choicesOf(cases: readonly Case[], current: LiveCheckOptions): InputChoice[] {
  return cases
    .map(({ index, name, input }) => ({ index, name, input: typeof input === 'string' ? input : '' }))
    .filter(({ input }) => input !== current.input)
    .slice(0, MAX_CHOICES)
    .map(({ index, name, input }) => ({
      title: `${index + 1}. ${visible(shorten(name, 60))}`,
      input: index === 0 ? undefined : input,
    }));
}

function outcomeOf(check: LiveCheck): string {
  const [inputError] = check.input.diagnostics;
  if (inputError) return `The input has an error: ${inputError.message.replaceAll('$(', '$ (')}`;
  if (check.isPartial) return 'No outcome until the errors are fixed';
  if (check.outcome === 'halted') return `Halts with ${check.passes - 1}`;
  if (check.outcome === 'stuck') return `Stuck on pass ${grouped(check.passes - 1)}`;
  if (check.lacksMemory) return `Close to the memory limit after ${countOfPasses(check)}`;
  return `Undecided after ${countOfPasses(check)}`;
}

function labelOf(line: ProofLine, check: LiveCheck): string {
  const success = check.successOf(line);
  if (success) {
    const { how, theorem, loop } = success;
    const when = loop > 0 ? `${check.isPartial ? '' : 'first '}on pass ${grouped(loop)}: ` : '';
    if (how === 'added' || line === check.machine.program.lines[0])
      return `✓ ${when}${how === 'added' ? describeJustification(theorem, check.machine, line.file) : 'the axiom'}`;
    const source = describeFirstSource(theorem, check.machine, line.file);
    return `✓ ${when}${how === 'renewed' ? 'renews the theorem of' : 'already a theorem:'} ${source}`;
  }
  if (!check.wasTried(line)) return `? not reached ${check.outcome ? 'within the budget' : 'yet'}`;
  if (check.isPartial) return '? undecided until the errors are fixed';
  return (check.outcome ?? 'undecided') === 'undecided'
    ? `? undecided after ${countOfPasses(check)}`
    : FAILED;
}

function detailsOf({ how, theorem }: Success, { machine }: LiveCheck, seenFrom: SourceFile): Prose {
  const show = (term: Term): string => quoted(machine.print(term, 120));
  const { usesEach, usesCounter } = machine.templateAt(theorem.site ?? 0).form;
  const substitution = how !== 'restated' ? describeSubstitution(theorem, machine) : undefined;
  return [
    ...(how !== 'added' || usesEach || usesCounter ? [`The theorem: ${show(theorem.term)}`] : []),
    ...(how !== 'restated' ? premisesOf(theorem) : []).map(
      (premise) => `From ${visible(describeSource(premise, machine, seenFrom))}: ${show(premise.term)}`,
    ),
    ...(substitution ? [`With \`${substitution}\``] : []),
  ];
}

function countOfPasses({ passes, outcome }: LiveCheck): string {
  return `${passes === 1 ? '1 pass' : `${grouped(passes)} passes`}${outcome ? '' : ' so far'}`;
}

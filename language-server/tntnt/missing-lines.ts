// The quick fix that inserts the lines which a proof lacks. It is offered only after a trial run shows that it works.
import { applyEdits, type Edit } from '../../languages/common/edits';
import { lineBreakOf } from '../../languages/common/format-lines';
import { itemAt } from '../../languages/common/search';
import { emptySpan, SourceFile } from '../../languages/common/source';
import { plural } from '../../languages/common/wording';
import type { TntntParse } from '../../languages/tntnt/program';
import { errorsIn, type WorkspaceProgram } from '../../languages/tntnt/rewrite/sharing';
import { parseStandalone } from '../../languages/tntnt/standalone';
import type { ProofLine } from '../../languages/tntnt/syntax/tree';
import { printTerm } from '../../languages/tntnt/terms/print';
import { Template } from '../../languages/tntnt/terms/template';
import { equal, type Term } from '../../languages/tntnt/terms/term';
import type { FeatureAction } from '../language';
import type { LiveCheck } from './live-check';

export interface Checkable extends WorkspaceProgram {
  /** A check at its start, of this program or of an edited version, with this one's input and budget. */
  newCheck(parse: TntntParse): LiveCheck;
}

/**
 * The fix for a line that did not follow in `check`, which is the finished one of `program`. Inserted lines take
 * steps, and so can outlast a `$t`; that is why the fix is tried, here and in each program that shares the file.
 */
export function missingLines(line: ProofLine, program: Checkable, check: LiveCheck): FeatureAction[] {
  const lines = linesFor(line, check);
  if (lines.length === 0) return [];
  const { file } = line;
  const start = file.lineStart(file.positionAt(line.start).line);
  const margin = /^[ \t]*/.exec(file.text.slice(start, line.start))?.[0] ?? '';
  const edit = {
    span: emptySpan(file, start),
    text: lines.map((each) => margin + each + lineBreakOf(file)).join(''),
  };

  const trial = new Trial(edit, program.index.files.identify(file.path));
  if (!trial.passes(program, check, line)) return [];
  if (
    !program
      .othersWith(trial.identity)
      .every((other) => trial.passes(other, other.newCheck(other.index.parse)))
  )
    return [];
  const title = `Insert ${lines.length === 1 ? 'the missing line' : `the ${plural(lines.length, 'missing line')}`} of the proof`;
  return [{ title, kind: 'quickfix', preferred: true, edits: () => [edit] }];
}

const MAX_LINE_LENGTH = 10_000;
/** In calls of `LiveCheck.work`, of about a millisecond each. A request is waiting. */
const MAX_WORK = 300;

/** A line with `$c` or `$a` needs other lines on each pass, so fixed ones would mislead. */
function linesFor(line: ProofLine, check: LiveCheck): string[] {
  const { file, expression } = line;
  if (!expression || check.successOf(line) || !check.wasTried(line)) return [];
  const { usesCounter, usesEach } = check.machine.program.expander.expand(expression);
  if (usesCounter || usesEach) return [];
  const terms = check.explain(line).missingLines;
  const { numerals } = expression;
  const lines = terms.map((term) => printTerm(term, numerals, MAX_LINE_LENGTH));
  // A line may be too long to print whole, or hold a name of digits that would be read as a numeral here.
  const readsBack = (term: Term, at: number): boolean => {
    const vocabulary = { ...check.input.vocabulary, numerals };
    const { form } = parseStandalone(new SourceFile(file.path, itemAt(lines, at)), vocabulary, 'input');
    return form !== undefined && equal(term, new Template(form).termFor(0));
  };
  return terms.every(readsBack) ? lines : [];
}

/** Runs programs with an insertion made. What cannot be shown within the limit counts as a failure. */
class Trial {
  private workLeft = MAX_WORK;

  constructor(
    private readonly edit: Edit,
    readonly identity: string,
  ) {}

  /** Every line that followed still does, and a program that halted gives the same output. With `goal`, that and the new lines follow too. */
  passes(program: Checkable, before: LiveCheck, goal?: ProofLine): boolean {
    const { index } = program;
    const { file, start } = this.edit.span;
    const parse = index.with(file, applyEdits(file.text, [this.edit]));
    if (errorsIn(parse) > errorsIn(index.parse)) return false;
    const edited = parse.program.files.find(({ identity }) => identity === this.identity)?.file;
    const isNew = (line: ProofLine): boolean =>
      line.file === edited && line.start >= start && line.start < start + this.edit.text.length;
    const { lines } = parse.program;
    const oldLines = index.program.lines;
    // A new first line would take the place of the axiom.
    if ((lines[0] && isNew(lines[0]) && !goal) || !this.runUntil(before, () => false)) return false;

    const required = [
      ...lines.filter((line) => goal && isNew(line)),
      ...lines
        .filter((line) => !isNew(line))
        .filter((_, at) => oldLines[at] === goal || before.successOf(itemAt(oldLines, at))),
    ];
    const after = program.newCheck(parse);
    const allFollow = (): boolean => required.every((line) => after.successOf(line));
    if (before.outcome !== 'halted') return this.runUntil(after, allFollow) && allFollow();
    this.runUntil(after, () => after.passes >= before.passes);
    return after.outcome === 'halted' && after.passes === before.passes && allFollow();
  }

  /** False if `MAX_WORK` ran out first. */
  private runUntil(check: LiveCheck, isEnough: () => boolean): boolean {
    while (!check.outcome && !isEnough()) {
      if (this.workLeft-- <= 0) return false;
      check.work();
    }
    return true;
  }
}

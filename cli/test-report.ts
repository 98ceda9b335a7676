// What `tarpit test` prints, as text or as JSON.
import { asJsonEscapes } from '../languages/cases/json';
import type { Case } from '../languages/cases/case';
import type { CoveredSite, FileCoverage } from '../languages/cases/coverage';
import type { Failure } from '../languages/cases/judge';
import type { CaseResult } from '../languages/cases/run';
import type { Diagnostic } from '../languages/common/diagnostic';
import { grouped, isAmbiguous, plural, visible } from '../languages/common/wording';
import { toJson } from '../languages/json-diagnostic';
import { type LanguageId, requireLanguage } from '../languages/language';
import { paint } from './colour';
import { listDiagnostics, placeOf, widthOf } from './report';
import { complain, write } from './streams';

export interface CoverageSummary {
  readonly files: readonly FileCoverage[];
  /** The paths of the programs that have no cases. */
  readonly untested: readonly string[];
}

/** Whatever keeps cases from running goes to standard error in either form. */
export interface TestReport {
  refuse(message: string): Promise<void>;
  malformed(diagnostics: readonly Diagnostic<string>[]): Promise<void>;
  add(program: string, testCase: Case, outcome: CaseResult): Promise<void> | void;
  finish(coverage: CoverageSummary | undefined): Promise<void>;
}

export class TextReport implements TestReport {
  private passed = 0;
  private failed = 0;
  private errors = 0;
  /** By path. An included file has the language of its program, whatever its own name. */
  private readonly languages = new Map<string, LanguageId>();
  /** The warnings that are on the screen already, from an earlier case. */
  private readonly warned = new Set<string>();

  refuse(message: string): Promise<void> {
    this.errors++;
    return complain(message);
  }

  malformed(diagnostics: readonly Diagnostic<string>[]): Promise<void> {
    this.errors += diagnostics.length;
    return listDiagnostics(diagnostics);
  }

  add(
    program: string,
    { name, span, places }: Case,
    { failures, warnings = [], coverage }: CaseResult,
  ): Promise<void> {
    for (const { path } of coverage) this.languages.set(path, requireLanguage(program));
    const passed = failures.length === 0;
    if (passed) this.passed++;
    else this.failed++;
    const verdict = paint(passed ? 'ok  ' : 'FAIL', passed ? 'green' : 'red', process.stdout);
    const details = failures.flatMap((failure) => [
      `${paint(`${placeOf(places[failure.field] ?? span)}:`, 'bold', process.stdout)} ${failure.message}`,
      ...sideBySide(failure),
    ]);
    for (const { file, line, column, message, code } of warnings) {
      const warning = visible(`${file}:${line}:${column}: warning: ${message} [${code}]`);
      if (!this.warned.has(warning)) details.push(paint(warning, 'yellow', process.stdout));
      this.warned.add(warning);
    }
    return print([
      `${verdict} ${visible(program)}: ${visible(name)}`,
      ...details.map((line) => `     ${line}`),
    ]);
  }

  async finish(coverage: CoverageSummary | undefined): Promise<void> {
    const { passed, failed, errors } = this;
    const { files = [], untested = [] } = coverage ?? {};
    const none = paint('  0%', 'yellow', process.stdout);
    const shares = [
      ...files.map((file) =>
        describeCoverage(file, this.languages.get(file.path) ?? requireLanguage(file.path)),
      ),
      ...untested.map((path) => `${none} ${visible(path)}: no cases`),
    ];
    if (shares.length > 0) await print(['', ...shares]);
    if (passed + failed === 0) return;
    const counts = `${grouped(passed)} passed, ${grouped(failed)} failed${errors > 0 ? `, ${plural(errors, 'error')}` : ''}`;
    const summary = paint(counts, failed + errors > 0 ? 'red' : 'green', process.stdout);
    await print(['', summary]);
  }
}

export class JsonReport implements TestReport {
  private readonly cases: { passed: boolean }[] = [];
  private readonly errors: object[] = [];

  refuse(message: string): Promise<void> {
    this.errors.push({ message });
    return complain(message);
  }

  malformed(diagnostics: readonly Diagnostic<string>[]): Promise<void> {
    for (const each of diagnostics) this.errors.push(toJson(each));
    return listDiagnostics(diagnostics);
  }

  add(program: string, { name, span }: Case, { failures, warnings, result }: CaseResult): void {
    const line = span.file.positionAt(span.start).line + 1;
    const passed = failures.length === 0;
    const entry = {
      file: span.file.path,
      line,
      program,
      name,
      passed,
      end: result?.end,
      steps: result?.steps,
      failures,
      warnings,
    };
    this.cases.push(entry);
  }

  finish(summary: CoverageSummary | undefined): Promise<void> {
    const { cases, errors } = this;
    const passed = cases.filter((each) => each.passed).length;
    const coverage = summary?.files.map(({ path, sites }) => {
      const missed = sites
        .filter(isMissed)
        .map(([line, character]) => ({ line: line + 1, column: character + 1 }));
      return { file: path, covered: sites.length - missed.length, total: sites.length, missed };
    });
    return print([
      JSON.stringify({
        passed,
        failed: cases.length - passed,
        cases,
        errors,
        coverage,
        untested: summary?.untested,
      }),
    ]);
  }
}

/** How many characters stand on each side of a difference. */
const CONTEXT = 30;
const MOST_GAPS = 10;

function print(lines: readonly string[]): Promise<void> {
  return write(process.stdout, `${lines.join('\n')}\n`);
}

/** The two outputs around their first difference, written as in a case file. */
function sideBySide({ field, expected, actual, index = 0 }: Failure): string[] {
  if (field !== 'output' || typeof expected !== 'string' || typeof actual !== 'string') return [];
  const from = Math.max(0, index - CONTEXT);
  const lead = from > 0 ? '…"' : '"';
  const written = (characters: string[]): string => visible(JSON.stringify(characters.join('')).slice(1, -1));
  const split = (text: string): [before: string, after: string] => {
    const characters = Array.from(text.slice(0, 2 * (index + CONTEXT + 1)));
    // The character that differs is escaped if it could pass for the other one.
    const [differing = '', ...rest] = characters.slice(index, index + CONTEXT);
    const end = characters.length > index + CONTEXT ? '"…' : '"';
    return [
      lead + written(characters.slice(from, index)),
      (isAmbiguous(differing) ? asJsonEscapes(differing) : written([differing])) + written(rest) + end,
    ];
  };
  const [[same, wanted], [, found]] = [split(expected), split(actual)];
  return [
    `  expected ${same}${paint(wanted, 'green', process.stdout)}`,
    `  found    ${same}${paint(found, 'red', process.stdout)}`,
    `           ${' '.repeat(widthOf(same))}${paint('^', 'red', process.stdout)}`,
  ];
}

/** How the sites of a language are named in a line of coverage. */
interface SiteWords {
  readonly noun: string;
  readonly missed: string;
  readonly place: (site: CoveredSite) => string;
}

const SITE_WORDS: Record<LanguageId, SiteWords> = {
  ntfj: {
    noun: 'command',
    missed: 'never run:',
    place: ([line, character]) => `${line + 1}:${character + 1}`,
  },
  tntnt: { noun: 'proof line', missed: 'always skipped: line', place: ([line]) => `${line + 1}` },
};

function describeCoverage({ path, sites }: FileCoverage, language: LanguageId): string {
  const { noun, missed, place } = SITE_WORDS[language];
  const covered = sites.length - sites.filter(isMissed).length;
  const share = `${Math.floor((100 * covered) / sites.length)}%`.padStart(4);
  const gaps = gapsIn(sites).map(([first, last]) =>
    first === last ? place(first) : `${place(first)}-${place(last)}`,
  );
  const listed = [...gaps.slice(0, MOST_GAPS), ...(gaps.length > MOST_GAPS ? ['…'] : [])].join(', ');
  const rest = gaps.length === 0 ? '' : `; ${missed} ${listed}`;
  const total = plural(sites.length, noun);
  return `${paint(share, gaps.length === 0 ? 'green' : 'yellow', process.stdout)} ${visible(path)}: ${grouped(covered)} of ${total}${rest}`;
}

/** The first and last site of each run of consecutive sites that was missed. */
function gapsIn(sites: readonly CoveredSite[]): [CoveredSite, CoveredSite][] {
  const gaps: [CoveredSite, CoveredSite][] = [];
  for (const [index, site] of sites.entries()) {
    if (!isMissed(site)) continue;
    const open = gaps.at(-1);
    if (open && open[1] === sites[index - 1]) open[1] = site;
    else gaps.push([site, site]);
  }
  return gaps;
}

function isMissed([, , , , count]: CoveredSite): boolean {
  return count === 0;
}

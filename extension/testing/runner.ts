// Runs cases, and reports them to the Testing view.
import * as vscode from 'vscode';
import type { Case } from '../../languages/cases/case';
import { Coverage, type FileCoverage } from '../../languages/cases/coverage';
import type { Failure, FieldValue } from '../../languages/cases/judge';
import { visible } from '../../languages/common/wording';
import type { JsonDiagnostic } from '../../languages/json-diagnostic';
import { languageOf } from '../../languages/language';
import { messageOf } from '../../languages/common/errors';
import { launchArgumentsOf } from '../../view/client/live-cases';
import { fromAdapterPath, toAdapterPath } from '../documents';
import { caseFileOf, filesAt, rangeOfSpan } from './case-files';
import { debugCase } from './debug-case';
import { Judge, type JudgeServices } from './judge';
import { isAtOrUnder, type Problem, type Suite } from './tree';

export class CaseRunner {
  /** What each program read when it last ran, by the id of its row. */
  private readonly filesRead = new Map<string, vscode.Uri[]>();
  private readonly details = new WeakMap<vscode.FileCoverage, FileCoverage>();

  constructor(
    private readonly controller: vscode.TestController,
    private readonly services: JudgeServices,
  ) {}

  /** Whether a change to this file or folder can change the suite's results. */
  dependsOn({ item, program }: Suite, changed: vscode.Uri): boolean {
    const files = [program, caseFileOf(program), ...(this.filesRead.get(item.id) ?? [])];
    return files.some((file) => isAtOrUnder(file, changed));
  }

  async run(
    request: vscode.TestRunRequest,
    suites: readonly Suite[],
    token: vscode.CancellationToken,
  ): Promise<void> {
    const run = this.controller.createTestRun(request);
    const stop = new vscode.CancellationTokenSource();
    const listeners = [token, run.token].map((each) =>
      each.onCancellationRequested(() => {
        stop.cancel();
      }),
    );
    if (token.isCancellationRequested) stop.cancel();
    const job = {
      run,
      kind: request.profile?.kind,
      judge: new Judge(this.services, stop.token),
      token: stop.token,
      coverage: new Coverage(),
    };
    try {
      for (const { item } of suites.flatMap(({ cases }) => cases)) run.enqueued(item);
      for (const suite of suites) await this.runSuite(suite, job);
      for (const file of job.coverage.files) run.addCoverage(this.summaryOf(file));
      if (job.kind === vscode.TestRunProfileKind.Coverage && !request.include)
        await nameUntested(suites, job);
    } finally {
      vscode.Disposable.from(job.judge, stop, ...listeners).dispose();
      run.end();
    }
  }

  /** Commands that touch and ran equally often are one range, since VS Code puts a count before each. */
  detailsOf(summary: vscode.FileCoverage): vscode.StatementCoverage[] {
    const merged: { count: number; range: vscode.Range }[] = [];
    for (const [line, character, endLine, endCharacter, count] of this.details.get(summary)?.sites ?? []) {
      const range = new vscode.Range(line, character, endLine, endCharacter);
      const last = merged.at(-1);
      if (last?.count === count && last.range.end.isEqual(range.start)) last.range = last.range.union(range);
      else merged.push({ count, range });
    }
    return merged.map(({ count, range }) => new vscode.StatementCoverage(count, range));
  }

  private async runSuite(suite: Suite, job: Job): Promise<void> {
    const { run, token } = job;
    if (suite.problems.length > 0) refuse(run, suite.item, suite.problems);
    for (const { item, testCase } of suite.cases) {
      if (suite.problems.length > 0 || token.isCancellationRequested) {
        run.skipped(item);
        continue;
      }
      run.started(item);
      const passed = this.judge(suite, item, testCase, job);
      if (job.kind === vscode.TestRunProfileKind.Debug)
        await debugCase(suite.program, testCase, passed, run, token);
      await passed;
    }
  }

  private async judge(suite: Suite, item: vscode.TestItem, testCase: Case, job: Job): Promise<boolean> {
    const { run } = job;
    try {
      const {
        failures,
        warnings = [],
        coverage,
        filesRead,
        milliseconds,
      } = await job.judge.run({
        ...launchArgumentsOf(testCase),
        program: toAdapterPath(suite.program),
        expect: testCase.expect,
        coverage: job.kind === vscode.TestRunProfileKind.Coverage,
      });
      this.filesRead.set(
        suite.item.id,
        filesRead.map((path) => fromAdapterPath(path)),
      );
      job.coverage.add(coverage);
      const passed = failures.length === 0;
      log(run, `${passed ? 'ok  ' : 'FAIL'} ${visible(suite.item.label)}: ${item.label}`, failures);
      if (passed) run.passed(item, milliseconds);
      else
        run.failed(
          item,
          [
            ...failures.map((failure) => messageFor(failure, testCase, suite.program)),
            ...warnings.map(messageForWarning),
          ],
          milliseconds,
        );
      return passed;
    } catch (error) {
      if (job.token.isCancellationRequested) run.skipped(item);
      else refuse(run, item, [{ message: messageOf(error) }]);
      return false;
    }
  }

  private summaryOf(file: FileCoverage): vscode.FileCoverage {
    const covered = file.sites.filter(([, , , , count]) => count > 0).length;
    const summary = new vscode.FileCoverage(
      fromAdapterPath(file.path),
      new vscode.TestCoverageCount(covered, file.sites.length),
    );
    this.details.set(summary, file);
    return summary;
  }
}

interface Job {
  readonly run: vscode.TestRun;
  readonly kind: vscode.TestRunProfileKind | undefined;
  readonly judge: Judge;
  readonly token: vscode.CancellationToken;
  readonly coverage: Coverage;
}

/** Coverage of the whole workspace would look complete without the programs that no case runs. */
async function nameUntested(suites: readonly Suite[], { run, coverage }: Job): Promise<void> {
  const covered = [
    ...suites.map(({ program }) => program),
    ...coverage.files.map(({ path }) => fromAdapterPath(path)),
  ];
  const known = new Set(covered.map(String));
  const isUntested = (uri: vscode.Uri): boolean =>
    languageOf(uri.path) !== undefined && !known.has(String(uri));
  for (const { uri } of vscode.workspace.workspaceFolders ?? []) {
    for (const program of await filesAt(uri, isUntested))
      log(run, `${visible(vscode.workspace.asRelativePath(program))} has no cases.`, []);
  }
}

function refuse(run: vscode.TestRun, item: vscode.TestItem, problems: readonly Problem[]): void {
  log(run, `FAIL ${visible(item.label)}`, problems);
  run.errored(
    item,
    problems.map(({ message, location }) => Object.assign(new vscode.TestMessage(message), { location })),
  );
}

/** The output of a run is a terminal. */
function log(run: vscode.TestRun, heading: string, details: readonly Problem[]): void {
  run.appendOutput([heading, ...details.map(({ message }) => `     ${visible(message)}`), ''].join('\r\n'));
}

function messageFor(
  { field, message, expected, actual }: Failure,
  { places, span }: Case,
  program: vscode.Uri,
): vscode.TestMessage {
  // For these, the message says more than a diff would.
  const isPlain = field === 'end' || field === 'errors';
  const shown = isPlain
    ? new vscode.TestMessage(message)
    : vscode.TestMessage.diff(message, asLines(expected), asLines(actual));
  shown.location = new vscode.Location(caseFileOf(program), rangeOfSpan(places[field] ?? span));
  return shown;
}

/** An unlinked jump, say, can be the whole cause of a failure. */
function messageForWarning({ file, line, column, message, code }: JsonDiagnostic): vscode.TestMessage {
  const location = new vscode.Location(fromAdapterPath(file), new vscode.Position(line - 1, column - 1));
  return Object.assign(new vscode.TestMessage(`${message} [${code}]`), { location });
}

function asLines(value: FieldValue): string {
  return typeof value === 'object' ? value.map(String).join('\n') : String(value);
}

import { existsSync } from 'node:fs';
import { finish } from '../debugger/time/task';
import { type Case, CASES_SUFFIX, casesPathOf, programPathOf } from '../languages/cases/case';
import { Coverage } from '../languages/cases/coverage';
import { type CaseFile, readCases } from '../languages/cases/read';
import { type CaseResult, runCase } from '../languages/cases/run';
import { UserError } from '../languages/common/errors';
import { FileError } from '../languages/common/files';
import { languageOf, load, requireLanguage } from '../languages/load';
import { disk } from './disk';
import { isPlainFile } from './input';
import { memoryIsLow } from './memory';
import { forEachFile } from './paths';
import { WRONG_USAGE } from './streams';
import { JsonReport, type Report, TextReport } from './test-report';

export interface TestOptions {
  readonly json?: true;
  readonly coverage?: true;
  readonly timeout: number;
}

const CASE_FILES = {
  description: `case file (PROGRAM${CASES_SUFFIX})`,
  matches: (name: string) => programPathOf(name) !== undefined,
};

/** Returns the exit status. */
export async function runTests(paths: readonly string[], options: TestOptions): Promise<number> {
  const report: Report = options.json ? new JsonReport() : new TextReport();
  const given = (paths.length > 0 ? paths : ['.']).map(toCaseFile);
  const coverage = new Coverage((path) => disk.identify(path));
  const testFile = async (path: string): Promise<number> => {
    const { program, cases, diagnostics } = open(path);
    await report.malformed(diagnostics);
    if (diagnostics.length > 0) return WRONG_USAGE;
    let failed = false;
    for (const each of cases) {
      const outcome = attempt(program, each, options);
      await report.add(program, each, outcome);
      coverage.add(outcome.coverage);
      failed ||= outcome.failures.length > 0;
    }
    return Number(failed);
  };
  const status = await forEachFile(given, CASE_FILES, testFile, (message) => report.refuse(message));
  await report.finish(options.coverage && coverage.files);
  return status;
}

/** A program stands for its case file. */
function toCaseFile(path: string): string {
  return languageOf(path) && isPlainFile(path) && existsSync(casesPathOf(path)) ? casesPathOf(path) : path;
}

function open(path: string): CaseFile & { program: string } {
  const program = programPathOf(path);
  if (program === undefined) {
    if (!existsSync(path)) throw new FileError(path, 'there is no such file');
    if (languageOf(path))
      throw new UserError(`There is no case for ${path}: write them in ${casesPathOf(path)}.`);
    throw new UserError(`${path} is no folder, program or case file (PROGRAM${CASES_SUFFIX}).`);
  }
  const caseFile = readCases(path, disk);
  if (!languageOf(program))
    throw new UserError(
      `${path} names no program: it must end in .ntfj${CASES_SUFFIX} or .tntnt${CASES_SUFFIX}.`,
    );
  if (!existsSync(program))
    throw new UserError(`The program of ${path} is missing: there is no such file as ${program}.`);
  if (caseFile.cases.length + caseFile.diagnostics.length === 0)
    throw new UserError(`There is no case in ${path}.`);
  return { ...caseFile, program };
}

function attempt(path: string, { input, dialect, expect, maxSteps }: Case, options: TestOptions): CaseResult {
  const loaded = load({ language: requireLanguage(path), path, dialect, input }, disk);
  const trial = { expect, maxSteps, timeoutSeconds: options.timeout, coverage: options.coverage ?? false };
  return finish(runCase(loaded, trial, { now: () => performance.now(), memoryIsLow }));
}

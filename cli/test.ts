// `tarpit test`: finds case files and runs their cases.
import { existsSync } from 'node:fs';
import { finish } from '../debugger/time/task';
import { type Case, CASES_SUFFIX, casesPathOf, programPathOf } from '../languages/cases/case';
import { Coverage, type FileCoverage } from '../languages/cases/coverage';
import { type CaseFile, readCases } from '../languages/cases/read';
import { type CaseResult, runCase } from '../languages/cases/run';
import { isError } from '../languages/common/diagnostic';
import { UserError } from '../languages/common/errors';
import { FileError } from '../languages/common/files';
import { LANGUAGE_IDS, languageOf, listExtensions, requireLanguage } from '../languages/language';
import { diagnose, load } from '../languages/load';
import { disk } from './disk';
import { isPlainFile, STANDARD_INPUT } from './input';
import { nodeClock } from './host';
import { memoryIsLow } from './memory';
import { forEachFile, type FoundFile, programsIn } from './paths';
import { WRONG_USAGE } from './streams';
import { JsonReport, type TestReport, TextReport } from './test-report';
import { expandWildcards } from './wildcards';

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
  const report: TestReport = options.json ? new JsonReport() : new TextReport();
  const given = (paths.length > 0 ? paths : ['.']).flatMap(expandWildcards);
  const coverage = new Coverage((path) => disk.identify(path));
  const testFile = async ({ path }: FoundFile): Promise<number> => {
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
  const status = await forEachFile(given.map(toCaseFile), CASE_FILES, testFile, (message) =>
    report.refuse(message),
  );
  await report.finish(
    options.coverage && { files: coverage.files, untested: await untestedPrograms(given, coverage.files) },
  );
  return status;
}

/** The programs at `paths` that have no case file, and that no case reached through an include. */
async function untestedPrograms(
  paths: readonly string[],
  covered: readonly FileCoverage[],
): Promise<string[]> {
  const reached = new Set(covered.map(({ path }) => disk.identify(path)));
  const untested: string[] = [];
  const note = ({ path }: FoundFile): number => {
    const isTested = existsSync(casesPathOf(path)) || reached.has(disk.identify(path));
    if (languageOf(path) && isPlainFile(path) && !isTested && !isLibrary(path)) untested.push(path);
    return 0;
  };
  // Whatever is wrong with the paths was reported by the search for case files.
  await forEachFile(paths, programsIn(), note, () => Promise.resolve());
  return untested;
}

/** A file of definitions has no error, and yet cannot run. */
function isLibrary(path: string): boolean {
  const request = { language: requireLanguage(path), path };
  try {
    return !load(request, disk).run && !diagnose(request, disk).some(isError);
  } catch (error) {
    if (error instanceof FileError) return false;
    throw error;
  }
}

/** A program stands for its case file. */
function toCaseFile(path: string): string {
  return languageOf(path) && isPlainFile(path) && existsSync(casesPathOf(path)) ? casesPathOf(path) : path;
}

function open(path: string): CaseFile & { program: string } {
  if (path === STANDARD_INPUT)
    throw new UserError('Standard input has no cases: they are in a file beside the program, so name that.');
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
      `${path} names no program: it must end in ${listExtensions(LANGUAGE_IDS, CASES_SUFFIX)}.`,
    );
  if (!existsSync(program))
    throw new UserError(`The program of ${path} is missing: there is no such file as ${program}.`);
  if (caseFile.cases.length + caseFile.diagnostics.length === 0)
    throw new UserError(`There is no case in ${path}.`);
  return { ...caseFile, program };
}

function attempt(path: string, { input, dialect, expect, maxSteps }: Case, options: TestOptions): CaseResult {
  const loaded = load({ language: requireLanguage(path), path, dialect, input }, disk);
  const settings = { expect, maxSteps, timeoutSeconds: options.timeout, coverage: options.coverage ?? false };
  return finish(runCase(loaded, settings, { now: () => nodeClock.now(), memoryIsLow }));
}

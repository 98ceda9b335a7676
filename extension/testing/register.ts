// Registers the Testing view, and Save Run as Case.
import * as vscode from 'vscode';
import { command } from '../commands';
import type { Sessions } from '../debug/sessions';
import { dialectFor, isProgram, programDocument, toAdapterPath } from '../documents';
import type { Inputs } from '../editor/inputs';
import { caseFileOf, isCaseFile, programOfCases } from './case-files';
import { runContinuously } from './continuous';
import type { JudgeServices } from './judge';
import type { Launches } from './launches';
import { CaseRunner } from './runner';
import { saveRunAsCase } from './save-case';
import { CaseTree } from './tree';

export interface EditorState {
  readonly inputs: Inputs;
  readonly sessions: Sessions;
  readonly launches: Launches;
}

export function registerTesting(
  services: JudgeServices,
  { inputs, sessions, launches }: EditorState,
): vscode.Disposable[] {
  const controller = vscode.tests.createTestController('tarpit', 'Tarpit');
  const tree = new CaseTree(controller);
  const runner = new CaseRunner(controller, services);
  const start = async (request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> => {
    if (request.continuous) runContinuously(request, tree, runner, token);
    else await runner.run(request, await tree.select(request), token);
  };
  const { Run, Debug, Coverage } = vscode.TestRunProfileKind;
  controller.createRunProfile('Run', Run, start, true, undefined, true);
  controller.createRunProfile('Debug', Debug, start, true);
  controller.createRunProfile('Coverage', Coverage, start, true).loadDetailedCoverage = (_run, file) =>
    Promise.resolve(runner.detailsOf(file));

  return [
    vscode.Disposable.from(controller, tree),
    tree.onDidChangeFile((uri) => {
      const outdated = tree.all.filter((suite) => runner.dependsOn(suite, uri)).map(({ item }) => item);
      if (outdated.length > 0) controller.invalidateTestResults(outdated);
    }),
    // An input that was chosen since the last run is the one that the user has in mind.
    inputs.onDidChange((program) => {
      launches.forget(program);
    }),
    command('saveRunAsCase', async (target: unknown) => {
      const program = await programMeant(target, sessions);
      const asF5Would = {
        program: toAdapterPath(program),
        input: inputs.get(program),
        defaultDialect: dialectFor(program),
      };
      await saveRunAsCase(program, launches.lastOf(program) ?? asF5Would, services);
      await tree.read(caseFileOf(program));
    }),
  ];
}

/** The one named, else the one being debugged, else the one in the editor, or whose cases are. */
async function programMeant(target: unknown, { active }: Sessions): Promise<vscode.Uri> {
  if (target instanceof vscode.Uri) return target;
  if (active) return active.program;
  const document = vscode.window.activeTextEditor?.document;
  if (document && !isProgram(document) && isCaseFile(document.uri)) return programOfCases(document.uri);
  return (await programDocument()).uri;
}

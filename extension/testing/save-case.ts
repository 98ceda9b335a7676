// Save Run as Case: adds a run's input and output to the program's case file.
import * as vscode from 'vscode';
import type { LaunchArguments } from '../../debug-adapter/custom-protocol';
import { appendCase, type NewCase, withInsertions } from '../../languages/cases/append';
import { DEFAULT_TIMEOUT_SECONDS } from '../../languages/cases/case';
import { parseCases } from '../../languages/cases/read';
import { decodeText } from '../../languages/common/decode';
import { encodeLike } from '../../languages/common/encode';
import { SourceFile } from '../../languages/common/source';
import { shorten, visible } from '../../languages/common/wording';
import { type LanguageId, languageOf, requireLanguage } from '../../languages/language';
import { withoutLinks } from '../commands';
import { nameOf, sourceColumnFor } from '../documents';
import { bytesAt, caseFileOf, rangeOfSpan, unsavedDocumentAt } from './case-files';
import { Judge, type JudgeServices, type Verdict } from './judge';

/** The setting gives every launch a dialect, which means nothing in a language that has none. */
const HAS_DIALECTS: Readonly<Record<LanguageId, boolean>> = { ntfj: true, tntnt: false };

interface SaveOptions extends JudgeServices {
  /** The case is named after its input, and the case file is not opened. */
  readonly isQuiet?: boolean;
}

/** Runs the program anew, since a case cannot hold what was edited in the debugger, and adds what it gives. */
export async function saveRunAsCase(
  program: vscode.Uri,
  args: LaunchArguments,
  options: SaveOptions,
): Promise<void> {
  if (program.scheme === 'untitled' || !languageOf(program.path))
    throw new Error('Save the program as a .ntfj or .tntnt file first: its cases go beside it.');
  const verdict = await runOnce(program, args, options);
  if (!verdict) return;
  const run = caseFrom(verdict, program);
  const { output = '', end } = run.expect;
  const caseFile = caseFileOf(program);
  const value = run.input ? visible(shorten(run.input.toString(), 40)) : 'no input';
  if (options.isQuiet) {
    await add({ name: value, ...run }, caseFile);
    return;
  }
  const name = await vscode.window.showInputBox({
    title: `Save Run as Case of ${nameOf(program)}`,
    prompt: withoutLinks(
      `Name the case. It expects the output ${visible(shorten(JSON.stringify(output), 60))}${end ? `, and the end "${end}"` : ''}.`,
    ),
    value,
  });
  if (name === undefined) return;
  const added = parseCases(await add({ name, ...run }, caseFile)).cases.at(-1);
  const start = added && rangeOfSpan(added.span).start;
  await vscode.window.showTextDocument(caseFile, {
    selection: start && new vscode.Range(start, start),
    viewColumn: sourceColumnFor(caseFile),
    preserveFocus: true,
  });
}

/** Undefined if the user cancels. */
function runOnce(
  program: vscode.Uri,
  args: LaunchArguments,
  services: JudgeServices,
): Thenable<Verdict | undefined> {
  const title = withoutLinks(`Running ${nameOf(program)}`);
  const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
  return vscode.window.withProgress(options, async (_progress, token) => {
    const judge = new Judge(services, token);
    try {
      return await judge.run(args);
    } catch (error) {
      if (token.isCancellationRequested) return undefined;
      throw error;
    } finally {
      judge.dispose();
    }
  });
}

function caseFrom({ result, failures, input, dialect }: Verdict, program: vscode.Uri): Omit<NewCase, 'name'> {
  if (!result) throw new Error(failures[0]?.message);
  const { end, steps, output, outputIsCut } = result;
  if (end === 'timeout')
    throw new Error(
      `${nameOf(program)} did not halt within ${DEFAULT_TIMEOUT_SECONDS} seconds. To keep a run without end, launch it with "maxSteps".`,
    );
  if (outputIsCut)
    throw new Error(`${nameOf(program)} prints too much for a case: over a million characters.`);
  return {
    input: input?.length ? input : undefined,
    dialect: dialect === 'original' && HAS_DIALECTS[requireLanguage(program.path)] ? dialect : undefined,
    maxSteps: end === 'step-limit' ? steps : undefined,
    expect: { end: end === 'halted' ? undefined : end, output },
  };
}

/** Returns the new text. Saving through the editor could format the file, or change its encoding or line ends. */
async function add(added: NewCase, caseFile: vscode.Uri): Promise<SourceFile> {
  const unsaved = unsavedDocumentAt(caseFile);
  if (unsaved) {
    const edit = new vscode.WorkspaceEdit();
    for (const { offset, text } of appendCase(new SourceFile(caseFile.path, unsaved.getText()), added))
      edit.insert(caseFile, unsaved.positionAt(offset), text);
    if (!(await vscode.workspace.applyEdit(edit))) throw new Error(`${nameOf(caseFile)} cannot be edited.`);
    return new SourceFile(caseFile.path, unsaved.getText());
  }
  const old = (await bytesAt(caseFile)) ?? new Uint8Array();
  const file = new SourceFile(caseFile.path, decodeText(old));
  const longer = (asAscii: boolean): string => withInsertions(file.text, appendCase(file, added, asAscii));
  const bytes = encodeLike(old, longer(false)) ?? encodeLike(old, longer(true));
  if (!bytes)
    throw new Error(`${nameOf(caseFile)} holds bytes that are no text, which writing it would lose.`);
  await vscode.workspace.fs.writeFile(caseFile, bytes);
  return new SourceFile(caseFile.path, decodeText(bytes));
}

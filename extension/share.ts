// Share This Moment…: the run on show, at its present step, as a page to send or as a link.
import * as vscode from 'vscode';
import { MAX_CASE_FILE_BYTES } from '../languages/cases/read';
import { decodeText } from '../languages/common/decode';
import { isAbsolute } from '../languages/common/files';
import { SourceFile } from '../languages/common/source';
import { grouped } from '../languages/common/wording';
import { DIALECTS } from '../languages/ntfj/program';
import { linkTo, TooLongForLink } from '../languages/share/link';
import { packCases, packProgram } from '../languages/share/pack';
import { blankPage, pageNameOf, pageWith } from '../languages/share/page';
import type { SharedRun } from '../languages/share/shared-run';
import { command, withoutLinks } from './commands';
import { fromAdapterPath, hasFileSystem, nameOf, openDocumentAt } from './documents';
import type { Linker } from './editor/linker';
import { readBytes } from './files/read';
import type { Runs } from './runs/runs';
import { caseFileOf } from './testing/case-files';

export function registerShare(
  context: vscode.ExtensionContext,
  runs: Runs,
  linker: Linker,
): vscode.Disposable {
  const readBuilt = (name: string): Thenable<string> =>
    vscode.workspace.fs.readFile(vscode.Uri.joinPath(context.extensionUri, 'dist', name)).then(decodeText);
  // A caller that gives a URI gets the page there, and is asked nothing.
  return command('shareMoment', async (given: unknown) => {
    const program = runs.debugged?.program ?? runs.live?.document.uri;
    if (!program) throw new Error('Open an NTFJ or TNTNT program, and run "Tarpit: Show the Run" first.');
    const run = await presentRun(program, runs, linker);
    const address = vscode.workspace.getConfiguration('tarpit', program).get('playground.url', '').trim();
    if (!(given instanceof vscode.Uri) && address !== '' && (await offerLink(address, run))) return;
    const page = pageWith(await blankPage(readBuilt), run);
    const target = given instanceof vscode.Uri ? given : await askWhere(program, run);
    if (!target) return;
    await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(page));
    const saved = `Saved ${nameOf(target)}. It opens in any browser, at step ${grouped(run.step ?? 0)}.`;
    void vscode.window.showInformationMessage(withoutLinks(saved));
  });
}

/** The texts on screen must be those that ran. Then the step is theirs, and each include is one that may be read. */
async function presentRun(program: vscode.Uri, runs: Runs, linker: Linker): Promise<SharedRun> {
  if (runs.debugged?.isOutdated) throw new Error('The text has changed. Run the new text first.');
  const run = runs.debugged ? runs.requirePaused() : runs.live;
  if (!run) throw new Error('There is no run to share.');
  // The live run answers only once it has caught up with the text.
  const [{ input, dialect, files }, { steps }] = await Promise.all([
    run.ask('tarpit/facts', undefined),
    run.ask('tarpit/picture', { start: 0, count: 0 }),
  ]);
  if (runs.live?.status?.problem) throw new Error("Mend the program's errors first: it has no run to share.");
  const read = async (uri: string, maxBytes: number): Promise<string> => {
    const document = openDocumentAt(uri);
    if (document) return (await linker.linkingOf(document)).text;
    return decodeText(await readBytes(vscode.Uri.parse(uri), maxBytes));
  };
  const packed = await packProgram(
    run.language,
    program.toString(),
    {
      read,
      identify: (uri) => uri,
      resolve: (from, written) => locate(vscode.Uri.parse(from), written, files).toString(),
    },
    nameOf(program),
  );
  const caseFile = caseFileOf(program);
  const cases = await read(caseFile.toString(), MAX_CASE_FILE_BYTES).catch(() => undefined);
  return {
    ...packed,
    input,
    dialect: DIALECTS.find((name) => name === dialect),
    step: steps,
    cases: cases === undefined ? undefined : packCases(new SourceFile(caseFile.path, cases)),
  };
}

/** Among the files that the run has `read`. The adapter also tries other spellings of accents, and the folder of a link's target. */
function locate(from: vscode.Uri, written: string, read: readonly string[]): vscode.Uri {
  const path = written.replaceAll('\\', '/');
  const folder = folderOf(from);
  const expected = isAbsolute(path)
    ? folder?.with({ path: vscode.Uri.file(path).path })
    : folder && vscode.Uri.joinPath(folder, path);
  const candidates = read.map((each) => fromAdapterPath(each));
  const tail = `/${path.replace(/^(\.*\/)+/, '')}`.normalize();
  const found =
    candidates.find((each) => each.toString() === expected?.toString()) ??
    candidates.find((each) => each.path.normalize().endsWith(tail));
  if (!found) throw new Error(`The run has not read ${written}, so it cannot be shared.`);
  return found;
}

/** That of an untitled buffer is the workspace's. */
function folderOf(file: vscode.Uri): vscode.Uri | undefined {
  return hasFileSystem(file) ? vscode.Uri.joinPath(file, '..') : vscode.workspace.workspaceFolders?.[0]?.uri;
}

/** Returns false if the user wants the page instead. */
async function offerLink(address: string, run: SharedRun): Promise<boolean> {
  const save = 'Save as a Page…';
  try {
    await vscode.env.clipboard.writeText(linkTo(address, run));
  } catch (error) {
    if (!(error instanceof TooLongForLink)) throw error;
    return (await vscode.window.showWarningMessage(error.message, save)) !== save;
  }
  const copied = `Copied a link to step ${grouped(run.step ?? 0)} of ${run.name}.`;
  void vscode.window.showInformationMessage(withoutLinks(copied));
  return true;
}

function askWhere(program: vscode.Uri, run: SharedRun): Thenable<vscode.Uri | undefined> {
  const folder = folderOf(program);
  return vscode.window.showSaveDialog({
    title: 'Share This Moment',
    defaultUri: folder && vscode.Uri.joinPath(folder, pageNameOf(run)),
    filters: { 'Web page': ['html'] },
  });
}

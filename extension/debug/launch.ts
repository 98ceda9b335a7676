// Starts debug sessions: the commands, and the resolving of a launch configuration to a program's path or URI.
import * as vscode from 'vscode';
import type { LaunchArguments } from '../../debug-adapter/custom-protocol';
import { isAbsolute } from '../../languages/common/files';
import { command } from '../commands';
import {
  fromAdapterPath,
  hasFileSystem,
  isOtherVersion,
  LANGUAGES,
  nameOf,
  programDocument,
  toAdapterPath,
} from '../documents';

export function registerLaunching(): vscode.Disposable[] {
  return [
    ...LANGUAGES.map((type) => vscode.debug.registerDebugConfigurationProvider(type, provider)),
    command('debug', async (target: unknown) => launch(await programDocument(target))),
    command('run', async (target: unknown) => launch(await programDocument(target), { noDebug: true })),
  ];
}

export function launch(
  document: vscode.TextDocument,
  options: Omit<LaunchArguments, 'program'> = {},
  testRun?: vscode.TestRun,
): Thenable<boolean> {
  // Without suppressSaveBeforeStart, VS Code goes by the language of whichever editor is active.
  const sessionOptions = { noDebug: options.noDebug, suppressSaveBeforeStart: true, testRun };
  const folder = vscode.workspace.getWorkspaceFolder(document.uri);
  return vscode.debug.startDebugging(folder, { ...configurationFor(document), ...options }, sessionOptions);
}

export function programOf({ program, cwd }: LaunchArguments): vscode.Uri {
  return fromAdapterPath(program, cwd);
}

export function givesInput({ input, inputFile }: LaunchArguments): boolean {
  return input !== undefined || inputFile !== undefined;
}

type Configuration = vscode.DebugConfiguration & Partial<LaunchArguments>;

const provider: vscode.DebugConfigurationProvider = {
  /** F5 with no launch.json comes here with nothing filled in. */
  async resolveDebugConfiguration(_folder, given: Partial<Configuration>) {
    if (given.program !== undefined) return given as Configuration;
    return { ...configurationFor(await programDocument()), ...given };
  },

  resolveDebugConfigurationWithSubstitutedVariables(folder, given: Configuration) {
    if (typeof given.program !== 'string' || given.program === '') {
      throw new Error('"program" must be the path of an NTFJ or TNTNT file.');
    }
    const rootUri = (folder ?? vscode.workspace.workspaceFolders?.[0])?.uri;
    const root = rootUri && toAdapterPath(rootUri);
    const cwd = given.cwd === undefined ? root : toAdapterPath(placeMeant(given.cwd, root));
    const uri = placeMeant(given.program, cwd);
    const inputFile =
      typeof given.inputFile === 'string' && given.inputFile !== ''
        ? toAdapterPath(placeMeant(given.inputFile, cwd))
        : given.inputFile;
    const name = given.name === NAME_OF_PROGRAM ? nameOf(uri) : given.name;
    return { ...given, name, cwd, inputFile, program: toAdapterPath(uri) };
  },
};

const NAME_OF_PROGRAM = 'Tarpit';

/** A file's name can hold `${…}`, so until VS Code has substituted variables, it appears only inside a URI. */
function configurationFor({ languageId, uri }: vscode.TextDocument): Configuration {
  return { type: languageId, request: 'launch', name: NAME_OF_PROGRAM, program: uri.toString() };
}

/** `${file}` and `${workspaceFolder}` give a bare path, whatever the scheme. For an untitled buffer that is its name. */
function placeMeant(given: string, cwd: string | undefined): vscode.Uri {
  const { textDocuments, workspaceFolders = [] } = vscode.workspace;
  const open = [vscode.window.activeTextEditor?.document, ...textDocuments].flatMap((each) =>
    each?.uri.fsPath === given && (each.isUntitled || hasFileSystem(each.uri)) ? [each.uri] : [],
  );
  const plain = fromAdapterPath(given, cwd);
  const inFolders = isAbsolute(given)
    ? workspaceFolders.map(({ uri }) => uri.with({ path: plain.path }))
    : [];
  return (
    open.find((uri) => !isOtherVersion(uri)) ??
    [plain, ...inFolders].find((uri) => vscode.workspace.getWorkspaceFolder(uri)) ??
    open[0] ??
    plain
  );
}

// Gathers what the live run needs from the editor: the text on screen, the input, the cases and the breakpoints.
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { parseCases } from '../../languages/cases/read';
import { describePosition } from '../../languages/common/source';
import { columnAfter } from '../../view/client/linking';
import { type LiveCase, type LiveProgram, typingPauseFor, type Warning } from '../../view/client/live-editor';
import { dialectFor, hasFileSystem, languageIdOf, nameOf, toAdapterPath, unsavedBuffers } from '../documents';
import type { Inputs } from '../editor/inputs';
import type { Linker } from '../editor/linker';
import { caseFileOf, isCaseFile, sourceAt } from '../testing/case-files';
import type { CursorTracker } from './cursor-tracker';

export interface EditorServices {
  readonly inputs: Inputs;
  readonly linker: Linker;
}

export class ProgramReader {
  private revision = 0;
  private cases: Promise<{ cases: readonly LiveCase[]; warning?: Warning }> | undefined;
  private versionRead: number;

  constructor(
    private readonly document: vscode.TextDocument,
    private readonly cursor: CursorTracker,
    private readonly services: EditorServices,
  ) {
    this.versionRead = document.version;
  }

  /** Undefined if the program can have none. */
  get caseFile(): vscode.Uri | undefined {
    const uri = caseFileOf(this.document.uri);
    return hasFileSystem(uri) && isCaseFile(uri) ? uri : undefined;
  }

  /** A file that the program reads has changed, on its disk or in an editor. */
  noteChange(): void {
    this.revision++;
    this.cases = undefined;
  }

  async read(): Promise<LiveProgram> {
    const { document, cursor } = this;
    const { inputs, linker } = this.services;
    await this.pauseInTyping();
    const { cases, warning } = await (this.cases ??= this.readCases());
    const linking = await linker.linkingOf(document);
    const { uri } = document;
    const { position } = cursor;
    const [program, folder] = [toAdapterPath(uri), vscode.workspace.getWorkspaceFolder(uri)];
    const { workspaceFolders = [], isTrusted } = vscode.workspace;
    const home = (folder ?? workspaceFolders[0])?.uri;
    return {
      launch: {
        type: languageIdOf(document),
        program,
        cwd: home && toAdapterPath(home),
        input: inputs.get(uri),
        defaultDialect: dialectFor(uri),
        includeRoots: isTrusted ? undefined : workspaceFolders.map((each) => toAdapterPath(each.uri)),
        // Until it is edited, the file is read from its disk, where the adapter may know the encoding better.
        buffers: {
          ...unsavedBuffers(),
          ...((document.version > 1 || document.isDirty) && { [program]: linking.text }),
        },
      },
      revision: this.revision,
      cursor: {
        path: toAdapterPath(cursor.document.uri),
        line: position.line + 1,
        column: columnAfter(linking.edits, position) + 1,
      },
      cases,
      ...enabledBreakpoints(),
      warning: linking.warning ?? warning,
    };
  }

  /** Even the shortest wait lets in the events that come with an edit, such as the cursor's move. */
  private async pauseInTyping(): Promise<void> {
    const { document } = this;
    do {
      const length = this.versionRead === document.version ? 0 : document.getText().length;
      this.versionRead = document.version;
      await new Promise((resolve) => setTimeout(resolve, typingPauseFor(length)));
    } while (this.versionRead !== document.version);
  }

  private async readCases(): Promise<{ cases: readonly LiveCase[]; warning?: Warning }> {
    const { caseFile } = this;
    const source = caseFile && (await sourceAt(caseFile).catch(() => undefined));
    if (!source) return { cases: [] };
    const { cases, diagnostics } = parseCases(source);
    const [fault] = diagnostics;
    const text = fault && `${fault.message} (${nameOf(caseFile)}, ${describePosition(fault.span)})`;
    return { cases, warning: text === undefined ? undefined : { text } };
  }
}

function enabledBreakpoints(): Pick<LiveProgram, 'breakpoints' | 'functionBreakpoints'> {
  const breakpoints: Record<string, DebugProtocol.SourceBreakpoint[]> = {};
  const functionBreakpoints: DebugProtocol.FunctionBreakpoint[] = [];
  for (const breakpoint of vscode.debug.breakpoints.filter(({ enabled }) => enabled)) {
    const { condition, hitCondition, logMessage } = breakpoint;
    if (breakpoint instanceof vscode.FunctionBreakpoint)
      functionBreakpoints.push({ name: breakpoint.functionName, condition, hitCondition });
    if (!(breakpoint instanceof vscode.SourceBreakpoint)) continue;
    const { uri, range } = breakpoint.location;
    const [line, column] = [
      range.start.line + 1,
      range.start.character > 0 ? range.start.character + 1 : undefined,
    ];
    (breakpoints[toAdapterPath(uri)] ??= []).push({ line, column, condition, hitCondition, logMessage });
  }
  return { breakpoints, functionBreakpoints };
}

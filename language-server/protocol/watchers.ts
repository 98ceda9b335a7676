// Asks the client to watch programs, case files and included files. An included file can have any name, and lie
// anywhere.
import {
  DidChangeTextDocumentNotification,
  DidChangeWatchedFilesNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  type Disposable,
  type FileSystemWatcher,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { URI, Utils } from 'vscode-uri';
import { casesPathOf } from '../../languages/cases/case';
import { LANGUAGE_IDS } from '../../languages/language';
import type { HostFiles } from '../host';
import type { ParsedProgram } from '../workspace/programs';
import type { EditorClient } from './client';

export class Watchers {
  private watched = '[]';
  private registration: Promise<Disposable | undefined> = Promise.resolve(undefined);

  constructor(
    private readonly client: EditorClient,
    private readonly files: HostFiles,
  ) {}

  update(programs: readonly ParsedProgram[]): void {
    const { client } = this;
    if (!client.watchesFiles) return;
    const watchers = this.watchersFor(programs);
    if (JSON.stringify(watchers) === this.watched) return;
    this.watched = JSON.stringify(watchers);

    const previous = this.registration;
    this.registration = Promise.resolve(
      watchers.length > 0
        ? client.connection.client.register(DidChangeWatchedFilesNotification.type, { watchers })
        : undefined,
    ).catch(() => {
      client.hasRefusedWatchers = true;
      return undefined;
    });
    // The old watchers go only once the new ones stand, so that no change falls in between.
    void Promise.all([previous, this.registration]).then(([old]) => old?.dispose());
  }

  private watchersFor(programs: readonly ParsedProgram[]): FileSystemWatcher[] {
    if (programs.length === 0) return [];
    const files = programs
      .flatMap(({ root, reads }) => [root.file.path, ...[...reads].flat()])
      .map((path) => URI.parse(this.files.toUri(path)))
      .filter(({ scheme }) => scheme !== 'untitled');
    const otherNames = files
      .map((file) => Utils.basename(file).replace(/[^\w.-]+/g, '*'))
      .filter((name) => !USUAL_NAMES.some((usual) => name.endsWith(usual.slice(1))));
    const folders = this.client.capabilities.workspace?.didChangeWatchedFiles?.relativePatternSupport
      ? files.map((file) => Utils.dirname(file).toString())
      : [];
    return [
      ...[...USUAL_NAMES, ...sortedSet(otherNames)].map((name) => ({ globPattern: `**/${name}` })),
      ...sortedSet(folders).map((baseUri) => ({ globPattern: { baseUri, pattern: '*' } })),
    ];
  }
}

/**
 * Asks the client, if it allows that, to send the text of open case files, so that an edit counts before it is saved.
 */
export function followCaseBuffers(client: EditorClient): void {
  if (!client.capabilities.textDocument?.synchronization?.dynamicRegistration) return;
  const remote = client.connection.client;
  const documentSelector = CASE_FILES.map((name) => ({ pattern: `**/${name}` }));
  const syncKind = TextDocumentSyncKind.Incremental;
  client.logFailureOf(
    Promise.all([
      remote.register(DidCloseTextDocumentNotification.type, { documentSelector }),
      remote.register(DidChangeTextDocumentNotification.type, { documentSelector, syncKind }),
      remote.register(DidOpenTextDocumentNotification.type, { documentSelector }),
    ]),
  );
}

const PROGRAM_FILES = LANGUAGE_IDS.map((id) => `*.${id}`);
const CASE_FILES = PROGRAM_FILES.map((name) => casesPathOf(name));
const USUAL_NAMES = [...PROGRAM_FILES, ...CASE_FILES];

function sortedSet(items: readonly string[]): string[] {
  return [...new Set(items)].sort();
}

import {
  DidChangeWatchedFilesNotification,
  type Disposable,
  type FileSystemWatcher,
} from 'vscode-languageserver';
import { URI, Utils } from 'vscode-uri';
import type { HostFiles } from '../host';
import type { Program } from '../workspace/programs';
import type { Client } from './client';

/** Asks the client to watch the included files. They can have any name, and lie outside the workspace. */
export class Watchers {
  private watched = '[]';
  private registration: Promise<Disposable | undefined> = Promise.resolve(undefined);

  constructor(
    private readonly client: Client,
    private readonly files: HostFiles,
  ) {}

  update(programs: readonly Program[]): void {
    const { capabilities, connection } = this.client;
    const ability = capabilities.workspace?.didChangeWatchedFiles;
    if (!ability?.dynamicRegistration) return;
    const files = programs
      .flatMap(({ reads }) => [...reads].flat())
      .map((path) => URI.parse(this.files.uriOf(path)));
    const names = sortedSet(files.map((file) => Utils.basename(file).replace(/[^\w.-]+/g, '*')));
    const folders = ability.relativePatternSupport
      ? sortedSet(files.map((file) => Utils.dirname(file).toString()))
      : [];
    const watchers: FileSystemWatcher[] = [
      ...names.map((name) => ({ globPattern: `**/${name}` })),
      ...folders.map((baseUri) => ({ globPattern: { baseUri, pattern: '*' } })),
    ];
    if (JSON.stringify(watchers) === this.watched) return;
    this.watched = JSON.stringify(watchers);

    const previous = this.registration;
    this.registration = Promise.resolve(
      watchers.length > 0
        ? connection.client.register(DidChangeWatchedFilesNotification.type, { watchers })
        : undefined,
    ).catch(() => undefined);
    // The old watchers go only once the new ones stand, so that no change falls in between.
    void Promise.all([previous, this.registration]).then(([old]) => old?.dispose());
  }
}

function sortedSet(items: readonly string[]): string[] {
  return [...new Set(items)].sort();
}

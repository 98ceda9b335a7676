import path from 'node:path';
import {
  DidChangeWatchedFilesNotification,
  type Disposable,
  type FileSystemWatcher,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { Session } from './session';

/** Asks the client to watch the included files. They can have any name, and lie outside the workspace. */
export class Watchers {
  private watched = '[]';
  private registration: Promise<Disposable | undefined> = Promise.resolve(undefined);

  constructor(private readonly session: Session) {}

  update(): void {
    const { client, connection, workspace } = this.session;
    const ability = client.workspace?.didChangeWatchedFiles;
    if (!ability?.dynamicRegistration) return;
    const files = workspace.programs
      .flatMap(({ reads }) => [...reads].flat())
      .filter((file) => path.isAbsolute(file));
    const names = sortedSet(files.map((file) => path.basename(file).replace(/[^\w.-]+/g, '*')));
    const folders = ability.relativePatternSupport ? sortedSet(files.map((file) => path.dirname(file))) : [];
    const watchers: FileSystemWatcher[] = [
      ...names.map((name) => ({ globPattern: `**/${name}` })),
      ...folders.map((folder) => ({ globPattern: { baseUri: URI.file(folder).toString(), pattern: '*' } })),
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

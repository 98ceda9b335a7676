// Gets each document's settings: by asking a client that can be asked, else from what the client has sent.
import type { Settings } from '../custom-protocol';
import type { Programs } from '../workspace/programs';
import { readSettings, valueAt } from '../workspace/settings';
import type { EditorClient } from './client';

export class Configuration {
  private pushed: Settings = readSettings(undefined);
  private readonly pending = new Map<string, Promise<void>>();

  constructor(
    private readonly client: EditorClient,
    private readonly programs: Programs,
  ) {}

  isPending(uri: string): boolean {
    return this.pending.has(uri);
  }

  async arrival(uri: string): Promise<void> {
    while (this.pending.has(uri)) await this.pending.get(uri);
  }

  /** `settings` is the whole configuration, or nothing if the client only says that it changed. */
  changed(settings: unknown): void {
    const section = valueAt(settings, SECTION);
    if (section !== undefined) this.pushed = readSettings(section);
    for (const { uri } of this.programs.documents.programs) this.fetch(uri);
  }

  fetch(uri: string): void {
    const { client, programs } = this;
    if (!client.capabilities.workspace?.configuration) {
      programs.configure(uri, this.pushed);
      return;
    }
    const request: Promise<void> = client.connection.workspace
      .getConfiguration({ scopeUri: uri, section: SECTION })
      .catch(() => undefined)
      .then((section: unknown) => {
        if (this.pending.get(uri) !== request) return;
        this.pending.delete(uri);
        programs.configure(uri, section ? readSettings(section) : this.pushed);
      });
    this.pending.set(uri, request);
  }
}

export const SECTION = 'tarpit';

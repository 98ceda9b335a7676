// What the extension needs from the place where it runs: Node, or a browser.
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import type { AdapterLauncher } from '../view/client/adapter-link';

export interface Platform extends AdapterLauncher {
  /** The adapter and the server read `file:` themselves. All other files reach them through the editor. */
  readonly hasDisk: boolean;
  languageClient(id: string, name: string, options: LanguageClientOptions): BaseLanguageClient;
}

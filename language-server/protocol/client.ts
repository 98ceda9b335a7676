// The editor at the other end: what it said that it can do, and the ways to tell its user something.
import {
  type ClientCapabilities,
  type Connection,
  MessageType,
  ShowMessageNotification,
} from 'vscode-languageserver';
import { messageOf, UserError } from '../../languages/common/errors';

export class EditorClient {
  capabilities: ClientCapabilities = {};
  askForInputCommand: string | undefined;
  readsFiles = false;
  /** The URI of the workspace's first folder. */
  firstFolder: string | undefined;
  hasRefusedWatchers = false;

  constructor(readonly connection: Connection) {}

  get watchesFiles(): boolean {
    return (
      !this.hasRefusedWatchers && !!this.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration
    );
  }

  /** Shows the user why `attempt` refused, if it does. */
  unlessRefused<Result>(attempt: () => Result): Result | undefined {
    try {
      return attempt();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.warn(error.message);
      return undefined;
    }
  }

  warn(message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message,
    });
  }

  inform(message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
  }

  logFault(error: unknown): void {
    this.connection.console.error(`Internal error: ${messageOf(error)}`);
  }

  /** For a request to the client whose failure only costs a convenience. */
  logFailureOf(request: Promise<unknown>): void {
    request.catch((error: unknown) => {
      this.connection.console.warn(`The client refused a request: ${String(error)}`);
    });
  }
}

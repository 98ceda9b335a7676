import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
} from 'vscode-languageserver';
import { UserError } from '../../languages/common/errors';
import type { FileAccess } from '../../languages/common/files';
import { finishWork } from '../workspace/background';
import { type View, Workspace } from '../workspace/workspace';
import { Configuration } from './configuration';
import { Converter } from './convert';
import { Publisher } from './publisher';

/** A document that a request is about, ready to be asked. */
export interface Subject extends View {
  readonly convert: Converter;
}

/** What the handlers of one connection share. */
export class Session {
  client: ClientCapabilities = {};
  askForInputCommand: string | undefined;
  readonly workspace: Workspace;
  readonly configuration = new Configuration(this);
  readonly publisher = new Publisher(this);

  constructor(
    readonly connection: Connection,
    disk: FileAccess,
  ) {
    this.workspace = new Workspace(
      disk,
      () => this.configuration.pushed,
      () => {
        this.publisher.schedule();
      },
    );
  }

  /** Undefined for a document that is not open, or is in neither language. */
  subjectAt(uri: string): Subject | undefined {
    const view = this.workspace.viewOf(uri);
    return view && { ...view, convert: new Converter(view, this.workspace, this.client) };
  }

  /**
   * Waits for the document's settings and, with `needsWork`, for its program's slow work.
   * Positions in a request belong to the text at the time, so an edit meanwhile fails the request.
   */
  async prepare(uri: string, token: CancellationToken, needsWork = false): Promise<Subject | undefined> {
    const { workspace, configuration } = this;
    const document = workspace.documentAt(uri);
    if (configuration.isPending(uri)) await configuration.arrival(uri);
    for (;;) {
      if (token.isCancellationRequested)
        throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
      if (workspace.documentAt(uri) !== document)
        throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
      const subject = this.subjectAt(uri);
      if (!subject || !needsWork || (subject.program.analysis.work?.() ?? true)) return subject;
      await finishWork(subject.program, workspace, () => !token.isCancellationRequested);
    }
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

  /** For a request to the client whose failure only costs a convenience. */
  logFailureOf(request: Promise<unknown>): void {
    request.catch((error: unknown) => {
      this.connection.console.warn(`The client refused a request: ${String(error)}`);
    });
  }
}

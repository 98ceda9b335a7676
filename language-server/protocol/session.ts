import { type CancellationToken, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { Host } from '../host';
import { finishWork } from '../workspace/background';
import { Programs } from '../workspace/programs';
import { Client } from './client';
import { Configuration } from './configuration';
import { type Subject, subjectOf } from './convert';
import { connectInPhases } from './phases';
import { Publisher } from './publisher';

/** What the handlers of one connection share. */
export class Session {
  readonly client: Client;
  readonly programs: Programs;
  readonly configuration: Configuration;
  readonly publisher: Publisher;

  constructor(readonly host: Host) {
    this.client = new Client(connectInPhases(host.transport));
    this.programs = new Programs(host, () => {
      this.publisher.schedule();
    });
    this.configuration = new Configuration(this.client, this.programs);
    this.publisher = new Publisher(this.client, this.programs, this.configuration, host);
  }

  /**
   * Waits for the document's settings and files and, with `needsWork`, for its program's slow work.
   * Positions in a request belong to the text at the time, so an edit meanwhile fails the request.
   * Undefined for a document that is not open, or is in neither language.
   */
  async prepare(uri: string, token: CancellationToken, needsWork = false): Promise<Subject | undefined> {
    const { programs, configuration, host } = this;
    const document = programs.documents.get(uri);
    await configuration.arrival(uri);
    for (;;) {
      await programs.readFiles();
      // Diagnostics go out ahead of an answer that may take long.
      this.publisher.flush();
      if (token.isCancellationRequested)
        throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
      if (programs.documents.get(uri) !== document)
        throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
      const subject = subjectOf(uri, programs, host.files, this.client.capabilities);
      if (!subject || !needsWork || (subject.program.analysis.work?.() ?? true)) return subject;
      await finishWork(subject.program, programs, host.clock, () => !token.isCancellationRequested);
    }
  }
}

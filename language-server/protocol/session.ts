// The state that the handlers of one connection share, and the wait that comes before each answer.
import { type CancellationToken, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { grouped } from '../../languages/common/wording';
import type { ServerHost } from '../host';
import { Background } from '../workspace/background';
import { type LanguageFinder, Programs } from '../workspace/programs';
import { MAX_FOLDERS } from '../workspace/folder-scan';
import { EditorClient } from './client';
import { withClientFiles } from './client-files';
import { Configuration } from './configuration';
import { type RequestTarget, targetOf } from './convert';
import { connectInPhases } from './phases';
import { Publisher } from './publisher';

/** What a request needs beyond its document. */
export interface RequestNeeds {
  /** The answer shows what the live check found. The check gets a head start, and is not waited for beyond that. */
  readonly check?: boolean;
  /**
   * The answer rests on other files: those that the program includes, or all the workspace's programs. A file watcher
   * can report late, so they are read again. `watched` is `all` without that re-reading where the client has
   * watchers, for requests that editors send at each move of the cursor.
   */
  readonly files?: 'included' | 'all' | 'watched';
}

export class ServerSession {
  readonly host: ServerHost;
  readonly client: EditorClient;
  readonly programs: Programs;
  readonly configuration: Configuration;
  readonly publisher: Publisher;
  private readonly background: Background;
  private hasWarnedOfSize = false;

  constructor(given: ServerHost, findLanguage: LanguageFinder) {
    const client = (this.client = new EditorClient(connectInPhases(given.transport)));
    const host = (this.host = { ...given, files: withClientFiles(given.files, client) });
    const programs = (this.programs = new Programs(host, findLanguage, () => {
      this.publisher.schedule();
    }));
    this.configuration = new Configuration(client, programs);
    this.background = new Background(programs, host.clock, {
      finished: (program, isLate) => {
        this.publisher.announceResults(program, isLate);
      },
      failed: (error) => {
        client.logFault(error);
      },
    });
    this.publisher = new Publisher(client, programs, this.configuration, this.background, host);
  }

  /**
   * Waits for the document's settings and files. Positions in a request belong to the text at the time, so an
   * edit meanwhile fails the request. Undefined for a document that is not open, or is in neither language.
   */
  async prepare(
    uri: string,
    token: CancellationToken,
    needs: RequestNeeds = {},
  ): Promise<RequestTarget | undefined> {
    const { programs, configuration, client, host } = this;
    const document = programs.documents.get(uri);
    await configuration.arrival(uri);
    // A program of a language without includes rests on its own cases only, so the workspace need not be scanned.
    const { language } = document ?? {};
    const hasIncludes = language?.includesOf !== undefined;
    if (language) await this.rereadFiles(hasIncludes || !needs.files ? needs : { files: 'included' });
    for (let started; ;) {
      await programs.reader.catchUp();
      // Diagnostics go out ahead of an answer that may take long.
      this.publisher.flush();
      if (token.isCancellationRequested)
        throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
      if (programs.documents.get(uri) !== document)
        throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
      const target = targetOf(uri, programs, host.files, client.capabilities);
      if (!target || !needs.check || target.program === started) return target;
      await this.background.start((started = target.program));
    }
  }

  private async rereadFiles({ files }: RequestNeeds): Promise<void> {
    const { client, programs } = this;
    if (client.watchesFiles && (files === undefined || files === 'watched')) return;
    if (files === 'all' || files === 'watched') await programs.reader.scan();
    programs.reader.invalidate();
    if (files !== 'all' || programs.reader.sawAllFolders || this.hasWarnedOfSize) return;
    this.hasWarnedOfSize = true;
    client.warn(
      `The workspace has over ${grouped(MAX_FOLDERS)} folders. Rename and references miss the programs in the deepest.`,
    );
  }
}

// After a change, publishes the diagnostics of each open document, and asks the client to refresh its hints and
// lenses.
import {
  CodeLensRefreshRequest,
  InlayHintRefreshRequest,
  SemanticTokensRefreshRequest,
} from 'vscode-languageserver';
import type { Diagnostic } from '../../languages/common/diagnostic';
import { grouped, plural } from '../../languages/common/wording';
import type { ServerHost } from '../host';
import type { Background } from '../workspace/background';
import type { ParsedProgram, Programs } from '../workspace/programs';
import type { EditorClient } from './client';
import type { Configuration } from './configuration';
import { type RequestTarget, targetOf } from './convert';
import { Watchers } from './watchers';

export class Publisher {
  private readonly published = new Map<string, RequestTarget>();
  private readonly watchers: Watchers;
  private isDue = false;

  constructor(
    private readonly client: EditorClient,
    private readonly programs: Programs,
    private readonly configuration: Configuration,
    private readonly background: Background,
    private readonly host: ServerHost,
  ) {
    this.watchers = new Watchers(client, host.files);
  }

  /** The short wait lets edits that have already arrived be taken together. */
  schedule(): void {
    if (this.isDue) return;
    this.isDue = true;
    this.host.clock.after(1, () => {
      if (!this.isDue) return;
      void this.programs.reader
        .catchUp()
        .catch((error: unknown) => {
          this.client.logFault(error);
        })
        .then(() => {
          this.flush();
        });
    });
  }

  /** Publishes now what was scheduled. The programs' files must have been read. */
  flush(): void {
    if (!this.isDue) return;
    this.isDue = false;
    if (this.host.transport.clientIsBehind()) return;
    try {
      this.publish();
    } catch (error) {
      this.client.logFault(error);
    }
  }

  /** For a program whose slow work has ended. `isLate` says that the client may show answers from before that. */
  announceResults(program: ParsedProgram, isLate: boolean): void {
    if (isLate) this.refresh();
    if (this.host.transport.clientIsBehind()) return;
    for (const target of this.published.values()) {
      if (target.program === program && this.hintsFor(target).length > 0) this.send(target);
    }
  }

  private publish(): void {
    const { programs, configuration } = this;
    const { connection, capabilities } = this.client;
    const uris = programs.documents.programs.map(({ uri }) => uri);
    for (const uri of this.published.keys()) {
      if (programs.documents.has(uri)) continue;
      this.published.delete(uri);
      void connection.sendDiagnostics({ uri, diagnostics: [] });
    }
    // A file that was parsed before its settings arrived would only be parsed again.
    if (uris.some((uri) => configuration.isPending(uri))) return;

    let changedFromOutside = false;
    for (const uri of uris) {
      const before = this.published.get(uri);
      const target = targetOf(uri, programs, this.host.files, capabilities);
      if (!target || before?.program === target.program) continue;
      changedFromOutside ||= before?.document === target.document;
      this.published.set(uri, target);
      if (!this.showsHints) this.startWorkFor(target);
      this.send(target);
    }
    if (changedFromOutside) this.refresh();
    this.watchers.update([...this.published.values()].map(({ program }) => program));
  }

  private send(target: RequestTarget): void {
    const {
      document: { uri, version },
      features,
      convert,
    } = target;
    const { connection, capabilities } = this.client;
    const all = [...capped(features.diagnostics()), ...this.hintsFor(target).slice(0, MAX_HINTS)];
    void connection.sendDiagnostics({
      uri,
      version: capabilities.textDocument?.publishDiagnostics?.versionSupport ? version : undefined,
      diagnostics: all.map((each) => convert.diagnostic(each)),
    });
  }

  /** What a client without inlay hints gets in their place. */
  private hintsFor({ features }: RequestTarget): Diagnostic<string>[] {
    return this.showsHints ? [] : (features.hintsAsDiagnostics?.() ?? []);
  }

  private get showsHints(): boolean {
    return this.client.capabilities.textDocument?.inlayHint !== undefined;
  }

  /**
   * A client without inlay hints sends no request that would start the background work. In a long file the work waits
   * for a pause in typing, so that errors are not held up.
   */
  private startWorkFor({ program, file }: RequestTarget): void {
    if (file.text.length <= SHORT_FILE) {
      void this.background.start(program);
      return;
    }
    this.host.clock.after(TYPING_PAUSE_MS, () => {
      if (!this.programs.isCurrent(program)) return;
      void this.background.start(program);
      this.announceResults(program, false);
    });
  }

  /** A client asks again by itself only for the document that was edited. */
  private refresh(): void {
    const { client } = this;
    const { inlayHint, codeLens, semanticTokens } = client.capabilities.workspace ?? {};
    for (const [ability, { method }] of [
      [inlayHint, InlayHintRefreshRequest],
      [codeLens, CodeLensRefreshRequest],
      [semanticTokens, SemanticTokensRefreshRequest],
    ] as const) {
      if (ability?.refreshSupport) client.logFailureOf(client.connection.sendRequest(method));
    }
  }
}

const MAX_DIAGNOSTICS = 10_000;
const MAX_HINTS = 1000;
const SHORT_FILE = 20_000;
const TYPING_PAUSE_MS = 200;

function capped(diagnostics: readonly Diagnostic<string>[]): readonly Diagnostic<string>[] {
  const next = diagnostics[MAX_DIAGNOSTICS];
  if (!next) return diagnostics;
  const rest = plural(diagnostics.length - MAX_DIAGNOSTICS, 'more problem');
  const message = `The editor shows the first ${grouped(MAX_DIAGNOSTICS)}, and leaves out at least ${rest}.`;
  return [
    ...diagnostics.slice(0, MAX_DIAGNOSTICS),
    { span: next.span, severity: 'information', code: 'limit', message },
  ];
}

import {
  CodeLensRefreshRequest,
  InlayHintRefreshRequest,
  SemanticTokensRefreshRequest,
} from 'vscode-languageserver';
import type { Diagnostic } from '../../languages/common/diagnostic';
import { grouped, plural } from '../../languages/common/wording';
import type { Host } from '../host';
import type { Programs, View } from '../workspace/programs';
import type { Client } from './client';
import type { Configuration } from './configuration';
import { subjectOf } from './convert';
import { Watchers } from './watchers';

/** Tells the client what a change did to each open document. */
export class Publisher {
  private readonly published = new Map<string, View>();
  private readonly watchers: Watchers;
  private isDue = false;

  constructor(
    private readonly client: Client,
    private readonly programs: Programs,
    private readonly configuration: Configuration,
    private readonly host: Host,
  ) {
    this.watchers = new Watchers(client, host.files);
  }

  /** The short wait lets edits that have already arrived be taken together. */
  schedule(): void {
    if (this.isDue) return;
    this.isDue = true;
    this.host.clock.after(1, () => {
      if (!this.isDue) return;
      void this.programs
        .readFiles()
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

  private publish(): void {
    const { programs, configuration } = this;
    const { connection, capabilities } = this.client;
    const uris = [...programs.documents.keys()];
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
      const subject = subjectOf(uri, programs, this.host.files, capabilities);
      if (!subject || before?.program === subject.program) continue;
      changedFromOutside ||= before?.document === subject.document;
      this.published.set(uri, subject);
      void connection.sendDiagnostics({
        uri,
        version: capabilities.textDocument?.publishDiagnostics?.versionSupport
          ? subject.document.version
          : undefined,
        diagnostics: capped(subject.features.diagnostics()).map((each) => subject.convert.diagnostic(each)),
      });
    }
    if (changedFromOutside) this.refresh();
    this.watchers.update(programs.roots);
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

import {
  CodeLensRefreshRequest,
  InlayHintRefreshRequest,
  SemanticTokensRefreshRequest,
} from 'vscode-languageserver';
import type { Diagnostic } from '../../languages/common/diagnostic';
import { messageOf } from '../../languages/common/errors';
import { grouped, plural } from '../../languages/common/wording';
import type { View } from '../workspace/workspace';
import type { Session } from './session';
import { clientIsBehind } from './transport';
import { Watchers } from './watchers';

/** Tells the client what a change did to each open document. */
export class Publisher {
  private readonly published = new Map<string, View>();
  private readonly watchers: Watchers;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly session: Session) {
    this.watchers = new Watchers(session);
  }

  /** The short wait lets edits that have already arrived be taken together. */
  schedule(): void {
    this.timer ??= setTimeout(() => {
      this.flush();
    }, 1);
  }

  /** Publishes now what was scheduled. */
  flush(): void {
    if (!this.timer) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    if (clientIsBehind()) return;
    try {
      this.publish();
    } catch (error) {
      this.session.connection.console.error(`Internal error: ${messageOf(error)}`);
    }
  }

  private publish(): void {
    const { connection, workspace, configuration, client } = this.session;
    for (const uri of this.published.keys()) {
      if (workspace.documentAt(uri)) continue;
      this.published.delete(uri);
      void connection.sendDiagnostics({ uri, diagnostics: [] });
    }
    // A file that was parsed before its settings arrived would only be parsed again.
    if (workspace.uris.some((uri) => configuration.isPending(uri))) return;

    let changedFromOutside = false;
    for (const uri of workspace.uris) {
      const [before, subject] = [this.published.get(uri), this.session.subjectAt(uri)];
      if (!subject || before?.program === subject.program) continue;
      changedFromOutside ||= before?.document === subject.document;
      this.published.set(uri, subject);
      void connection.sendDiagnostics({
        uri,
        version: client.textDocument?.publishDiagnostics?.versionSupport
          ? subject.document.version
          : undefined,
        diagnostics: capped(subject.features.diagnostics()).map((each) => subject.convert.diagnostic(each)),
      });
    }
    if (changedFromOutside) this.refresh();
    this.watchers.update();
  }

  /** A client asks again by itself only for the document that was edited. */
  private refresh(): void {
    const { session } = this;
    const { inlayHint, codeLens, semanticTokens } = session.client.workspace ?? {};
    for (const [ability, { method }] of [
      [inlayHint, InlayHintRefreshRequest],
      [codeLens, CodeLensRefreshRequest],
      [semanticTokens, SemanticTokensRefreshRequest],
    ] as const) {
      if (ability?.refreshSupport) session.logFailureOf(session.connection.sendRequest(method));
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

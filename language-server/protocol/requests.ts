// Ties each LSP request to its feature, and says what the request must wait for.
import {
  type CancellationToken,
  DocumentHighlightKind,
  type FormattingOptions,
  type InlayHint,
  LSPErrorCodes,
  ResponseError,
  type SemanticTokens,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import { editsTo } from '../../languages/common/edits';
import { requireWholeLetters } from '../../languages/common/encode';
import { UserError } from '../../languages/common/errors';
import { LIMITS } from '../../languages/common/limits';
import { emptySpan, rangeOf, type Span, textOf } from '../../languages/common/source';
import type { LinkEdits, ServerRequests } from '../custom-protocol';
import type { Features } from '../language';
import { valueAt } from '../workspace/settings';
import { codeActions } from './code-actions';
import { semanticTokens, type RequestTarget, textEdit } from './convert';
import type { RequestNeeds, ServerSession } from './session';

export function serveFeatures(session: ServerSession): void {
  const { client } = session;
  const { connection } = client;
  const { languages } = connection;
  const now = handlerMaker(session, {});
  const withCheck = handlerMaker(session, { check: true });
  const withIncludes = handlerMaker(session, { files: 'included' });
  const withAllPrograms = handlerMaker(session, { files: 'all' });
  const withCheckAndPrograms = handlerMaker(session, { check: true, files: 'watched' });

  connection.onHover(
    withCheck(({ features, file, convert }, { position }) => {
      const hover = features.hover(file.offsetAt(position));
      return hover && { range: rangeOf(hover.span), contents: convert.markup(hover.prose) };
    }),
  );
  languages.inlayHint.on(
    withCheck(({ features, file, convert }, { range, textDocument }) =>
      features
        .hints(convert.span(range))
        .slice(0, MAX_RESULTS)
        .map(({ offset, label, detail }) => {
          return {
            position: file.positionAt(offset),
            label,
            paddingLeft: true,
            data: detail && textDocument,
          };
        }),
    ),
  );
  languages.inlayHint.resolve((hint, token) => withTooltip(session, hint, token));
  connection.onCodeLens(
    withCheck(({ features, document }) =>
      features.lenses?.().map(({ span, title }) => {
        const { uri } = document;
        const command = client.askForInputCommand
          ? { title, command: client.askForInputCommand, arguments: [uri] }
          : { title, command: 'tarpit.server.showOutcome', arguments: [{ uri }] };
        return { range: rangeOf(span), command };
      }),
    ),
  );
  connection.onCodeAction(
    withCheckAndPrograms((target, params) => codeActions(target, params, client.capabilities)),
  );

  connection.onDefinition(
    withIncludes(({ features, file, convert }, { position }) => {
      const span = features.definition(file.offsetAt(position));
      return span && convert.location(span);
    }),
  );
  connection.onReferences(
    withAllPrograms(({ features, file, convert }, { position, context }) =>
      features
        .references(file.offsetAt(position))
        .filter(({ isDefinition }) => context.includeDeclaration || !isDefinition)
        .slice(0, MAX_RESULTS)
        .map(({ span }) => convert.location(span)),
    ),
  );
  connection.onDocumentHighlight(
    now(({ features, file }, { position }) =>
      features
        .highlights(file.offsetAt(position))
        .slice(0, MAX_RESULTS)
        .map(({ span, isDefinition }) => {
          return {
            range: rangeOf(span),
            kind: isDefinition ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
          };
        }),
    ),
  );
  connection.onDocumentLinks(
    now(({ features, convert }) =>
      features.links?.().map(({ span, target }) => ({ range: rangeOf(span), target: convert.uri(target) })),
    ),
  );
  connection.onDocumentSymbol(
    now(({ features, convert }) => convert.outline(features.outline?.().slice(0, MAX_RESULTS) ?? [])),
  );
  languages.semanticTokens.on(
    now(({ features, file }) => tokensIn({ file, start: 0, end: file.text.length }, features)),
  );
  languages.semanticTokens.onRange(
    now(({ features, convert }, { range }) => tokensIn(convert.span(range), features)),
  );

  connection.onCompletion(
    now(async ({ features, file, convert }, { position }) => {
      const offset = file.offsetAt(position);
      const all = (await features.completePath?.(offset)) ?? features.complete?.(offset);
      if (!all || all.length <= MAX_RESULTS) return all?.map((item) => convert.completion(item));
      const fitting = all
        .filter(({ label, replaces }) => label.startsWith(textOf({ ...replaces, end: offset })))
        .slice(0, MAX_RESULTS);
      return { isIncomplete: true, items: fitting.map((item) => convert.completion(item)) };
    }),
  );
  connection.onSignatureHelp(
    now(({ features, file, convert }, { position }) => {
      const signature = features.signature?.(file.offsetAt(position));
      return signature && convert.signature(signature);
    }),
  );
  connection.onPrepareRename(
    now(
      ({ features, file }, { position }) =>
        features.prepareRename && rangeOf(features.prepareRename(file.offsetAt(position))),
    ),
  );
  connection.onRenameRequest(
    withAllPrograms(({ features, file, convert }, { position, newName }) => {
      return features.rename && convert.workspaceEdit(features.rename(file.offsetAt(position), newName));
    }),
  );
  connection.onDocumentFormatting(
    withIncludes(async ({ features, file }, { options }) => {
      // A buffer that was never saved has no bytes to misread.
      const saved = await session.host.files
        .readBytes(file.path, LIMITS.programBytes)
        .catch(() => new Uint8Array());
      return client.unlessRefused(() => {
        const text = features.format(indentOf(options));
        requireWholeLetters(saved, file.text, text);
        return editsTo(file, text).map(textEdit);
      });
    }),
  );
  connection.onRequest(
    'tarpit/jumpTargets',
    async ({ uri }: JumpTargets['params'], token: CancellationToken): Promise<JumpTargets['result']> => {
      return (await session.prepare(uri, token))?.features.jumpTargets?.() ?? [];
    },
  );
  connection.onRequest(
    'tarpit/link',
    async ({ uri }: { uri: string }, token: CancellationToken): Promise<LinkEdits> => {
      const { edits = [], refusal } = (await session.prepare(uri, token))?.features.link?.() ?? {};
      return { edits: edits.map(textEdit), refusal };
    },
  );
}

/** Editors ask for some lists unprompted, and a program near the size limit has millions of entries. */
const MAX_RESULTS = 20_000;
const MAX_COLOURED_LENGTH = 1_000_000;

type JumpTargets = ServerRequests['tarpit/jumpTargets'];

type HandlerMaker = <Params extends { textDocument: TextDocumentIdentifier }, Result>(
  answer: (target: RequestTarget, params: Params) => Result | undefined | Promise<Result | undefined>,
) => (params: Params, token: CancellationToken) => Promise<Result | null>;

function handlerMaker(session: ServerSession, needs: RequestNeeds): HandlerMaker {
  return (answer) => async (params, token) => {
    const target = await session.prepare(params.textDocument.uri, token, needs);
    try {
      return (target && (await answer(target, params))) ?? null;
    } catch (error) {
      throw error instanceof UserError
        ? new ResponseError(LSPErrorCodes.RequestFailed, error.message)
        : error;
    }
  };
}

/** The detail can take a search, so it is made only for the hint under the mouse. */
async function withTooltip(
  session: ServerSession,
  hint: InlayHint,
  token: CancellationToken,
): Promise<InlayHint> {
  const uri = valueAt(hint.data, 'uri');
  const target = typeof uri === 'string' ? await session.prepare(uri, token, { check: true }) : undefined;
  if (!target) return hint;
  const { features, file, convert } = target;
  const here = features.hints(emptySpan(file, file.offsetAt(hint.position)));
  // A label can have changed with the progress of the live check.
  const prose = (here.find(({ label }) => label === hint.label) ?? here[0])?.detail?.();
  return prose ? { ...hint, tooltip: convert.markup(prose) } : hint;
}

function tokensIn(range: Span, features: Features): SemanticTokens | undefined {
  const end = Math.min(range.end, range.start + MAX_COLOURED_LENGTH);
  return features.roles && semanticTokens(features.roles({ ...range, end }));
}

function indentOf({ insertSpaces, tabSize }: FormattingOptions): string {
  return insertSpaces ? ' '.repeat(Math.min(Math.max(tabSize, 1), 16)) : '\t';
}

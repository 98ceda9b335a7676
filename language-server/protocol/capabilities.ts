// The capabilities that the server announces in its answer to `initialize`.
import {
  type ClientCapabilities,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { ROLES } from '../language';
import { FIX_ALL } from './code-actions';

export function serverCapabilities(
  { textDocument }: ClientCapabilities,
  commands: string[],
): ServerCapabilities {
  return {
    positionEncoding: 'utf-16',
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    inlayHintProvider: { resolveProvider: true },
    codeLensProvider: {},
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentLinkProvider: {},
    documentSymbolProvider: true,
    documentFormattingProvider: true,
    completionProvider: { triggerCharacters: ['$', ':', '/', '>'] },
    signatureHelpProvider: { triggerCharacters: ['(', ','], retriggerCharacters: [' ', ')'] },
    // The protocol allows the options of these two only for a client that says it knows them.
    renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    codeActionProvider: textDocument?.codeAction?.codeActionLiteralSupport
      ? { codeActionKinds: ['quickfix', 'refactor.rewrite', 'refactor.inline', FIX_ALL] }
      : true,
    semanticTokensProvider: {
      legend: { tokenTypes: [...ROLES], tokenModifiers: ['declaration', 'defaultLibrary'] },
      full: true,
      range: true,
    },
    executeCommandProvider: { commands },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

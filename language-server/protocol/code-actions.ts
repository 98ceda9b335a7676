// Answers `textDocument/codeAction`. An action goes out with its edit, or as a command that makes the edit once it is
// chosen.
import type { ClientCapabilities, CodeAction, CodeActionParams, Command } from 'vscode-languageserver';
import { UserError } from '../../languages/common/errors';
import type { ServerCommands } from '../custom-protocol';
import type { RequestTarget } from './convert';

export const FIX_ALL = 'source.fixAll.tarpit';

export function codeActions(
  { features, file, convert, document: { uri, version } }: RequestTarget,
  { range, context: { only } }: CodeActionParams,
  client: ClientCapabilities,
): (CodeAction | Command)[] {
  const abilities = client.textDocument?.codeAction;
  return features.actions(convert.span(range)).flatMap((action, index): CodeAction | Command | [] => {
    const { title, fixes, preferred } = action;
    const kind = action.kind === 'source.fixAll' ? FIX_ALL : action.kind;
    const isWanted = only?.some((wanted) => wanted === '' || `${kind}.`.startsWith(`${wanted}.`));
    if (!(isWanted ?? kind !== FIX_ALL)) return [];
    const argument: ServerCommands['tarpit.server.applyAction'] = { uri, version, range, index, title };
    const command = { title, command: 'tarpit.server.applyAction', arguments: [argument] };
    if (!abilities?.codeActionLiteralSupport) return command;

    const isPreferred = abilities.isPreferredSupport ? preferred : undefined;
    const literal = { title, kind, isPreferred, diagnostics: fixes && [convert.diagnostic(fixes)] };
    // An editor that fixes all on saving needs the edit at once, and must not be stopped by a refusal.
    if (kind !== FIX_ALL && (action.isCostly || file.text.length > MAX_EAGER_LENGTH))
      return { ...literal, command };
    try {
      return { ...literal, edit: convert.workspaceEdit(action.edits()) };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (kind === FIX_ALL && !abilities.disabledSupport) return [];
      // Editors hide a disabled quick fix. As a command, it can be chosen and then says why it refuses.
      const canDisable = abilities.disabledSupport && kind !== 'quickfix';
      return canDisable ? { ...literal, disabled: { reason: error.message } } : { ...literal, command };
    }
  });
}

/** Editors ask at each move of the cursor. In a longer file, an edit is made only once it is chosen. */
const MAX_EAGER_LENGTH = 50_000;

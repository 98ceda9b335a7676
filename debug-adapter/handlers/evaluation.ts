import type { DebugProtocol } from '@vscode/debugprotocol';
import { commandsOf, performCommand } from '../../debugger/console/commands';
import { compileWatch } from '../../debugger/roles/watches';
import { spellings } from '../../languages/common/evaluate';
import { checkFrame } from '../protocol/addresses';
import type { Handlers } from '../protocol/messages';
import type { Session } from '../session/session';
import { expansionOf, formatOf, typeOf } from './inspection';

const MAX_COMPLETIONS = 1000;

export function evaluationHandlers(session: Session): Handlers<'evaluate' | 'completions'> {
  return {
    evaluate({ expression, context, frameId, format }) {
      checkFrame(frameId);
      const { execution } = session;
      // A watch or a hover is evaluated again and again, so it must never change anything.
      const result = (context ?? 'repl') === 'repl' ? performCommand(expression, execution) : undefined;
      if (result !== undefined) return { result, variablesReference: 0 };
      const watch = compileWatch(expression, execution.debuggee.watches);
      if (context === 'clipboard') return { result: watch.plain(), variablesReference: 0 };
      if (context === 'watch' && watch.keep?.()) session.reporter.invalidate();
      const item = { ...watch.show(formatOf(format)), name: expression };
      const expansion =
        execution.state === 'running' ? { variablesReference: 0 } : expansionOf(session, item);
      return { result: item.value, type: typeOf(session, item), ...expansion };
    },

    completions({ text, line, column }) {
      const { client, execution } = session;
      const typed = text.split(/\r\n?|\n/)[line === undefined ? 0 : client.toPosition(line).line] ?? '';
      const before = typed.slice(0, client.toCharacter(column));
      const prefix = /[\p{L}\p{M}\p{N}_#.]*$/u.exec(before.slice(-200))?.[0] ?? '';
      const startsLine = before.trimStart() === prefix;
      const items: DebugProtocol.CompletionItem[] = [
        ...(startsLine ? commandsOf(execution) : []).map(({ name, help }) => ({
          label: name,
          detail: help,
          type: 'keyword' as const,
        })),
        ...spellings(execution.debuggee.watches.names).map(completionOf),
        ...execution.debuggee.watches.vocabulary().map((label) => ({ label, type: 'value' as const })),
      ];
      const matching = items.filter(({ label }) => label.toLowerCase().startsWith(prefix.toLowerCase()));
      const replaced = { start: client.toColumn(before.length - prefix.length), length: prefix.length };
      return {
        targets: matching.slice(0, MAX_COMPLETIONS).map((item) => ({ ...item, ...replaced })),
      };
    },
  };
}

function completionOf(spelling: string): DebugProtocol.CompletionItem {
  const label = spelling.replace(/[[(].*/, '');
  if (label === spelling) return { label, type: 'variable' };
  const text = spelling.replace(/\[0\]$/, '[]').replace('…', '');
  const selectionStart = label.length + (text.length - label.length) / 2;
  return {
    label,
    text,
    detail: spelling,
    selectionStart,
    type: text.endsWith(')') ? 'function' : 'variable',
  };
}

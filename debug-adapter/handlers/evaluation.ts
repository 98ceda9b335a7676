// Watches, hovers and the Debug Console, with its completions.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { completeConsoleLine } from '../../debugger/console/completions';
import type { Reloaded } from '../../debugger/places/same-place';
import { compileWatch } from '../../debugger/roles/watches';
import type { Task } from '../../debugger/time/task';
import { shorten, visible } from '../../languages/common/wording';
import { checkFrame } from '../protocol/addresses';
import type { Handlers } from '../protocol/messages';
import { withProgress } from '../session/progress';
import type { Reloader } from '../session/reloader';
import type { AdapterSession } from '../session/session';
import { childrenReferenceOf, formatOf, typeOf } from '../session/variables';

export function evaluationHandlers(
  session: AdapterSession,
  reloader: Reloader,
): Handlers<'evaluate' | 'completions'> {
  return {
    *evaluate({ expression, context, frameId, format, buffers, unreadable }, seq) {
      checkFrame(frameId);
      const { execution } = session;
      const reload = (): Task<Reloaded> => reloader.reload({ buffers, unreadable });
      // A watch or a hover is evaluated again and again, so it must never change anything.
      const command =
        (context ?? 'repl') === 'repl' ? session.commandLine.perform(expression, { reload }) : undefined;
      if (command) {
        const reply = yield* withProgress(session, seq, visible(shorten(expression.trim(), 60)), command);
        return { result: reply.value, ...childrenReferenceOf(session, { ...reply, name: expression }) };
      }
      const watch = compileWatch(expression, execution.debuggee.watches);
      if (context === 'clipboard') return { result: watch.copy(), variablesReference: 0 };
      if (context === 'watch' && watch.keep?.()) session.reporter.invalidate();
      const item = { ...watch.show(formatOf(format)), name: expression };
      const expansion =
        execution.state === 'running' ? { variablesReference: 0 } : childrenReferenceOf(session, item);
      return { result: item.value, type: typeOf(session, item), ...expansion };
    },

    completions({ text, line, column }) {
      const { client, commandLine, execution } = session;
      const typed = text.split(/\r\n?|\n/)[line === undefined ? 0 : client.toPosition(line).line] ?? '';
      const cursor = Math.min(client.toCharacter(column), typed.length);
      const { items, start, end } = completeConsoleLine(
        typed,
        cursor,
        commandLine.commands,
        execution.debuggee.watches,
      );
      // VS Code counts `start` from 0, and `length` back from the cursor.
      const replaced = client.isVsCode
        ? { start, length: cursor - start }
        : { start: client.toColumn(start), length: end - start };
      const targets = items.map(
        ({ kind, cursor: selectionStart, ...item }): DebugProtocol.CompletionItem => ({
          ...item,
          ...replaced,
          type: kind,
          selectionStart,
        }),
      );
      return { targets };
    },
  };
}

import type { DebugProtocol } from '@vscode/debugprotocol';
import { spellings } from '../../languages/common/evaluate';
import type { Handlers } from '../protocol/messages';
import type { Session } from '../session';
import type { ConsoleCommand } from '../target';
import { compileWatch, evaluateNumber } from '../watches';
import { checkFrame, expansionOf, formatOf, typeOf } from './inspection';
import { travelToStep } from './movement';

const MAX_COMPLETIONS = 1000;

export function consoleHandlers(session: Session): Handlers<'evaluate' | 'completions'> {
  return {
    evaluate({ expression, context, frameId, format }) {
      checkFrame(frameId);
      const { execution } = session;
      const [, word, argument = ''] = /^\s*(\S+)\s*(.*?)\s*$/s.exec(expression) ?? [];
      // A watch or a hover is evaluated again and again, so it must never change anything.
      const command =
        (context ?? 'repl') === 'repl' ? commandsOf(session).find(({ name }) => name === word) : undefined;
      if (command) {
        const result = command.perform(argument, (edit) => {
          const { machine } = execution.target.run;
          const { end } = machine;
          execution.edit(edit);
          // An assumption starts a stuck proof on its next pass, so the frame and the reason to stop are gone.
          if (machine.end !== end)
            execution.pauseAt({ event: { reason: 'goto', description: 'Paused after the edit' } });
          session.invalidate();
        });
        return { result, variablesReference: 0 };
      }
      const watch = compileWatch(expression, execution.target);
      if (context === 'clipboard') return { result: watch.plain(), variablesReference: 0 };
      if (context === 'watch' && watch.keep?.()) session.invalidate();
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
        ...(startsLine ? commandsOf(session) : []).map(({ name, help }) => ({
          label: name,
          detail: help,
          type: 'keyword' as const,
        })),
        ...spellings(execution.target.names).map(completionOf),
        ...execution.target.vocabulary().map((label) => ({ label, type: 'value' as const })),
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

function commandsOf(session: Session): readonly ConsoleCommand[] {
  const { target } = session.execution;
  const commands: ConsoleCommand[] = [
    ...target.commands,
    {
      name: 'goto',
      usage: 'goto STEP',
      help: 'Travels to a step number, such as goto 100 or goto steps - 10.',
      perform(argument) {
        const step = evaluateNumber(argument, target.names);
        travelToStep(session, step);
        return `Going to step ${step}.`;
      },
    },
    {
      name: 'help',
      usage: 'help',
      help: 'Shows this.',
      perform: () =>
        [
          ...commands.map(({ usage, help }) => `${usage.padEnd(20)}${help}`),
          `Anything else is a watch: ${spellings(target.names).join(', ')}.`,
          `Watches take arithmetic, comparisons, && || ! and literals such as 'A', 0x41 and "text".`,
          ...(target.specialWatch ? ['A pattern such as Sum(?) lists the theorems that match it.'] : []),
        ].join('\n'),
    },
  ];
  return commands;
}

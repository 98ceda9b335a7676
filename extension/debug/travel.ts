import * as vscode from 'vscode';
import type { ItemAddress, KnownRun } from '../../debug-adapter/custom-protocol';
import { command } from '../commands';
import { formatCount } from '../numbers';
import type { ItemContext } from './item-context';
import { ask, type Sessions } from './sessions';

export function registerTravelCommands(sessions: Sessions): vscode.Disposable[] {
  return [
    // VS Code has these two on its toolbar only, with no key and no entry in the Command Palette.
    ...['stepBack', 'reverseContinue'].map((name) =>
      command(name, () => vscode.commands.executeCommand(`workbench.action.debug.${name}`)),
    ),

    command('goToStep', async (given: unknown) => {
      const session = sessions.requirePaused();
      const step =
        typeof given === 'number' ? given : await askForStep(session, sessions.stateOf(session)?.run);
      if (step !== undefined) await ask(session, 'tarpit/goToStep', { step });
    }),

    command('goToOrigin', async (item?: ItemContext) => {
      const session = sessions.requirePaused(item?.sessionId);
      await ask(session, 'tarpit/goToOrigin', await addressOf(session, item));
    }),
  ];
}

/** With no item, as from the Command Palette, it is the top of the stack or the newest theorem. */
export async function addressOf(
  session: vscode.DebugSession,
  item?: ItemContext,
): Promise<ItemAddress | { character: number }> {
  if (item && 'character' in item) return { character: item.character };
  if (item) return { variablesReference: item.container.variablesReference, name: item.variable.name };
  const picture = await ask(session, 'tarpit/picture', { start: 0, count: 1 });
  const newest = picture.language === 'tntnt' ? picture.shown : picture.rows[0];
  if (!newest) throw new Error('The stack is empty.');
  return newest.address;
}

async function askForStep(session: vscode.DebugSession, run?: KnownRun): Promise<number | undefined> {
  const { steps, furthestStep } = await ask(session, 'tarpit/picture', { start: 0, count: 0 });
  const parse = (text: string): number | undefined => {
    const [, sign, digits] = /^([+-]?)(\d+)$/.exec(text.replace(/[\s,_]/g, '')) ?? [];
    const step = sign ? steps + Number(`${sign}${digits ?? ''}`) : Number(digits);
    return Number.isSafeInteger(step) && step >= 0 ? step : undefined;
  };
  const typed = await vscode.window.showInputBox({
    title: 'Go to Step',
    value: String(steps),
    prompt:
      run?.state === 'ends'
        ? `This is step ${formatCount(steps)} of ${formatCount(run.steps)}.`
        : `This is step ${formatCount(steps)}, and the run goes on past ${formatCount(run?.steps ?? furthestStep)}.`,
    validateInput: (text) =>
      parse(text) === undefined ? 'Type a step from 0 up, or a distance such as +10 or -10.' : undefined,
  });
  return typed === undefined ? undefined : parse(typed);
}

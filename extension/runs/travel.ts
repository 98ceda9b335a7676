// The commands that move a run through time.
import * as vscode from 'vscode';
import type { Thing } from '../../debug-adapter/custom-protocol';
import { grouped } from '../../languages/common/wording';
import { rowsOf } from '../../view/client/rows';
import { command } from '../commands';
import type { EditorRun } from '../editor-run';
import { type MenuTarget, thingOf } from './menu-target';
import type { Runs } from './runs';

export function registerTravelCommands(runs: Runs): vscode.Disposable[] {
  return [
    // VS Code has these two on its toolbar only, with no key and no entry in the Command Palette.
    ...['stepBack', 'reverseContinue'].map((name) =>
      command(name, () => vscode.commands.executeCommand(`workbench.action.debug.${name}`)),
    ),

    command('goToStep', async (given: unknown) => {
      const run = runs.requirePaused();
      const step = typeof given === 'number' ? given : await askForStep(run);
      if (step !== undefined) await run.ask('tarpit/goToStep', { step });
    }),

    command('goToOrigin', async (menu?: MenuTarget) => {
      const run = runs.requirePaused(menu?.sessionId);
      await run.ask('tarpit/goToOrigin', await thingMeant(run, menu));
    }),
  ];
}

/** With no menu, as from the Command Palette, it is the top of the stack or the newest theorem. */
export async function thingMeant(run: EditorRun, menu?: MenuTarget): Promise<Thing> {
  if (menu) return thingOf(menu);
  const { rows, newest = rows[0] } = rowsOf(await run.ask('tarpit/picture', { start: 0, count: 1 }));
  if (!newest) throw new Error('The stack is empty.');
  return newest.address;
}

async function askForStep(run: EditorRun): Promise<number | undefined> {
  const { steps, furthestStep } = await run.ask('tarpit/picture', { start: 0, count: 0 });
  const { known } = run.state;
  const parse = (text: string): number | undefined => {
    const [, sign, digits] = /^([+-]?)(\d+)$/.exec(text.replace(/[\s,_]/g, '')) ?? [];
    const step = sign ? steps + Number(`${sign}${digits ?? ''}`) : Number(digits);
    return Number.isSafeInteger(step) && step >= 0 ? step : undefined;
  };
  const typed = await vscode.window.showInputBox({
    title: 'Go to Step',
    value: String(steps),
    prompt:
      known?.state === 'ends'
        ? `This is step ${grouped(steps)} of ${grouped(known.steps)}.`
        : `This is step ${grouped(steps)}, and the run goes on past ${grouped(known?.steps ?? furthestStep)}.`,
    validateInput: (text) =>
      parse(text) === undefined ? 'Type a step from 0 up, or a distance such as +10 or -10.' : undefined,
  });
  return typed === undefined ? undefined : parse(typed);
}

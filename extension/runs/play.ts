// The commands that play a run, and that choose how it is shown.
import * as vscode from 'vscode';
import { changeSpeed, describeSpeed, playOrPause, SPEEDS } from '../../view/client/player';
import { command } from '../commands';
import type { Preferences } from './preferences';
import type { Runs } from './runs';

export function registerPlayCommands(runs: Runs, preferences: Preferences): vscode.Disposable[] {
  return [
    command('play', () => playOrPause(runs.require(), preferences.get('playSpeed'))),

    command('setPlaySpeed', async (given: unknown) => {
      const speed = SPEEDS.find((each) => each === given) ?? (await pickSpeed(preferences.get('playSpeed')));
      if (speed === undefined) return;
      preferences.set('playSpeed', speed);
      await changeSpeed(runs.current, speed);
    }),

    command('toggleHex', async () => {
      preferences.set('hex', !preferences.get('hex'));
      for (const run of runs.sessions.all) await run.ask('tarpit/refresh', undefined);
    }),
  ];
}

async function pickSpeed(present: number): Promise<number | undefined> {
  const choices = SPEEDS.map((speed) => ({ label: describeSpeed(speed), speed }));
  const options = { title: 'Play Speed', placeHolder: `Now ${describeSpeed(present)}` };
  return (await vscode.window.showQuickPick(choices, options))?.speed;
}

// What the view's buttons do, and the commands that lead from the live run to the debugger and from an old text to the new.
import * as vscode from 'vscode';
import type { AdapterLauncher } from '../../view/client/adapter-link';
import { playOrPause } from '../../view/client/player';
import type { HostCommand } from '../../view/client/status';
import { command } from '../commands';
import { launch } from '../debug/launch';
import { sourceColumnFor } from '../documents';
import type { Preferences } from './preferences';
import type { Runs } from './runs';
import { saveRunAsCase } from '../testing/save-case';
import type { DocumentRun } from '../live/document-run';
import type { EditorServices } from '../live/program-reader';

export interface CommandServices extends EditorServices {
  readonly runs: Runs;
  readonly preferences: Preferences;
  readonly host: AdapterLauncher;
}

export function registerLiveCommands(runs: Runs): vscode.Disposable[] {
  return [
    command('debugFromHere', async () => {
      const { document, live } = requireLive(runs);
      const { step } = await live.ask('tarpit/cursor', undefined);
      const { dialect, maxSteps } = live.launch ?? {};
      await launch(document, { stopAtStep: step, dialect, maxSteps });
    }),

    // F5 in the view. VS Code chooses the debugger by the active editor, so the program becomes that first.
    command('startShown', async () => {
      const { document } = requireLive(runs);
      await vscode.window.showTextDocument(document, sourceColumnFor(document.uri));
      await vscode.commands.executeCommand('workbench.action.debug.start');
    }),

    command('reload', async () => {
      const { active } = runs.sessions;
      if (!active) throw new Error('Start debugging an NTFJ or TNTNT program first.');
      const { note } = await active.ask('tarpit/reload', {});
      if (note) vscode.window.setStatusBarMessage(note, STATUS_MS);
    }),
  ];
}

const STATUS_MS = 10_000;

export function performForView(asked: HostCommand, services: CommandServices): unknown {
  const { runs, preferences, inputs, linker, host } = services;
  switch (asked.kind) {
    case 'playOrPause':
      return runs.current && playOrPause(runs.current, preferences.get('playSpeed'));
    case 'setSpeed':
      return vscode.commands.executeCommand('tarpit.setPlaySpeed', asked.speed);
    case 'debugFromHere':
    case 'reload':
      return vscode.commands.executeCommand(`tarpit.${asked.kind}`);
    case 'goToVisit':
      return requireLive(runs).live.goToVisit(asked.which);
    case 'share':
      return vscode.commands.executeCommand('tarpit.shareMoment');
    case 'resize':
      preferences.set('paneSizes', asked.sizes);
      return undefined;
    case 'setInput':
      return inputs.set(requireLive(runs).document.uri, asked.input);
    case 'showCase':
      return requireLive(runs).live.showCase(asked.index);
    case 'link':
      return linker.link(requireLive(runs).document);
    case 'runInclude':
      if (runs.live?.include) runs.follower.follow(runs.live.include);
      return undefined;
    case 'saveCase': {
      const { document, live } = requireLive(runs);
      return live.launch && saveRunAsCase(document.uri, live.launch, { host, linker, isQuiet: true });
    }
  }
}

function requireLive({ live }: Runs): DocumentRun {
  if (!live) throw new Error('Open an NTFJ or TNTNT program, and run "Tarpit: Show the Run" first.');
  return live;
}

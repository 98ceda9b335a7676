import { cpSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, inject } from 'vitest';
import { CACHE } from '../../scripts/project.mjs';
import { User } from '../../scripts/vscode/user.mjs';
import { openWindow } from '../../scripts/vscode/window.mjs';
import { folderWith, ROOT } from '../support/files';

/**
 * Opens one window for a file of tests, with the packaged extension installed outside the checkout and no Node on
 * PATH. `at` gives the paths of the examples and of `files`. No folder is open unless `folder` names one.
 */
export function installedWindow(
  files: Record<string, string>,
  { folder, open = openWindow, ...options }: Options = {},
) {
  const at = folderWith(files);
  const window = { at, vsix: inject('packaged').vsix, user: undefined as User };
  let close: () => Promise<void>;

  beforeAll(async () => {
    cpSync(path.join(ROOT, 'examples'), at(), { recursive: true });
    const opened = await open({
      ...inject('packaged'),
      folder: folder && at(folder),
      env: { PATH: '' },
      // A laptop's screen, on which all of the view must be in sight.
      pageOptions: { viewport: { width: 1440, height: 820 } },
      ...options,
    });
    close = opened.close;
    window.user = new User(opened.page);
    if (!options.askForTrust) await window.user.waitsForStartUp();
  });

  afterEach(async ({ task }) => {
    const { user } = window;
    if (task.result?.state === 'fail') {
      const picture = path.join(CACHE, 'failures', `${task.name.replace(/\W+/g, '-')}.png`);
      mkdirSync(path.dirname(picture), { recursive: true });
      await user.page.screenshot({ path: picture });
      console.error(`The window at the failure: ${picture}`);
    }
    await user.press('Escape');
    await user.stopDebugging();
  });

  afterAll(() => close?.());
  return window;
}

interface Options {
  readonly open?: typeof openWindow;
  readonly folder?: string;
  readonly askForTrust?: boolean;
  readonly settings?: Record<string, unknown>;
}

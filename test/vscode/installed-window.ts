import { cpSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, inject } from 'vitest';
import { CACHE } from '../../scripts/project.mjs';
import { User } from '../../scripts/vscode/user.mjs';
import { openWindow, stopPainting } from '../../scripts/vscode/window.mjs';
import { folderWith, ROOT } from '../support/files';

/** What moves by itself would keep the browser drawing frames. */
const STILL = { 'workbench.reduceMotion': 'on', 'editor.cursorBlinking': 'solid' };

let user: User;

/**
 * Opens one window for a group of tests, with the packaged extension installed outside the checkout and no Node on
 * PATH. Its tests are those that follow, and those of each `topic`: a window takes longer to start than most take to run.
 */
export function installedWindow({ folder, open = openWindow, settings, ...options }: Options = {}) {
  let close: () => Promise<void>;
  let paint: () => Promise<void>;

  beforeAll(async () => {
    const opened = await open({
      ...inject('packaged'),
      folder,
      env: { PATH: '' },
      settings: { ...STILL, ...settings },
      // A laptop's screen, on which all of the view must be in sight.
      pageOptions: { viewport: { width: 1440, height: 820 } },
      ...options,
    });
    close = opened.close;
    user = new User(opened.page);
    paint = await stopPainting(opened.page);
    if (!options.askForTrust) await user.waitsForStartUp();
  });

  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail') {
      const picture = path.join(CACHE, 'failures', `${task.name.replace(/\W+/g, '-')}.png`);
      mkdirSync(path.dirname(picture), { recursive: true });
      await paint();
      await user.page.screenshot({ path: picture });
      console.error(`The window at the failure: ${picture}`);
    }
    await user.press('Escape');
    await user.stopDebugging();
  });

  afterAll(() => close?.());
}

/** A folder with the examples and `files`, whose paths `at` gives, and the user of the window that is open. */
export function topic(files: Record<string, string>) {
  const at = folderWith(files);
  cpSync(path.join(ROOT, 'examples'), at(), { recursive: true });
  return {
    at,
    get user() {
      return user;
    },
  };
}

interface Options {
  readonly open?: typeof openWindow;
  /** The workspace. By default there is none. */
  readonly folder?: string;
  readonly askForTrust?: boolean;
  readonly settings?: Record<string, unknown>;
}

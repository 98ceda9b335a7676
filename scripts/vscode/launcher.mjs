#!/usr/bin/env node
// Stands in for the desktop executable that @vscode/test-electron starts, so that one suite runs on both.
import { main } from '../project.mjs';
import { openWindow } from './window.mjs';

const SUITE_TIMEOUT = 15 * 60_000;
/** The server is installed without them. It complains, but needs none of them here. */
const MISSING_NATIVE_PARTS = /spdlog|ripgrep|native-watchdog/;

await main(async () => {
  const args = process.argv.slice(2);
  const flag = (name) => args.find((arg) => arg.startsWith(`--${name}=`))?.slice(name.length + 3);
  let finish;
  const finished = new Promise((resolve) => (finish = resolve));
  const fail = (reason) => finish({ code: 1, reason });
  setTimeout(fail, SUITE_TIMEOUT, 'The suite did not finish.').unref();

  const { close } = await openWindow({
    folder: args.find((arg) => !arg.startsWith('-')),
    developmentPath: flag('extensionDevelopmentPath'),
    testsPath: flag('extensionTestsPath'),
    async beforeLoad(page) {
      await page.exposeFunction('codeAutomationLog', (_level, parts) => {
        if (!MISSING_NATIVE_PARTS.test(parts.join(' '))) console.log(...parts);
      });
      await page.exposeFunction('codeAutomationExit', (code) => finish({ code }));
      page.on('crash', () => fail('The browser crashed.'));
      page.on('close', () => fail('The browser closed.'));
    },
  });
  const { code, reason } = await finished;
  await close();
  if (reason) throw new Error(reason);
  process.exitCode = code;
});

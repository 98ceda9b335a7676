import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { runInBrowser } from '../scripts/vscode/run-suite.mjs';
import { ensureWebBuild } from '../scripts/vscode/web-build.mjs';
import { endSession, here, medians, ms, nextStop, startSession, timed, times } from './measure.mjs';
import { ntfjWorkloads } from './ntfj.mjs';

/** Each time is from the adapter's start to its pause at the program's end. */
export async function* browserRows({ runs }) {
  const { name, program, steps } = ntfjWorkloads()[0];
  ensureWebBuild();
  const time = await medians(runs, {
    async browser() {
      const result = await runInBrowser(here('browser-probe.mjs'), {
        argument: readFileSync(program, 'utf8'),
      });
      assert.equal(result.steps, String(steps));
      return result.milliseconds;
    },
    async desktop() {
      let session;
      const milliseconds = await timed(async () => {
        session = await startSession({ program, stopAtEnd: true });
        await nextStop(session, 'end');
      });
      assert.equal(await session.watch('steps'), String(steps));
      await endSession(session);
      return milliseconds;
    },
  });
  const ratio = time.browser / time.desktop;
  yield {
    work: `\`${name}\` in VS Code's browser build, against the desktop adapter`,
    result: `${ms(time.browser)}, ${times(ratio)}`,
    goal: 'at most 1.5×',
    met: ratio <= 1.5,
  };
}

import path from 'node:path';
import { expect, inject, test } from 'vitest';
import { runInBrowser, runInVsCode } from '../../../scripts/vscode/run-suite.mjs';
import { ROOT } from '../../support/files';

test.each([
  ["VS Code's extension host", runInVsCode],
  ["VS Code's browser build", runInBrowser],
])('the suite passes in %s', async (_, runThere) => {
  const { passed, failures } = await runThere(
    path.join(ROOT, 'test', 'vscode', 'suite', 'index.ts'),
    inject('packaged'),
  );
  expect(failures, failures.join('\n\n')).toEqual([]);
  expect(passed).toBeGreaterThan(0);
});

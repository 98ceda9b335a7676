import path from 'node:path';
import { expect, test } from 'vitest';
import { runInVsCode } from '../../scripts/vscode/run-suite.mjs';
import { ROOT } from '../support/files';

test("the suite passes in VS Code's extension host", async () => {
  const { passed, failures } = await runInVsCode(path.join(ROOT, 'test', 'vscode', 'suite', 'index.ts'));
  expect(failures).toEqual([]);
  expect(passed).toBeGreaterThan(0);
});

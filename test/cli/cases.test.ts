import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { tarpit } from '../support/command';
import { folderWith, ROOT } from '../support/files';

// TARPIT_CASES names a file of NTFJ cases to run in place of the project's own.
const suites = process.env.TARPIT_CASES
  ? [['ntfj', process.env.TARPIT_CASES]]
  : ['ntfj', 'tntnt'].map((language) => [language, path.join(ROOT, 'test', 'cases', `${language}.json`)]);

describe.each(suites)('%s cases', (language, file) => {
  test.each(JSON.parse(readFileSync(file, 'utf8')))('$name', (each) => {
    const at = folderWith({ [`main.${language}`]: each.source, ...each.files });
    const flags = [
      Array.isArray(each.input) ? `--input-values=${each.input}` : `--input=${each.input ?? ''}`,
      ...(each.dialect ? ['--dialect', each.dialect] : []),
      ...(each.maxSteps ? ['--max-steps', String(each.maxSteps)] : []),
    ];
    const { status, stdout } = tarpit(['run', at(`main.${language}`), '--json', ...flags]);
    const result = JSON.parse(stdout);
    if (each.expect.error) {
      expect(result.errors.map(({ code }) => code)).toContain(each.expect.error);
      expect(status).toBe(1);
    } else {
      expect(result).toMatchObject(each.expect);
      expect(status).toBe(each.expect.end === 'halted' ? 0 : 3);
    }
  });
});

import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { tarpit } from '../support/command';
import { tntnt } from '../support/debugger';
import { folderWith } from '../support/files';
import { SAVED_FORMS, TYPED_FORMS } from '../support/saved-forms';

const MAIN = 'Prog ré.TNTNT';
const PROOF = {
  [MAIN]: '// Šé\n$i:my lib\\clé.tntnt;\n  Café\n',
  'my lib/clé.tntnt': 'Imp(Šum,  Café)\n',
  'input.txt': 'Šum\n',
};

describe.each(Object.entries({ ...SAVED_FORMS, ...TYPED_FORMS }))('with %s', (_, save) => {
  const files = Object.fromEntries(Object.entries(PROOF).map(([name, text]) => [name, save(text)]));

  test('the command proves the same theorems', () => {
    const at = folderWith(files);
    const { theorems, end } = JSON.parse(
      tarpit(['run', at(MAIN), '--input-file', at('input.txt'), '--json']).stdout,
    );
    expect([end, ...theorems.slice(1)]).toEqual(['halted', 'Šum', 'Imp(Šum,Café)', 'Café']);
  });

  test('the debugger stops on the same line', async () => {
    const at = folderWith(files);
    const session = await tntnt('', { launch: { program: at(MAIN), inputFile: at('input.txt') } });
    await session.setBreakpoints([{ line: 3 }], at(MAIN));
    expect(await session.move('continue')).toMatch(/^breakpoint Prog ré.TNTNT:3:[23]$/);
    expect(await session.watch('Imp(Šum,?)')).toBe('1 theorem: Imp(Šum,Café)');
  });
});

test.each(Object.entries(SAVED_FORMS))(
  'with %s, an NTFJ program and its input file mean the same',
  (_, save) => {
    // In the original dialect this jumps to character 3, so it depends on how the text before it is counted.
    const at = folderWith({ 'cat.NTFJ': save('é\n (*~~~~~~##@^)\n'), 'input.txt': save('Šé\nb\n') });
    const result = tarpit(['run', at('cat.NTFJ'), '--dialect', 'original', '--input-file', at('input.txt')]);
    expect(result).toEqual({ status: 0, stdout: 'Šé\nb\n', stderr: '' });
  },
);

test('a column counts an emoji as two', () => {
  const at = folderWith({ 'a.ntfj': '😀)' });
  expect(JSON.parse(tarpit(['check', at('a.ntfj'), '--json']).stdout)).toMatchObject([
    { column: 3, endColumn: 4 },
  ]);
});

// Windows lets only administrators link a file.
test.runIf(process.platform !== 'win32')(
  'a linked program finds its includes, and a cycle through a link is one',
  () => {
    const at = folderWith({ 'real/a.tntnt': '$i:b.tntnt;', 'real/b.tntnt': 'B', 'c.tntnt': '$i:d.tntnt;' });
    symlinkSync(at('real/a.tntnt'), at('a.tntnt'));
    symlinkSync(at('c.tntnt'), at('d.tntnt'));
    expect(tarpit(['run', at('a.tntnt')]).stdout).toBe('0\n');
    expect(tarpit(['check', at('c.tntnt')]).stdout).toContain('cycle');
  },
);

import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ntfj, tntnt } from '../support/debugger';

describe('Set Value', () => {
  async function setTop(before: number, value: string) {
    const session = await ntfj('$', { launch: { input: [before] } });
    const { variablesReference } = await session.scope();
    return parseInt((await session.request('setVariable', { variablesReference, name: '[0]', value })).value);
  }

  test.each([
    [72, "105 'H' 01001000", 105],
    [72, "72 'i' 01001000", 105],
    [72, "72 'H' 01101001", 105],
    [72, "105 'i' 01001000", 105],
    [72, "0x48 'H' 1101001", 105],
    [72, "72 'H' 01001000", 72],
    [72, '01101001', 105],
    [72, "72 '\\''", 39],
    [1, "1 '😀' 00000001", 0x1f600],
    [-2, `-2 ${'1'.repeat(32)}`, -1],
    [32, "32 ' ' 00100001", 33],
  ])('%d typed over as %s is %d', async (before, typed, after) => {
    expect(await setTop(before, typed)).toBe(after);
  });

  test.each([
    ["73 'i' 01001000", "`73` is 73, but `'i'` is 105"],
    ["72 'i' 01001001", "`'i'` is 105, but `01001001` is 73"],
    ["72 'Hi' 01001000", 'is not a number'],
    [`72 'H' ${'1'.repeat(33)}`, '32-bit'],
  ])('%s is refused', async (typed, why) => {
    await expect(setTop(72, typed)).rejects.toThrow(why);
  });
});

describe('Copy Value', () => {
  const copy = (session, expression: string) => session.watch(expression, { context: 'clipboard' });

  test('gives the whole of any theorem: long, a name that is also a watch, or expired', async () => {
    const long = `${'Long(a,'.repeat(2500)}a${')'.repeat(2500)}`;
    const session = await tntnt(`$t(1) Imp(${long},loop)\nloop\nNever`, { launch: { input: long } });
    await session.moves('next', 2);
    const [, input, proved] = await session.children(await session.scope());
    const premise = (await session.children(proved)).find(({ name }) => name === 'premise 1');
    const copies = await Promise.all(
      [input, proved, premise].map(({ evaluateName }) => copy(session, evaluateName)),
    );
    expect(copies).toEqual([long, 'loop', `Imp(${long},loop)`]);
  });

  test('gives every match of a pattern', async () => {
    const session = await tntnt('$n:S:Z;\nN($c)\nNever', { launch: { stopOnEntry: false, maxSteps: 300 } });
    expect(await copy(session, 'N(?)')).toBe(Array.from({ length: 150 }, (_, n) => `N(${n})`).join(', '));
  });

  test('says where a limit cuts it', async () => {
    const doubling = await tntnt('P($a,$a)\nNever', { launch: { stopOnEntry: false, maxSteps: 50 } });
    expect((await copy(doubling, 'P(?,?)')).slice(-100)).toMatch(
      /…\n\[cut at the limit of 16,777,216 characters, in theorem/,
    );
    const printing = await ntfj(':*~^', { launch: { input: 'x', stopOnEntry: false, maxSteps: 400_000 } });
    expect(await copy(printing, 'output')).toBe(
      `[the last 65,536 of 100,000 characters: the limit]\n${'x'.repeat(65_536)}`,
    );
  });
});

describe('a completion replaces the whole word', () => {
  /** `|` is the cursor. Gives the line after each completion, as the protocol says to apply it. */
  async function completed(session, line: string) {
    const text = line.replace('|', '');
    const { targets } = await session.request('completions', { text, column: line.indexOf('|') + 1 });
    return targets.map(
      ({ label, start, length }) => text.slice(0, start - 1) + label + text.slice(start - 1 + length),
    );
  }

  test.each([
    ['why Is-r|', ['why Is-red']],
    ['why Is-r|ose', ['why Is-red']],
    ['why F(#f|', ['why F(#f-1']],
    ['why 𝔸|', ['why 𝔸b']],
    ['steps-lo|', ['steps-loop']],
    ['output.le|', ['output.length']],
  ])('%s', async (line, lines) => {
    expect(await completed(await tntnt('And(Is-red,And(Rose,And(𝔸b,#f-1(Rose))))'), line)).toEqual(lines);
  });

  test('also as VS Code reads it: `start` from 0, and `length` back from the cursor', async () => {
    const session = await ntfj('#', { initialize: { clientID: 'vscode' } });
    const { targets } = await session.request('completions', { text: '1 + dep', column: 8 });
    expect(targets).toMatchObject([{ label: 'depth', start: 4, length: 3 }]);
  });
});

describe('a file that is edited during the run', () => {
  const set = async (session, lines: number[], extra = {}) =>
    (await session.request('setBreakpoints', { source: { path: session.program }, lines, ...extra }))
      .breakpoints;

  test('still stops at a breakpoint that moved, and shows the stop where the line is now', async () => {
    const session = await ntfj('#\n#\n#\n', { breakpoints: [{ line: 3 }] });
    writeFileSync(session.program, 'a comment\n#\n#\n#\n');
    expect(await set(session, [4], { sourceModified: true })).toMatchObject([{ verified: true, line: 4 }]);
    expect([await session.move('continue'), await session.watch('steps')]).toEqual(['breakpoint 4:1', '2']);
    expect(await session.move('restart')).toBe('entry 2:1');
    expect([await session.move('continue'), await session.watch('steps')]).toEqual(['breakpoint 4:1', '2']);
  });

  test('takes unsaved text, and says which lines the run does not have', async () => {
    const session = await ntfj('#\n~\n:\n$\n|');
    expect(await set(session, [1, 2, 3, 4], { text: '~\n::\n$\n%\n|' })).toMatchObject([
      { verified: true, line: 1 },
      { verified: true, line: 2, message: expect.stringContaining('has changed') },
      { verified: true, line: 3 },
      { verified: false, line: 4, message: expect.stringContaining('the run does not have this line') },
    ]);
    expect([await session.move('continue'), await session.watch('steps')]).toEqual(['breakpoint 1:1', '1']);
  });
});

test("a launch whose type is not the file's language says so", async () => {
  const session = await tntnt('A', { launch: { type: 'ntfj' } });
  expect(session.output('important')).toContain(
    'main.tntnt is read as NTFJ, because the launch configuration\'s "type" is "ntfj"',
  );
  await expect(ntfj('#|', { launch: { type: 'tntnt' } })).rejects.toThrow('main.ntfj is read as TNTNT');
});

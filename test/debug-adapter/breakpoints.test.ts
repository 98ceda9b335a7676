import { describe, expect, test } from 'vitest';
import { ADDITION, CAT, H, SEPARATION } from '../support/debugger';
import { ntfj, running, tntnt } from '../support/debugger-in-process';

const OUT = { line: 1, column: 2 };
const LETTERS = { input: 'abcdefghijkl' };

/** The value of `watch` at each stop until the program exits. */
async function atEachStop(session, watch: string) {
  const values = [];
  while (!(await session.move('continue')).startsWith('exit')) values.push(await session.number(watch));
  return values;
}

describe('in the source', () => {
  test('a blank or comment line moves on and says so; past the end it does not bind', async () => {
    const session = await ntfj('#\n\nwords\n  ~\nend');
    expect(await session.setBreakpoints([{ line: 2 }, { line: 5 }, { line: 99 }])).toMatchObject([
      { verified: true, line: 4, column: 3, message: 'Moved to the next command, on line 4.' },
      { verified: false, reason: 'failed', message: 'There is no command here or further down.' },
      { verified: false },
    ]);
    expect(await session.move('continue')).toBe('breakpoint 4:3');
  });

  test('one on the first command stops before it', async () => {
    const session = await ntfj('#', { launch: { stopOnEntry: false }, breakpoints: [{ line: 1 }] });
    expect([session.first, await session.move('continue')]).toEqual(['breakpoint 1:1', 'exit 0']);
  });

  test('every command is a location, and two on a line each stop', async () => {
    const session = await ntfj('a#b~|\n#');
    const locations = (range) =>
      session.request('breakpointLocations', { source: { path: session.program }, ...range });
    expect((await locations({ line: 1 })).breakpoints.map(({ column }) => column)).toEqual([2, 4, 5]);
    expect((await locations({ line: 1, column: 3, endLine: 2 })).breakpoints).toHaveLength(3);
    expect((await locations({ line: 1, endColumn: 4 })).breakpoints).toHaveLength(2);
    const [, second] = await session.setBreakpoints([4, 5].map((column) => ({ line: 1, column })));
    expect(await session.moves('continue', 2)).toEqual(['breakpoint 1:4', 'breakpoint 1:5']);
    expect(session.lastStop.hitBreakpointIds).toEqual([second.id]);
  });

  test('a client can ask for the locations without the insides of constants', async () => {
    const session = await ntfj(`${H}*${H}`);
    const args = { source: { path: session.program }, line: 1, statementsOnly: true };
    expect(
      (await session.request('breakpointLocations', args)).breakpoints.map(({ column }) => column),
    ).toEqual([1, 10, 11]);
  });

  test('work in an included file, each time that it is included', async () => {
    const session = await tntnt('A\n$i:lib/b.tntnt;\n$i:lib\\b.tntnt;\nA', {
      files: { 'lib/b.tntnt': '// note\nB', 'other.tntnt': 'C' },
    });
    expect(await session.setBreakpoints([{ line: 1 }], session.at('lib/b.tntnt'))).toMatchObject([
      { verified: true, line: 2 },
    ]);
    expect(await session.setBreakpoints([{ line: 1 }], session.at('other.tntnt'))).toMatchObject([
      { verified: false },
    ]);
    expect(await session.moves('continue', 3)).toEqual([
      'breakpoint b.tntnt:2:1',
      'breakpoint b.tntnt:2:1',
      'exit 0',
    ]);
  });

  test('one on an include stops at the first line that it brings in', async () => {
    const session = await tntnt('A\n$i:b.tntnt;', { files: { 'b.tntnt': '$i:c.tntnt;\nA', 'c.tntnt': 'C' } });
    expect(await session.setBreakpoints([{ line: 2 }])).toMatchObject([{ verified: true, line: 2 }]);
    expect(await session.moves('continue', 2)).toEqual(['breakpoint c.tntnt:1:1', 'exit 0']);
  });

  test('can be set and cleared during a run', async () => {
    const session = await running('ntfj', '#$~^');
    await session.setBreakpoints([{ line: 1, column: 3 }]);
    expect(await session.nextStop()).toBe('breakpoint 1:3');
    await session.setBreakpoints([]);
    await session.request('continue');
    expect(await session.move('pause')).toMatch(/^pause/);
  });
});

describe('modifiers', () => {
  test.each([
    [{ condition: "top == 'c' || depth == 1" }, [10, 1]],
    [{ hitCondition: '5' }, [8]],
    [{ hitCondition: '>= 10' }, [3, 2, 1]],
    [{ hitCondition: '%5' }, [8, 3]],
    [{ condition: 'depth % 2 == 0', hitCondition: '2' }, [10]],
  ])('%j stops at the depths %j', async (modifiers, depths) => {
    const session = await ntfj(CAT, { launch: LETTERS, breakpoints: [{ ...OUT, ...modifiers }] });
    expect(await atEachStop(session, 'depth')).toEqual(depths);
  });

  test('a hit count survives a change to another breakpoint', async () => {
    const third = { ...OUT, hitCondition: '3' };
    const session = await ntfj(CAT, { launch: LETTERS, breakpoints: [third, { line: 1, column: 3 }] });
    await session.moves('continue', 2);
    await session.setBreakpoints([third]);
    expect(await atEachStop(session, 'depth')).toEqual([10]);
  });

  test('a pattern is a condition', async () => {
    const breakpoints = [{ line: 5, condition: 'Imp(Add(1,2),?)' }];
    expect(
      await atEachStop(await tntnt(ADDITION, { launch: { input: 'Add(1,2)' }, breakpoints }), 'loop'),
    ).toEqual([3]);
  });

  test('a logpoint writes and does not stop', async () => {
    const logMessage = "{{{top}}} is {top == '}'} at {steps}";
    const session = await ntfj(CAT, { launch: { input: 'a}' }, breakpoints: [{ ...OUT, logMessage }] });
    expect(await session.move('continue')).toBe('exit 0');
    // The second starts by ending the line that the program's `a` began.
    expect(session.output('console')).toBe('{97} is false at 1\n\n{125} is true at 5\n');
  });

  test.each([
    [{ condition: 'tops > 1' }, 'Unknown name `tops`'],
    [{ condition: 'top >' }, 'is not an expression'],
    [{ hitCondition: 'often' }, 'Write 5, >=5 or %5'],
    [{ hitCondition: '<1' }, 'can never hold'],
    [{ hitCondition: '%0' }, 'can never hold'],
    [{ logMessage: 'at {stpes}' }, 'Unknown name `stpes`'],
    [{ logMessage: 'at {steps' }, 'has no `}`'],
  ])('%j is unverified and says why', async (modifiers, why) => {
    const session = await ntfj(CAT, { launch: LETTERS });
    const [status] = await session.setBreakpoints([{ ...OUT, ...modifiers }]);
    expect(status).toMatchObject({ verified: false, message: expect.stringContaining(why) });
    expect(await session.move('continue')).toBe('exit 0');
  });

  test('among several, the bad one is known by its line', async () => {
    const session = await ntfj('#\n#\n#');
    const statuses = await session.setBreakpoints([
      { line: 1 },
      { line: 2, condition: 'top >' },
      { line: 3 },
    ]);
    expect(statuses.map(({ line, verified }) => [line, verified])).toEqual([
      [1, true],
      [2, false],
      [3, true],
    ]);
  });

  test.each([
    ['nvim-dap', 'He\nlog 2\n'],
    ['vscode', 'Helog 2\n'],
  ])('a log line after an open line of output, for %s', async (clientID, written) => {
    const setup = {
      initialize: { clientID },
      launch: { input: 'He' },
      breakpoints: [{ line: 2, logMessage: 'log {steps}' }],
    };
    const session = await ntfj('**\n#', setup);
    await session.move('continue');
    expect(
      session
        .events('output')
        .map(({ output }) => output)
        .join(''),
    ).toBe(written);
  });

  test('a condition that fails during the run stops and says why', async () => {
    const session = await ntfj(CAT, {
      launch: LETTERS,
      breakpoints: [{ ...OUT, condition: '1 / (depth - 3) > 5' }],
    });
    expect(await session.move('continue')).toBe('breakpoint 1:2');
    expect(session.lastStop.text).toContain('Division by zero');
  });
});

describe('data breakpoints', () => {
  async function watchData(session, args) {
    const { dataId } = await session.request('dataBreakpointInfo', args);
    const { breakpoints } = await session.request('setDataBreakpoints', { breakpoints: [{ dataId }] });
    expect(breakpoints).toMatchObject([{ verified: true }]);
  }

  test.each([
    ['top', [2, 5]],
    ['depth', [1, 2, 3, 4, 5]],
    ['output', [4, 5]],
  ])('%s changes at the steps %j', async (name, steps) => {
    const session = await ntfj('~#:**');
    await watchData(session, { name, variablesReference: (await session.scope(1)).variablesReference });
    expect(await atEachStop(session, 'steps')).toEqual(steps);
    expect(session.lastStop).toMatchObject({
      reason: 'data breakpoint',
      text: expect.stringContaining(`${name} changed`),
    });
  });

  test('a theorem that matches a pattern appears and expires', async () => {
    const session = await tntnt('$t(2) At($c)\nWait\nWait\nNever');
    await session.watch('At(?)');
    await session.nextEvent('invalidated');
    await watchData(session, {
      name: 'At(?)',
      variablesReference: (await session.scope(2)).variablesReference,
    });
    expect([await session.move('continue'), session.lastStop.text]).toEqual([
      'data breakpoint 2:1',
      'At(0) appeared on line 1',
    ]);
    expect([await session.move('continue'), session.lastStop.text]).toEqual([
      'data breakpoint 4:1',
      'At(0) expired on line 3',
    ]);
  });

  test('what cannot be watched says so', async () => {
    const session = await ntfj('#');
    expect(await session.request('dataBreakpointInfo', { name: 'steps' })).toEqual({
      dataId: null,
      description: expect.stringContaining('top, depth, output'),
    });
  });
});

describe('function breakpoints', () => {
  const set = async (session, name: string) =>
    (await session.request('setFunctionBreakpoints', { breakpoints: [{ name }] })).breakpoints[0];

  test.each(['OUT', 'out', '*'])('the NTFJ command %s', async (name) => {
    const session = await ntfj(`${H}:*#$*`);
    await set(session, name);
    expect(await session.moves('continue', 3)).toEqual([
      'function breakpoint 1:11',
      'function breakpoint 1:14',
      'exit 0',
    ]);
  });

  test.each([
    ['Metaness', [2, 3]],
    ['Detachment', [4]],
    ['Separation', [2]],
    ['Imp(?,Rain)', [2, 3]],
  ])('the TNTNT rule or pattern %s', async (name, steps) => {
    const session = await tntnt(SEPARATION);
    await set(session, name);
    expect(await atEachStop(session, 'steps')).toEqual(steps);
  });

  test('a theorem that is proved again names the rule that did', async () => {
    const session = await tntnt('$t(5) a\na\nGoal', { launch: { input: 'Imp(a,a)' } });
    await set(session, 'Detachment');
    await session.move('continue');
    expect(session.lastStop.text).toBe('a was proved by Detachment on line 2');
  });

  test('a label, which also names the frame and the rows of the disassembly', async () => {
    const session = await ntfj('<again> ( <out> * ~^->again )', { launch: { input: 'ab' } });
    await set(session, 'again');
    expect([await session.move('continue'), (await session.frame()).name]).toEqual([
      'function breakpoint 1:9',
      'again: PEEK, on 0 to command 5',
    ]);
    const { instructions } = await session.request('disassemble', {
      memoryReference: '0',
      instructionCount: 4,
    });
    expect(instructions).toMatchObject([
      { symbol: 'again' },
      { instruction: '1 <out> OUT' },
      {},
      { instruction: '3 JUMP → again' },
    ]);
  });

  test('an unknown name is unverified', async () => {
    expect(await set(await ntfj('#'), 'PRINT')).toMatchObject({
      verified: false,
      message: expect.stringContaining('OUT'),
    });
    expect(await set(await tntnt('A'), 'Ponens')).toMatchObject({ verified: false });
  });
});

describe('checkboxes', () => {
  test.each([
    ['debugCommand', '#`', 'exception 1:2', 'shows its stack'],
    ['emptyPop', '#$(#)#|', 'exception 1:7', 'NAND is about to pop 2 values, but the stack holds only 1'],
    [
      'jumpPastEnd',
      `${H}^`,
      'exception 1:10',
      'JUMP is about to go to 72, past the end of the program (10 commands)',
    ],
  ])('%s', async (filter, source, stop, words) => {
    expect(await (await ntfj(source)).move('continue')).toBe('exit 0');
    const session = await ntfj(source, { filters: [filter] });
    expect(await session.move('continue')).toBe(stop);
    expect((await session.request('exceptionInfo')).description).toContain(words);
    expect(await session.move('continue')).toBe('exit 0');
  });

  test('skipped stops on the line, with why not', async () => {
    const session = await tntnt(`And(Rain,Cold)\nImp(And(Rain,Cold),Rain)\n${SEPARATION}`, {
      filters: ['skipped'],
    });
    expect(await session.move('continue')).toBe('exception 2:1');
    expect((await session.request('exceptionInfo')).description).toContain(
      'needs two uses of Metaness; prove this line first',
    );
    expect(await session.move('continue')).toBe('exit 0');
  });

  test('a client that names one language is offered its checkboxes alone', async () => {
    const { capabilities } = await tntnt('A', { initialize: { adapterID: 'tntnt' } });
    expect(capabilities.exceptionBreakpointFilters).toMatchObject([
      { filter: 'skipped', default: false },
      { filter: 'stuck', default: true },
    ]);
    expect(capabilities.supportsDisassembleRequest).toBe(false);
  });
});

test('the disassembly has a row for each command, and takes instruction breakpoints', async () => {
  const session = await ntfj('#\n:|');
  const memoryReference = (await session.frame()).instructionPointerReference;
  const { instructions } = await session.request('disassemble', {
    memoryReference,
    instructionOffset: -1,
    instructionCount: 5,
  });
  expect(instructions).toMatchObject([
    { presentationHint: 'invalid' },
    {
      address: memoryReference,
      instruction: '0 TRUE',
      instructionBytes: '#',
      location: { path: session.program },
      line: 1,
    },
    { instruction: '1 DUP', line: 2, column: 1 },
    { instruction: '2 NAND', line: 2, column: 2 },
    { presentationHint: 'invalid' },
  ]);
  const breakpoints = [2, 3].map((offset) => ({ instructionReference: memoryReference, offset }));
  expect((await session.request('setInstructionBreakpoints', { breakpoints })).breakpoints).toMatchObject([
    { verified: true },
    { verified: false },
  ]);
  expect(await session.move('continue')).toBe('instruction breakpoint 2:2');
});

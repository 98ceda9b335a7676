import { describe, expect, test } from 'vitest';
import { ADDITION, CAT, H, SEPARATION } from '../support/debugger';
import { ntfj, running, tntnt } from '../support/debugger-in-process';

const OUT = { line: 1, column: 2 };
const TO_END = { stopOnEntry: false, stopAtEnd: true };

describe('going back', () => {
  test('Step Back undoes one Step Over, or one step', async () => {
    const session = await ntfj(`#${H}*`, { launch: TO_END });
    expect(session.first).toBe('end 1:12');
    expect(await session.moves('stepBack', 4)).toEqual(['step 1:11', 'step 1:2', 'step 1:1', 'entry 1:1']);
    await session.moves('next', 2);
    expect(await session.move('stepBack', { granularity: 'instruction' })).toBe('step 1:10');
  });

  test('Step Back from a jump into a constant goes to where the jump landed', async () => {
    const session = await ntfj('~~~~###~@^~#~~#~~~@', { launch: TO_END });
    expect(await session.moves('stepBack', 3)).toEqual(['step 1:15', 'step 1:10', 'step 1:1']);
  });

  test('the output watch returns, and neither output nor log lines repeat', async () => {
    const session = await ntfj('(*`~^)', {
      launch: { ...TO_END, input: 'ab' },
      breakpoints: [{ ...OUT, logMessage: 'at {steps}' }],
    });
    const console = session.output('console');
    expect(console).toBe('at 1\n\nStack of 1 value, top first: 98\nat 6\n\nStack is empty\n');
    expect([await session.move('reverseContinue'), await session.watch('output')]).toEqual([
      'entry 1:1',
      '""',
    ]);
    expect([await session.move('continue'), await session.watch('output')]).toEqual(['end 1:7', '"ab"']);
    expect([session.output(), session.output('console')]).toEqual(['ab', console]);
    expect(await session.move('continue')).toBe('exit 0');
  });

  test('Reverse Continue honours conditions and hit counts, which stay right', async () => {
    const breakpoints = [
      { ...OUT, hitCondition: '%3' },
      { line: 1, column: 3, condition: 'depth == 3' },
    ];
    const session = await ntfj(CAT, { launch: { input: 'abcdefg' }, breakpoints });
    const steps = [];
    for (const command of 'continue continue continue reverseContinue reverseContinue reverseContinue continue'.split(
      ' ',
    )) {
      await session.move(command);
      steps.push(await session.number('steps'));
    }
    expect(steps).toEqual([9, 14, 21, 14, 9, 0, 9]);
  });

  test('Reverse Continue stops at data, function and exception breakpoints', async () => {
    const session = await ntfj('$#:*~~', { launch: TO_END });
    await session.request('setExceptionBreakpoints', { filters: ['emptyPop'] });
    await session.request('setFunctionBreakpoints', { breakpoints: [{ name: 'DUP' }] });
    await session.request('setDataBreakpoints', { breakpoints: [{ dataId: 'output' }] });
    expect(await session.moves('reverseContinue', 3)).toEqual([
      'data breakpoint 1:5',
      'function breakpoint 1:3',
      'exception 1:1',
    ]);
  });

  test.each([
    [
      ntfj,
      '**',
      'Hi',
      'output',
      ['2 output changed: printed "i"', '1 output changed: printed "H"', '0 undefined'],
    ],
    [tntnt, ADDITION, 'Add(3,4)', 'Sum(?)', ['32 Sum(7) appeared on line 5', '0 undefined']],
  ])(
    'Reverse Continue stops for the change that the latest step made (%#)',
    async (debug, source, input, dataId, stops) => {
      const session = await debug(source, { launch: { ...TO_END, input } });
      await session.request('setDataBreakpoints', { breakpoints: [{ dataId }] });
      for (const stop of stops) {
        await session.move('reverseContinue');
        expect(`${await session.watch('steps')} ${session.lastStop.text}`).toBe(stop);
      }
    },
  );

  test('a hit count counts the past from the start, and the future from where it was set', async () => {
    const session = await ntfj('(\n*\n~^\n)', { launch: { ...TO_END, input: 'abcdef' } });
    const stepAfter = async (move: string) => (await session.move(move), session.number('steps'));
    await session.setBreakpoints([{ line: 2, hitCondition: '>=1' }]);
    expect(await stepAfter('reverseContinue')).toBe(21);
    await session.move('tarpit/goToStep', { step: 12 });
    await session.setBreakpoints([{ line: 2, hitCondition: '2' }]);
    expect([
      await stepAfter('continue'),
      await stepAfter('reverseContinue'),
      await stepAfter('continue'),
    ]).toEqual([17, 5, 17]);
  });

  test('Pause interrupts Reverse Continue', async () => {
    const session = await running('ntfj', '#$~^', { launch: { maxSteps: 200_000_000 } });
    await session.nextStop();
    await session.request('setDataBreakpoints', {
      breakpoints: [{ dataId: 'top', condition: 'output.includes("x")' }],
    });
    await session.request('reverseContinue');
    expect(await session.move('pause')).toMatch(/^pause/);
    expect(await session.number('steps')).toBeGreaterThan(100_000_000);
  });

  test('a Pause that comes before any search is done is a pause, even at the end of the run', async () => {
    const session = await ntfj('#$~^', { launch: { stopOnEntry: false, maxSteps: 200_000_000 } });
    // Its hit count must be counted from the start, so the search is long.
    await session.request('setDataBreakpoints', { breakpoints: [{ dataId: 'top', hitCondition: '5' }] });
    await Promise.all([session.request('reverseContinue'), session.request('pause')]);
    expect(await session.nextStop()).toMatch(/^pause/);
  });

  test('Reverse Continue finds the last of millions of hits that lie far back', async () => {
    const session = await ntfj('#$~^', { launch: { stopOnEntry: false, maxSteps: 100_000_000 } });
    await session.setBreakpoints([{ ...OUT, condition: 'steps < 40000000' }]);
    expect([await session.move('reverseContinue'), await session.watch('steps')]).toEqual([
      'breakpoint 1:2',
      '39999997',
    ]);
  });

  test('theorems, their lives and the loop counter return', async () => {
    const session = await tntnt('$t(2) At($c)\nNever');
    const states = [];
    for (let step = 0; step < 6; step++) {
      states.push([await session.items(), await session.fields(await session.scope(1))]);
      await session.move('next');
    }
    for (const state of states.reverse()) {
      await session.move('stepBack');
      expect([await session.items(), await session.fields(await session.scope(1))]).toEqual(state);
    }
  });

  test('"why" knows of an expiry however its step was reached', async () => {
    const session = await tntnt('$n:S:Z;\n$t(1) F($c)\nB');
    for (const step of [200_000, 20, 199_999]) await session.move('tarpit/goToStep', { step });
    expect(await session.type('why F(99995)')).toContain('expired at step 199992');
    await session.move('tarpit/goToStep', { step: 20 });
    expect(await session.type('why F(5)')).toContain('expired at step 12');
  });

  test('Go to Step moves either way, passes breakpoints, and stops at the end', async () => {
    const session = await tntnt(ADDITION, { launch: { input: 'Add(2,2)' }, breakpoints: [{ line: 3 }] });
    expect([await session.move('tarpit/goToStep', { step: 9 }), await session.watch('loop')]).toEqual([
      'goto 3:1',
      '2',
    ]);
    expect([await session.move('tarpit/goToStep', { step: 999 }), await session.watch('steps')]).toEqual([
      'end 5:1',
      '20',
    ]);
    await session.type('goto steps - 18');
    expect([await session.nextStop(), await session.watch('steps')]).toEqual(['goto 4:1', '2']);
    expect(session.events('continued')).toHaveLength(3);
    await expect(session.request('tarpit/goToStep', { step: -1 })).rejects.toThrow('from 0 up');
  });
});

describe('where did this come from?', () => {
  async function goToOrigin(session, index: number) {
    const { variablesReference } = await session.scope();
    return session.move('tarpit/goToOrigin', { variablesReference, name: `[${index}]` });
  }

  test('sees through rotation, SWAP and DUP', async () => {
    const session = await ntfj(`${H}~%:#}`, { launch: { ...TO_END, input: 'x' } });
    expect((await session.items()).map((value) => parseInt(value))).toEqual([72, 0, 120, 72]);
    const origins = [];
    for (const index of [0, 1, 2, 3]) {
      origins.push(await goToOrigin(session, index));
      await session.move('continue');
    }
    expect(origins).toEqual(['goto 1:9', 'goto 1:10', 'goto 1:1', 'goto 1:9']);
    expect(session.output('console')).toContain(
      "72 'H' is about to be made by BYTE at line 1, column 9, in step 9.",
    );
    expect(session.output('console')).toContain("120 'x' comes from the input.");
  });

  test('finds an edit', async () => {
    const session = await ntfj('#:%~', { launch: { stopAtEnd: true } });
    await session.move('stepIn');
    await session.type('push 7');
    await session.move('continue');
    expect([await goToOrigin(session, 1), await session.number('top')]).toEqual(['goto 1:2', 7]);
  });

  test('goes to the line that proved a theorem', async () => {
    const session = await tntnt(SEPARATION, { launch: TO_END });
    expect([await goToOrigin(session, 2), await session.watch('steps')]).toEqual(['goto 2:1', '1']);
  });
});

describe('changing a paused program', () => {
  test('an edit starts a new future, and stepping back across it works', async () => {
    const session = await ntfj(CAT, { launch: { ...TO_END, input: 'ab' } });
    await session.move('tarpit/goToStep', { step: 5 });
    const { variablesReference } = await session.scope();
    expect(
      await session.request('setVariable', { variablesReference, name: '[0]', value: "top + 'A' - 'a'" }),
    ).toEqual({ value: "66 'B' 01000010" });
    await session.nextEvent('invalidated');
    expect([await session.move('stepBack'), await session.number('top')]).toEqual(['step 1:1', 98]);
    await session.move('continue');
    expect([await session.watch('output'), session.output()]).toEqual(['"aB"', 'abB']);
  });

  test('a client that takes no `invalidated` gets a stop, so that it shows the new state', async () => {
    const session = await ntfj('*', { initialize: { supportsInvalidatedEvent: false } });
    await session.type('push 65');
    expect([await session.nextStop(), session.events('invalidated')]).toEqual(['entry 1:1', []]);
    expect(await session.items()).toEqual(["65 'A' 01000001"]);
  });

  test('push and pop, and what they refuse', async () => {
    const session = await ntfj('*');
    await expect(session.type('pop')).rejects.toThrow('The stack is empty');
    await expect(session.type('push 4294967296')).rejects.toThrow('32-bit');
    expect([await session.type("push 'H'"), await session.type('push 1'), await session.type('pop')]).toEqual(
      ["72 'H' pushed", '1 pushed', '1 popped'],
    );
    expect([await session.move('continue'), session.output()]).toEqual(['exit 0', 'H']);
  });

  test('Jump to Cursor skips commands without a step', async () => {
    const session = await ntfj(`${H}*\n#~`);
    const { targets } = await session.request('gotoTargets', {
      source: { path: session.program },
      line: 2,
      column: 2,
    });
    expect(await session.move('goto', { targetId: targets[0].id })).toBe('goto 2:2');
    expect([await session.watch('steps'), await session.move('continue'), session.output()]).toEqual([
      '0',
      'exit 0',
      '',
    ]);
  });

  test('a breakpoint that a jump has left behind is no longer given as the reason', async () => {
    const session = await ntfj('#\n#\n#\n#', { launch: TO_END, breakpoints: [{ line: 3 }] });
    const { targets } = await session.request('gotoTargets', { source: { path: session.program }, line: 1 });
    await session.move('goto', { targetId: targets[0].id });
    await session.move('stepIn');
    expect([await session.move('reverseContinue'), session.lastStop]).toEqual([
      'goto 1:1',
      { reason: 'goto', description: 'Paused after the edit', threadId: 1, allThreadsStopped: true },
    ]);
    await session.move('reverseContinue');
    expect(await session.moves('continue', 2)).toEqual(['goto 1:1', 'breakpoint 3:1']);
  });

  test('an edit rewords or ends an exception that it has made untrue', async () => {
    const session = await ntfj('#|', { launch: TO_END, filters: ['emptyPop'] });
    await session.type('pop');
    expect([await session.nextStop(), session.lastStop.text]).toEqual([
      'exception 1:2',
      expect.stringContaining('is empty'),
    ]);
    await session.type('push 1');
    expect([await session.nextStop(), session.lastStop.text]).toEqual([
      'exception 1:2',
      expect.stringContaining('only 1'),
    ]);
    await session.type('push 1');
    expect(await session.nextStop()).toBe('goto 1:2');
    await expect(session.request('exceptionInfo')).rejects.toThrow('not paused on an exception');
  });

  test('setting the value that was about to be printed wrongly ends that exception, and the next wrong one stops', async () => {
    const session = await ntfj('***', { launch: { stopOnEntry: false, input: 'bcd', expectOutput: 'acx' } });
    const { variablesReference } = await session.scope();
    const { value } = await session.request('setVariable', { variablesReference, name: '[0]', value: '97' });
    expect([session.first, value, await session.nextStop()]).toEqual([
      'exception 1:1',
      "97 'a' 01100001",
      'goto 1:1',
    ]);
    expect(await session.move('continue')).toBe('exception 1:3');
  });

  test('a jump onto a logpoint or a DEBUG command writes its line once', async () => {
    const session = await ntfj('#\n`\n$', { breakpoints: [{ line: 2, logMessage: 'here' }] });
    const { targets } = await session.request('gotoTargets', { source: { path: session.program }, line: 2 });
    await session.move('goto', { targetId: targets[0].id });
    await session.move('continue');
    expect(session.output('console')).toBe('here\nStack is empty\n');
  });

  test('assuming a temporary theorem makes it last', async () => {
    const session = await tntnt('$t(1) A\nWait\nNever');
    await session.move('next');
    await session.type('assume A');
    await session.moves('next', 2);
    expect((await session.items()).slice(1)).toEqual(['A (assumed)']);
  });

  test('an assumption frees a stuck proof, and marks every proof that uses it', async () => {
    const session = await tntnt('Imp(A,Goal)\nGoal', { launch: TO_END });
    expect(await session.type('why Goal')).toBe('`Imp(A,Goal)` is a theorem but `A` is not.');
    expect(await session.type('assume A')).toBe('A is assumed.');
    expect([await session.nextStop(), await session.watch('loop')]).toEqual(['goto 1:1', '2']);
    expect(session.events('continued')).toHaveLength(1);
    expect(await session.move('continue')).toBe('end 2:1');
    expect((await session.items()).slice(1)).toEqual([
      'Imp(A,Goal)',
      'A (assumed)',
      'Goal (rests on what was assumed)',
    ]);
    expect(await session.type('why Goal')).toMatch(/It rests on what was assumed\.$/);
    await session.move('tarpit/goToStep', { step: 3 });
    expect(await session.watch('count("A")')).toBe('0');
  });

  test('the console has help and completions', async () => {
    const session = await tntnt(ADDITION);
    expect(await session.type('help')).toMatch(/assume EXPRESSION[^]*why[^]*count\("…"\)/);
    const complete = async (text: string) =>
      (await session.request('completions', { text, column: text.length + 1 })).targets;
    expect(await complete('as')).toMatchObject([{ label: 'assume', start: 1, length: 2 }]);
    expect((await complete('why Su')).map(({ label }) => label)).toEqual(['Succ', 'Sum']);
    expect(await complete('1 + cou')).toMatchObject([
      { label: 'count', text: 'count("")', selectionStart: 7 },
    ]);
  });
});

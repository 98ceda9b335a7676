import { describe, expect, test } from 'vitest';
import { ADDITION, CAT, H, SEPARATION } from '../support/debugger';
import { ntfj, tntnt } from '../support/debugger-in-process';

const TO_END = { stopOnEntry: false, stopAtEnd: true };
/** `top` is 1 at the steps 1, 5, 9 and so on, and 0 at the others. */
const BLINKER = '#$~^';
/** A condition with a call is not compiled, so it takes long. */
const SLOW = 'when output.includes("x") || top == 5';

const ask = (session, expression: string) => session.request('evaluate', { expression, context: 'repl' });

async function lookAhead(session) {
  let known = await session.request('tarpit/knownRun');
  while (known.state === 'looking') known = (await session.nextEvent('tarpit/knownRun')).body;
  return known;
}

describe('when', () => {
  test('counts the steps at which it turns true, past and future, and changes nothing', async () => {
    const session = await ntfj(CAT, { launch: { input: 'abab' } });
    await session.move('tarpit/goToStep', { step: 6 });
    const reply = await ask(session, "when top == 'a'");
    expect(reply).toMatchObject({ result: '3 times in the whole run of 17 steps.', indexedVariables: 3 });
    expect(await session.fields(reply)).toEqual({
      0: "line 1, top: 97 'a', 98 'b', 97 'a', 98 'b'",
      6: "line 1, top: 97 'a', 98 'b'",
      8: "line 1, top: 97 'a', 98 'b'",
    });
    expect([await session.watch('steps'), session.output()]).toEqual(['6', 'ab']);
    await session.move('stepIn');
    expect(await session.children(reply)).toHaveLength(3);
  });

  test('takes a pattern, and says where a condition fails', async () => {
    const session = await tntnt(ADDITION, { launch: { input: 'Add(1,2)' } });
    expect(Object.keys(await session.fields(await ask(session, 'when Sum(?)')))).toEqual(['16']);
    expect(await session.type('when 6 % loop == 0')).toMatch(
      /^1 time .* At step 0 it fails.*Division by zero/,
    );
  });

  test('pages ten million matches in a small heap', async () => {
    const setup = {
      launch: { stopOnEntry: false, maxSteps: 40_000_000 },
      nodeFlags: ['--max-old-space-size=48'],
    };
    const session = await ntfj(BLINKER, setup);
    const reply = await ask(session, 'when top == 1');
    expect([parseInt(reply.result), reply.indexedVariables]).toEqual([10_000_000, 10_000_000]);
    for (const start of [9_999_997, 0, 199, 5_000_123]) {
      const rows = await session.children(reply, { start, count: 3 });
      expect(rows.map(({ name }) => Number(name))).toEqual([1, 5, 9].map((step) => step + 4 * start));
    }
    const rest = (await session.children(reply)).at(-1);
    expect(await session.children(rest, { count: 1 })).toMatchObject([{ name: '40001' }]);
  });

  test('one that the run overtakes still gets its answer', async () => {
    const session = await ntfj(BLINKER);
    const [reply] = await Promise.all([session.type('when(steps == 0)'), session.request('continue')]);
    expect(reply).toMatch(/^1 time in the first/);
    await expect(session.type('when top')).rejects.toThrow('Pause it first');
  });

  test('a long one shows progress, lets other requests by, and can be cancelled', async () => {
    const session = await ntfj(BLINKER, { initialize: { supportsProgressReporting: true } });
    const first = expect(session.type(SLOW)).rejects.toThrow('cancelled');
    const { body } = await session.nextEvent('progressStart');
    expect(body).toMatchObject({ title: SLOW, cancellable: true });
    expect(await session.move('stepIn')).toBe('step 1:2');
    await session.request('cancel', { progressId: body.progressId });
    await first;
    expect(session.events('progressEnd')).toEqual([{ progressId: body.progressId }]);

    const second = expect(session.type(SLOW)).rejects.toThrow('cancelled');
    expect(await session.type('cancel')).toBe('1 question cancelled.');
    await second;
    const third = expect(session.type(SLOW)).rejects.toThrow('The run has changed');
    await session.type('push 5');
    await third;
    expect(await session.type('why top')).toBe('5 ← your edit after step 1');
  });
});

describe('why, origin and back', () => {
  test('a value opens down to constants and input, through DUP, SWAP and rotation', async () => {
    const session = await ntfj(`${H}%#}#{:$|*`, { launch: { ...TO_END, input: 'x' } });
    const printed = await ask(session, 'why output[0]');
    expect(printed.result).toBe("183 '·' ← printed by OUT at line 1, column 18, in step 18");
    await session.move('tarpit/goToStep', { step: 17 });
    const [value] = await session.children(printed);
    const top = await ask(session, 'why top');
    expect([value.value, top.result]).toEqual(
      Array(2).fill("183 '·' ← NAND at line 1, column 17, in step 17"),
    );
    expect(await session.children(top)).toMatchObject([
      { value: "120 'x' ← the input", variablesReference: 0 },
      { value: "72 'H' ← a constant at line 1, column 1, in step 9", variablesReference: 0 },
    ]);
    const { premises } = await session.request('tarpit/proof', {
      variablesReference: top.variablesReference,
    });
    expect(premises[1]).toMatchObject({ text: "72 'H'", step: 8, place: { column: 1, endColumn: 10 } });
    expect(await session.move('tarpit/goToOrigin', premises[1].address)).toBe('goto 1:9');
  });

  test('origin pauses just before the step that made a value, a character or a theorem', async () => {
    const stepOf = async (session, thing: string) => {
      await session.type(`origin ${thing}`);
      await session.nextStop();
      return session.number('steps');
    };
    const stack = await ntfj(`**${H}#`, { launch: { ...TO_END, input: '😀a' } });
    expect([await stepOf(stack, 'stack[depth - 1]'), await stepOf(stack, 'top')]).toEqual([10, 9]);
    expect([await stepOf(stack, 'output[0]'), await stepOf(stack, 'output[1]')]).toEqual([0, 1]);
    const proof = await tntnt(SEPARATION, { launch: TO_END });
    expect([await stepOf(proof, 'Imp(And(Rain,Cold),Rain)'), await stepOf(proof, 'output[1]')]).toEqual([
      2, 3,
    ]);
  });

  test('origin finds a value that was made 100 million steps ago', async () => {
    const session = await ntfj('/#|#:|%%~~~~~#~~@^', {
      launch: { stopOnEntry: false, maxSteps: 100_000_000 },
    });
    expect(await session.type('origin stack[depth - 1]')).toContain(
      'by NAND at line 1, column 3, in step 3.',
    );
    expect(await session.nextStop()).toBe('goto 1:3');
  });

  test('back undoes Step Overs', async () => {
    const session = await ntfj(`#${H}*${H}`, { launch: TO_END });
    const stops = [];
    for (const line of ['back', 'back 2', 'back 99']) {
      await session.type(line);
      stops.push(await session.nextStop());
    }
    expect(stops).toEqual(['step 1:12', 'step 1:2', 'step 1:1']);
  });

  test.each([
    ['when', 'Write `when CONDITION`'],
    ['when tpo', /Unknown name `tpo`.* Write `when CONDITION`/],
    ['why', 'Write `why VALUE`. Opens top, stack[i] or output[i]'],
    ['why stack[3]', 'the stack holds 1 value'],
    ['origin depth', 'Write `origin VALUE`'],
    ['origin output[1]', 'The run prints 1 character'],
    ['origin output[-1]', 'from 0 up'],
    ['back -1', 'Write `back [N]`'],
    ['back far', 'Write `back [N]`'],
  ])('%s says what is wrong, and the run stays', async (line, why) => {
    const session = await ntfj('*', { launch: { input: 'a' } });
    await expect(session.type(line)).rejects.toThrow(why);
    expect(session.events('continued')).toEqual([]);
  });

  test('help, also ?, and completion know them', async () => {
    const session = await ntfj('#');
    expect(await session.type('?')).toMatch(/when CONDITION[^]*why VALUE[^]*origin VALUE[^]*back \[N\]/);
    const { targets } = await session.request('completions', { text: 'wh', column: 3 });
    expect(targets.map(({ label }) => label)).toEqual(['when', 'why']);
  });
});

describe('the whole run', () => {
  test('is looked at without printing or logging, and again after an edit', async () => {
    const breakpoints = [{ line: 2, logMessage: 'prints {top}' }];
    const session = await ntfj('(\n*`\n~^)\n$ #', { launch: { input: 'ab' }, breakpoints });
    expect(await lookAhead(session)).toMatchObject({
      steps: 13,
      state: 'ends',
      ending: 'halts',
      characters: 2,
    });
    const [{ id, label }] = (await session.request('tarpit/breakpoints')).breakpoints;
    expect([label, (await session.request('tarpit/hits', { id, count: 10 })).rows]).toEqual([
      'line 2',
      [
        { step: 1, message: 'prints 97' },
        { step: 6, message: 'prints 98' },
      ],
    ]);
    const path = session.program;
    const { rows } = await session.request('tarpit/visitCounts', { path, line: 1, endLine: 4 });
    expect(rows.map(({ line, column, count }) => `${line}:${column} ${count}`)).toEqual([
      '1:1 3',
      '2:1 2',
      '3:1 2',
      '3:3 0',
      '4:1 1',
    ]);
    expect(rows.filter(({ isPassed }) => isPassed)).toMatchObject([{ line: 3, column: 3, endColumn: 4 }]);
    expect((await session.request('tarpit/visits', { path, line: 3, column: 3 })).visits).toMatchObject({
      count: 0,
      isPassed: true,
    });
    expect((await session.request('tarpit/visits', { path, line: 3, column: 2 })).visits).toMatchObject({
      count: 2,
      next: 4,
      last: 9,
    });
    expect(await session.request('tarpit/visits', { path, line: 4, column: 2 })).toEqual({ visits: null });
    expect(session.events('output')).toEqual([]);

    await session.type("push 'c'");
    expect(await lookAhead(session)).toMatchObject({ future: 1, steps: 18, edits: [0] });
    expect(await session.request('tarpit/output', { start: 0, count: 9 })).toEqual({ text: 'cab' });
  });

  test('an endless one goes on, zooms to single steps, and is looked at further once the run gets there', async () => {
    const session = await ntfj(`${H}*~^`);
    const { steps, state } = await lookAhead(session);
    expect(state).toBe('goesOn');
    const from = 12 * Math.floor(steps / 24);
    const { columns } = await session.request('tarpit/plot', { from, to: from + 11, columns: 100 });
    expect(columns.map(({ high }) => high)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 1, 0, 1]);
    expect(columns.filter(({ prints }) => prints)).toMatchObject([{ step: from + 10 }]);
    const whole = await session.request('tarpit/plot', { from: 0, to: steps, columns: 50 });
    expect(new Set(whole.columns.map(({ low, high, prints }) => `${low} ${high} ${prints}`))).toEqual(
      new Set(['0 8 true']),
    );
    await session.move('tarpit/goToStep', { step: steps });
    expect((await lookAhead(session)).steps).toBeGreaterThan(steps);
  });

  test('a stack that grows for ever is not followed to the memory limit', async () => {
    const session = await ntfj('########~^');
    const { steps, state } = await lookAhead(session);
    expect([state, steps < 20_000_000]).toEqual(['goesOn', true]);
  });

  test('plays frame by frame, can be looked at meanwhile, and stops at a breakpoint or a pause', async () => {
    const session = await ntfj(BLINKER, { breakpoints: [{ line: 1, condition: 'steps == 400' }] });
    await session.request('tarpit/play', { stepsPerSecond: 0.001 });
    expect((await session.nextEvent('tarpit/played')).body).toMatchObject({ step: 0, place: { column: 1 } });
    expect(await session.request('tarpit/picture', { start: 0, count: 1 })).toMatchObject({ steps: 0 });
    expect(await session.move('tarpit/play', { stepsPerSecond: 2000 })).toBe('breakpoint 1:1');
    expect(await session.watch('steps')).toBe('400');
    await session.request('tarpit/play', { stepsPerSecond: 10 });
    expect(await session.move('pause')).toMatch(/^pause/);
    await session.request('tarpit/play', { stepsPerSecond: 10 });
    expect(await session.move('tarpit/goToStep', { step: 2 })).toBe('goto 1:3');
  });
});

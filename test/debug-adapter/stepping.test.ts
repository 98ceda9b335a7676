import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ADDITION, CAT, H, SEPARATION } from '../support/debugger';
import { ntfj, running, tntnt } from '../support/debugger-in-process';

describe('NTFJ', () => {
  test('Step Into is one command, and the frame marks it', async () => {
    const session = await ntfj(`say 😀 ${H}*`);
    expect(session.first).toBe('entry 1:8');
    expect(await session.moves('stepIn', 2)).toEqual(['step 1:9', 'step 1:10']);
    expect(await session.frame()).toMatchObject({
      name: "FALSE, in the constant 72 'H'",
      column: 10,
      endLine: 1,
      endColumn: 11,
    });
  });

  test('Step Over takes a constant byte as one, or the rest of one', async () => {
    const session = await ntfj(`#${H}*${H}*`);
    expect(await session.moves('next', 3)).toEqual(['step 1:2', 'step 1:11', 'step 1:12']);
    expect(await session.move('next', { granularity: 'instruction' })).toBe('step 1:13');
    expect(await session.moves('next', 2)).toEqual(['step 1:21', 'exit 0']);
    expect(session.output()).toBe('HH');
  });

  test('a breakpoint inside a constant stops Step Over', async () => {
    const session = await ntfj(`${H}*`, { breakpoints: [{ line: 1, column: 4 }] });
    expect(await session.moves('next', 2)).toEqual(['breakpoint 1:4', 'step 1:10']);
  });

  test('Step Out finishes a loop in parentheses, and outside any runs to the end', async () => {
    const session = await ntfj(`${CAT}##`, { launch: { input: 'abc' } });
    await session.move('stepIn');
    expect(await session.move('stepOut')).toBe('step 1:6');
    expect(session.output()).toBe('abc');
    expect(await session.move('stepOut')).toBe('exit 0');
  });

  test('takes integers as input, and the dialect', async () => {
    const session = await ntfj('%#', { launch: { input: [5, 7], dialect: 'original' } });
    expect(session.first).toBe('entry 1:2');
    expect(await session.items()).toEqual(['5 00000101', '7 00000111']);
  });

  test('an empty program stops on entry and then exits', async () => {
    const session = await ntfj('nothing here');
    expect([session.first, await session.move('next')]).toEqual(['entry 1:1', 'exit 0']);
  });
});

describe('TNTNT', () => {
  test('a step is one proof line, and the frame marks it without its comment', async () => {
    const session = await tntnt(`// intro\n\n  And(Rain,Cold) // why\n${SEPARATION}`);
    expect(await session.frame()).toMatchObject({ line: 3, column: 3, endColumn: 17 });
    expect([await session.move('stepIn'), await session.move('next')]).toEqual(['step 4:1', 'step 5:1']);
  });

  test('Step Out finishes the pass', async () => {
    const session = await tntnt(ADDITION, { launch: { input: 'Add(1,1)' } });
    expect(await session.moves('stepOut', 2)).toEqual(['step 2:1', 'step 2:1']);
    expect(await session.watch('loop')).toBe('2');
    expect(await session.move('stepOut')).toBe('exit 0');
    expect(session.output()).toBe('2\n');
  });

  test('a stuck proof stops with an explanation and its state', async () => {
    const session = await tntnt('Imp(A,Goal)\nGoal', { launch: { stopOnEntry: false } });
    expect(session.first).toBe('exception 2:1');
    const { exceptionId, description } = await session.request('exceptionInfo');
    expect(exceptionId).toBe('The proof is stuck');
    expect(description).toContain('`Imp(A,Goal)` is a theorem but `A` is not');
    expect(await session.items()).toContain('Imp(A,Goal)');
    expect(await session.move('continue')).toBe('exit 3');
  });

  test('with its checkbox off, a stuck proof exits and says why', async () => {
    const session = await tntnt('A\nB', { launch: { stopOnEntry: false }, filters: [] });
    expect(session.first).toBe('exit 3');
    expect(session.output('stderr')).toContain('stuck');
  });
});

describe('the run', () => {
  test.each([
    ['ntfj', '~^'],
    ['ntfj', `${H}*~^`],
    ['ntfj', '`~^'],
    ['tntnt', '$t(1) At($c)\nNever'],
  ])('pauses in the endless %s program %j', async (language, source) => {
    const session = await running(language, source);
    expect(await session.move('pause')).toMatch(/^pause /);
    const steps = await session.number('steps');
    await session.request('continue');
    expect(await session.move('pause')).toMatch(/^pause /);
    expect(await session.number('steps')).toBeGreaterThan(steps);
  });

  test('endless output is batched, limited with a notice, and flushed before the stop', async () => {
    const session = await running('ntfj', `${H}*~^`, {
      breakpoints: [{ line: 1, column: 11, condition: 'steps > 60000000' }],
    });
    expect(await session.nextStop()).toBe('breakpoint 1:11');
    const skipped = [...session.output('console').matchAll(/([\d,]+) characters of output skipped/g)];
    const total = skipped.reduce(
      (sum, [, count]) => sum + Number(count.replaceAll(',', '')),
      session.output().length,
    );
    expect(skipped.length).toBeGreaterThan(0);
    expect(total).toBe(await session.number('output.length'));
    expect(session.events('output').length).toBeLessThan(2000);
  });

  test('with `stopAtEnd: "step"`, a step that halts the program pauses there, and Continue does not', async () => {
    const session = await ntfj('#\n', { launch: { stopAtEnd: 'step' } });
    expect([
      await session.move('next'),
      await session.move('stepBack'),
      await session.move('continue'),
    ]).toEqual(['end 1:2', 'step 1:1', 'exit 0']);
  });

  test.each([
    ['abXd', 'exception 1:2', '9', "as output[2], but it should be 88 'X'"],
    ['abc', 'exception 1:2', '13', 'the output should end here'],
    ['abcde', 'end 1:6', '17', 'halted'],
  ])('a run that should print %j pauses where it goes wrong', async (expectOutput, stop, steps, words) => {
    const session = await ntfj(CAT, { launch: { input: 'abcd', stopOnEntry: false, expectOutput } });
    expect([session.first, await session.watch('steps'), session.lastStop.text]).toEqual([
      stop,
      steps,
      expect.stringContaining(words),
    ]);
    expect(await session.move('continue')).toMatch(/^(end|exit)/);
  });

  test('with no input chosen, it takes the first case', async () => {
    const files = { 'main.ntfj.cases.json': '{"cases":[{"name":"one","input":"hi","expect":{}}]}' };
    const [unchosen, empty] = await Promise.all(
      [undefined, ''].map((input) => ntfj(CAT, { files, launch: { stopOnEntry: false, input } })),
    );
    expect([unchosen.output(), empty.output()]).toEqual(['hi', '']);
    expect(unchosen.output('console')).toContain('the first case, `one`');
  });

  test('warns of a jump that is not linked', async () => {
    expect((await ntfj('<top> # ^->top')).output('console')).toContain('[unlinked-jump]');
  });

  test('stops at the step limit, and exits from there', async () => {
    const session = await ntfj('~^', { launch: { stopOnEntry: false, maxSteps: 1001 } });
    expect([session.first, await session.watch('steps')]).toEqual(['exception 1:2', '1001']);
    expect(session.lastStop.text).toContain('step limit of 1,001');
    expect(await session.move('continue')).toBe('exit 3');
  });

  test('restart reads the file as it is now, and takes new arguments', async () => {
    const session = await ntfj('#', { breakpoints: [{ line: 2 }] });
    writeFileSync(session.program, `~$\n${CAT}`);
    expect(await session.move('restart')).toBe('entry 1:1');
    expect(session.events('breakpoint')).toMatchObject([{ breakpoint: { verified: true, line: 2 } }]);
    expect(await session.move('restart', { arguments: { program: session.program, input: 'new' } })).toBe(
      'breakpoint 2:1',
    );
    expect(await session.watch('top')).toMatch(/^110 'n'/);
    expect(session.events('continued')).toHaveLength(2);
  });

  test('without debugging, nothing stops it', async () => {
    const setup = { launch: { noDebug: true, stopAtEnd: true }, breakpoints: [{ line: 1 }] };
    const session = await ntfj(`${H}\`*$`, { ...setup, filters: ['debugCommand', 'emptyPop'] });
    expect([session.first, session.output()]).toEqual(['exit 0', 'H']);
    expect((await tntnt('A\nB', setup)).first).toBe('exit 3');
  });
});

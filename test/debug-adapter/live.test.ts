import { mkdirSync, symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { ADDITION, CAT } from '../support/debugger';
import { newDebugger } from '../support/debugger-in-process';
import { folderWith } from '../support/files';
import { adapterInProcess } from '../support/in-process';

function live(program: string, source: string, launch = {}, others = {}, options = {}) {
  const argumentsFor = (text: string) => ({ program, live: true, buffers: { [program]: text }, ...launch });
  const adapter = adapterInProcess(others, argumentsFor(source), options);
  return {
    ...adapter,
    restart: (text: string, more = {}) =>
      adapter.ask('restart', { arguments: { ...argumentsFor(text), ...more } }),
    goTo: (line: number, column: number, visit?: number, path = program) =>
      adapter.ask('tarpit/goToCursor', { path, line, column, visit }),
  };
}

const ENDLESS = '#$~^ *';

describe('a live launch', () => {
  test('starts by itself, is silent, and never exits', () => {
    const cases = { 'p.ntfj.cases.json': '{ "cases": [{ "input": "ab", "expect": {} }] }' };
    const adapter = live('p.ntfj', '(*`~^)', {}, cases);
    adapter.request('setBreakpoints', {
      source: { path: 'p.ntfj' },
      breakpoints: [{ line: 1, logMessage: 'here' }],
    });
    for (const move of ['continue', 'continue', 'next']) adapter.request(move);
    adapter.restart('#!/bin/sh\n*');
    adapter.request('tarpit/goToOrigin', { character: 0 });
    expect(adapter.events('stopped').map(({ reason }) => reason)).toEqual([
      'entry',
      'end',
      'end',
      'end',
      'entry',
      'goto',
    ]);
    expect(
      ['output', 'exited', 'terminated', 'initialized'].map((name) => adapter.events(name).length),
    ).toEqual([0, 0, 0, 1]);
  });

  test('keeps the old run when the text or the input has errors', () => {
    const adapter = live('p.tntnt', ADDITION, { input: 'Add(1,1)' });
    adapter.goTo(5, 1);
    expect(() => adapter.restart('A\nF(')).toThrow(/^p.tntnt:2:/);
    expect(() => adapter.restart(ADDITION, { input: 'Add(1' })).toThrow(/^<input>:1:\d+: error/);
    expect(() => adapter.restart(ADDITION, { input: [1] })).toThrow('is an expression, not integers');
    expect([adapter.events('tarpit/programError'), adapter.events('output')]).toMatchObject([
      [{ line: 2 }],
      [],
    ]);
    expect([adapter.steps(), adapter.goTo(3, 1, 2).step]).toEqual([12, 6]);
  });

  test('knows a short run in its first answer', () => {
    const adapter = live('p.ntfj', CAT, { input: 'ab' }, {}, { tickMs: 0.01 });
    expect(adapter.send('tarpit/knownRun')().body).toMatchObject({ state: 'ends', steps: 9, characters: 2 });
  });

  test.each([
    ['continue', {}],
    ['tarpit/play', { stepsPerSecond: 10 }],
    ['tarpit/goToStep', { step: 2 ** 50 }],
    ['tarpit/goToCursor', { path: 'p.ntfj', line: 1, column: 7 }],
    ['evaluate', { expression: 'when top == 5' }],
    ['terminate', {}],
  ])('restarts in the middle of %s, which leaves no work behind', (command, args) => {
    const adapter = live('p.ntfj', ENDLESS);
    const { future } = adapter.ask('tarpit/knownRun');
    const response = adapter.send(command, args);
    adapter.work((slices) => slices === 10);
    adapter.restart('##');
    expect(adapter.work()).toBeLessThan(20);
    expect([response() !== undefined, adapter.steps()]).toEqual([true, 0]);
    expect(adapter.events('tarpit/knownRun').at(-1)).toMatchObject({
      future: future + 1,
      steps: 2,
      state: 'ends',
    });
  });

  test('has breakpoints that list their hits, and stop Continue and play', () => {
    const adapter = live('p.ntfj', '(\n*\n~^)', { input: 'abc' });
    const [{ id }] = adapter.request('setBreakpoints', {
      source: { path: 'p.ntfj' },
      breakpoints: [{ line: 2 }],
    }).breakpoints;
    adapter.restart('(\n#$*\n~^)');
    expect(adapter.request('tarpit/hits', { id, count: 9 }).rows.map(({ step }) => step)).toEqual([1, 7, 13]);
    adapter.request('continue');
    adapter.request('tarpit/play', { stepsPerSecond: 1000 });
    expect([adapter.steps(), adapter.events('stopped').at(-1).hitBreakpointIds]).toEqual([7, [id]]);
  });

  test('with `includeRoots`, reads no include outside them, by any way', async () => {
    const at = folderWith({ 'in side%/é.tntnt': 'A', 'in side%2/near.tntnt': 'A', 'secret.tntnt': 'Secret' });
    symlinkSync(at('secret.tntnt'), at('in side%/link.tntnt'));
    mkdirSync(at('elsewhere'));
    const session = newDebugger();
    await session.initialize();
    const run = (include: string, includeRoots?: string[], program = at('in side%/main.tntnt')) =>
      session.request('restart', {
        arguments: { program, live: true, includeRoots, buffers: { [program]: `$i:${include};` } },
      });
    for (const root of [at('in side%'), pathToFileURL(at('in side%')).href]) {
      for (const inside of ['é.tntnt', '../in side%/é.tntnt', at('in side%/é.tntnt')])
        await run(inside, [root]);
      await run('../in side%/é.tntnt', [root], at('elsewhere/main.tntnt'));
      const outside = [
        '../secret.tntnt',
        '../in side%2/near.tntnt',
        'link.tntnt',
        at('secret.tntnt'),
        `${at('in side%')}/../secret.tntnt`,
        '../none.tntnt',
      ];
      for (const include of outside)
        await expect(run(include, [root])).rejects.toThrow('outside this untrusted workspace');
    }
    await run('../secret.tntnt');
  });

  test('`includeRoots` holds for files that only the client has', () => {
    const buffers = {
      'vfs://r/w/p.tntnt': '$i:../out.tntnt;',
      'vfs://r/w/q.tntnt': '$i:in.tntnt;',
      'vfs://r/w/in.tntnt': 'A',
      'vfs://r/out.tntnt': 'A',
    };
    const adapter = live('vfs://r/w/q.tntnt', '', { buffers, includeRoots: ['vfs://r/w'] });
    expect(adapter.frame()).toBe('in.tntnt:1:1');
    expect(() => adapter.restart('', { program: 'vfs://r/w/p.tntnt' })).toThrow(
      'outside this untrusted workspace',
    );
  });
});

describe('the cursor', () => {
  test('answers after `stopped`, and is at step 0 before the first command', () => {
    const adapter = live('p.ntfj', 'Prose #\n~');
    expect(adapter.transcript(() => adapter.goTo(2, 1))).toEqual([
      'continued',
      'stopped',
      'tarpit/goToCursor response',
    ]);
    expect([adapter.steps(), adapter.goTo(99, 1).step]).toEqual([1, 2]);
    const start = { step: 0, visit: 0, visits: 0, isFinal: true };
    adapter.request('tarpit/knownRun');
    expect([adapter.goTo(1, 7), adapter.ask('tarpit/cursor')]).toEqual([start, start]);
    expect(() => adapter.goTo(1, 1, 0)).toThrow('from 1');
    expect(() => adapter.goTo(1, 1, 1, 'other.ntfj')).toThrow('not part of the program');
  });

  test('starts where a proof line proves something, and says why it was skipped elsewhere', () => {
    const adapter = live('p.tntnt', ADDITION, { input: 'Add(3,4)' });
    expect(adapter.goTo(5, 1)).toMatchObject({ step: 32, visit: 8 });
    expect(adapter.goTo(5, 1, 7)).toMatchObject({
      step: 28,
      visits: 8,
      note: expect.stringContaining('Sum(6)'),
    });
  });

  test('after an include, is on the last line that it brings in', () => {
    const files = { 'a.tntnt': '// first\nB\n$i:b.tntnt;\n', 'b.tntnt': 'C\n$m:M:C;', 'none.tntnt': '' };
    const adapter = live('p.tntnt', 'A\n$i:none.tntnt;\n$i:a.tntnt;\n\nD', {}, files);
    const lineAt = (line: number, path?: string) => adapter.goTo(line, 1, 1, path).step;
    expect([2, 3, 4, 5].map((line) => lineAt(line))).toEqual([1, 3, 3, 4]);
    expect([1, 2, 4].map((line) => lineAt(line, 'a.tntnt'))).toEqual([0, 2, 3]);
  });

  test.each([
    ['p.ntfj', ENDLESS, 1],
    ['p.ntfj', '#~^', 1],
    ['p.tntnt', '$n:S:Z;\nF($c)\nNever', 2],
  ])('does not wait for the look ahead of the endless %s %j, which then ends', (program, source, line) => {
    const adapter = live(program, source);
    expect(adapter.ask('tarpit/knownRun').state).toBe('looking');
    expect(adapter.goTo(line, 2)).toMatchObject({ step: 1, visit: 1, isFinal: false });
    expect(adapter.ask('tarpit/cursor')).toMatchObject({ step: 1, visit: 1, isFinal: false });
    expect(adapter.ask('tarpit/knownRun').state).toBe('looking');
    adapter.work();
    expect(adapter.events('tarpit/knownRun').at(-1).state).toBe('goesOn');
  });

  test('shows the old state while it searches, and is overtaken by the next', () => {
    const adapter = live('p.ntfj', ENDLESS);
    const first = adapter.send('tarpit/goToCursor', { path: 'p.ntfj', line: 1, column: 7 });
    adapter.work((slices) => slices === 10);
    expect([first(), adapter.ask('tarpit/picture', { start: 0, count: 1 }).steps]).toEqual([undefined, 0]);
    expect([adapter.goTo(1, 3, 5).step, first().message, adapter.events('stopped').length]).toEqual([
      18,
      'cancelled',
      2,
    ]);
    expect(adapter.goTo(1, 7)).toMatchObject({
      step: 4,
      visit: 0,
      note: expect.stringMatching(/^This command does not run in the first/),
    });
  });

  test('is told between the frames of a play', () => {
    const adapter = live('p.ntfj', ENDLESS);
    adapter.ask('tarpit/play', { stepsPerSecond: 1000 });
    adapter.work(() => adapter.events('tarpit/played').at(-1).step > 20);
    const { step } = adapter.events('tarpit/played').at(-1);
    expect(adapter.ask('tarpit/cursor')).toMatchObject({
      step,
      visit: Math.ceil(step / 4),
      place: { column: 1 + ((step - 1) % 4) },
    });
  });
});

test('the facts of a launch are its input, its files and its size', () => {
  const cases = '{ "cases": [{ "name": "one", "input": [1], "dialect": "spec", "expect": {} }] }';
  const adapter = live('p.ntfj', 'é # *', {}, { 'p.ntfj.cases.json': cases });
  const files = ['p.ntfj.cases.json', 'p.ntfj'];
  expect(adapter.ask('tarpit/facts')).toEqual({
    input: [1],
    dialect: 'spec',
    caseName: 'one',
    files,
    size: { bytes: 6, minified: 2 },
  });
  adapter.restart('/ ^ #', { input: 'x', dialect: 'original' });
  expect(adapter.ask('tarpit/facts')).toEqual({
    input: 'x',
    dialect: 'original',
    files: ['p.ntfj'],
    size: { bytes: 5 },
  });

  const proof = live('p.tntnt', '$i:lib.tntnt;', { input: 'A' });
  expect(proof.ask('tarpit/facts')).toEqual({ input: 'A', files: ['p.tntnt', 'lib.tntnt'] });
});

describe('for the live run that goes on after a session', () => {
  test.each([
    ['continue', 3],
    ['terminate', 0],
  ])('VS Code is told the step at which `%s` ends it', (command, step) => {
    const launch = { program: 'p.ntfj', stopOnEntry: true };
    const adapter = adapterInProcess({ 'p.ntfj': '#~$' }, launch, { initialize: { clientID: 'vscode' } });
    adapter.request(command);
    expect(adapter.messages.slice(-2)).toMatchObject([
      { event: 'tarpit/ended', body: { step } },
      { event: 'terminated' },
    ]);
  });

  test("with an input of its own, a program still has its cases' dialect", () => {
    const cases = { 'p.ntfj.cases.json': '{ "cases": [{ "dialect": "original" }] }' };
    const adapter = live('p.ntfj', '#', { input: 'x', defaultDialect: 'spec' }, cases);
    expect(adapter.ask('tarpit/facts').dialect).toBe('original');
  });
});

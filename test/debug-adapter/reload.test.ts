import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../languages/common/edits';
import { SourceFile } from '../../languages/common/source';
import { readNtfj } from '../../languages/ntfj/document';
import { link } from '../../languages/ntfj/rewrite/link';
import { ADDITION, CAT, SEPARATION } from '../support/debugger';
import { ntfj, running, tntnt } from '../support/debugger-in-process';
import { ROOT } from '../support/files';
import { adapterInProcess } from '../support/in-process';

/** Paused at `step`. Changing `files` is saving an edit. A source with a letter in it is TNTNT. */
function pausedAt(step: number, source: string, launch = {}, others = {}, initialize = {}) {
  const program = /[a-z]/i.test(source) ? 'main.tntnt' : 'main.ntfj';
  const files = { [program]: source, ...others };
  const adapter = adapterInProcess(files, { program, stopAtStep: step, ...launch }, { initialize });
  const reload = (text: string) => ((files[program] = text), adapter.type('reload'));
  return { ...adapter, files, program, reload };
}

const SAME = 'Reloaded. This is the same place.';
const LOOP = '(\n*\n~^\n)';

describe('stopAtStep', () => {
  test('passes breakpoints, prints on the way, and keeps hit counts', async () => {
    const breakpoints = [
      { line: 1, column: 1 },
      { line: 1, column: 2, hitCondition: '3' },
    ];
    const session = await ntfj(CAT, {
      launch: { input: 'abcd', stopAtStep: 9 },
      breakpoints: breakpoints.slice(0, 1),
    });
    expect([session.first, await session.number('steps'), session.output()]).toEqual(['goto 1:2', 9, 'ab']);
    await session.setBreakpoints(breakpoints.slice(1));
    await session.move('restart', { arguments: { program: session.program, input: 'abcd', stopAtStep: 6 } });
    expect([await session.move('continue'), await session.number('steps')]).toEqual(['breakpoint 1:2', 9]);
  });

  test.each([
    [0, 'entry', 0],
    [3, 'goto', 3],
    [4, 'end', 4],
    [99, 'end', 4],
  ])('%i pauses with the reason %s, and never exits', (step, reason, steps) => {
    const adapter = pausedAt(step, SEPARATION);
    expect([adapter.events('stopped'), adapter.steps()]).toMatchObject([[{ reason }], steps]);
  });

  test('is checked, and means nothing without debugging', () => {
    expect(() =>
      pausedAt(0, '#').request('restart', { arguments: { program: 'main.ntfj', stopAtStep: -1 } }),
    ).toThrow('"stopAtStep" must be a whole number');
    expect(pausedAt(1, '###', { noDebug: true }).events('exited')).toEqual([{ exitCode: 0 }]);
  });

  test('can be paused on its way', async () => {
    const session = await running('ntfj', '#$~^', { launch: { stopAtStep: 2 ** 52 } });
    expect(await session.move('pause')).toMatch(/^pause/);
  });
});

describe('reload', () => {
  test('runs the saved text to the same visit, in any client', async () => {
    const session = await ntfj(LOOP, { launch: { input: 'abcd', stopAtStep: 9 } });
    writeFileSync(session.program, '(\n#$\n*\n~^\n)');
    expect([await session.type('reload'), await session.nextStop(), await session.watch('output')]).toEqual([
      SAME,
      'goto 3:1',
      '"ab"',
    ]);
    expect(await session.type('help')).toMatch(/^reload +Runs/m);
    expect((await session.request('completions', { text: 'rel', column: 4 })).targets).toMatchObject([
      { label: 'reload' },
    ]);
    expect(session.events('tarpit/reloaded')).toEqual([]);
  });

  test('follows a proof line that is itself edited, in an included file', async () => {
    const files = { 'lib.tntnt': 'Imp(A,B)\nImp(B,Goal)\n' };
    const session = await tntnt('$n:S:Z;\n$i:lib.tntnt;\nNever($c)', { files, launch: { stopAtStep: 7 } });
    writeFileSync(session.at('lib.tntnt'), 'Imp(A,B)\nOther\nImp(A,Goal)\n');
    expect([await session.type('reload'), await session.nextStop(), await session.watch('loop')]).toEqual([
      SAME,
      'goto lib.tntnt:3:1',
      '2',
    ]);
  });

  test('keeps its place in FizzBuzz when linking rewrites the jumps', () => {
    const source = readFileSync(`${ROOT}/examples/fizzbuzz.ntfj`, 'utf8');
    const typed = source.replace(/^(?=.*\*)/m, '~$ ');
    const linked = applyEdits(typed, link(readNtfj(new SourceFile('', typed), 'spec')));
    expect(linked).not.toBe(typed);
    for (const character of [0, 7, 40, 300]) {
      const adapter = adapterInProcess(
        { 'fizz.ntfj': source },
        { program: 'fizz.ntfj', stopOnEntry: true },
        { tickMs: 0.01 },
      );
      adapter.type(`origin output[${character}]`);
      const before = [adapter.watch('output'), adapter.watch('top')];
      expect(adapter.type('reload', { buffers: { 'fizz.ntfj': linked } })).toBe(SAME);
      expect([adapter.watch('output'), adapter.watch('top')]).toEqual(before);
    }
  });

  test.each([
    [
      'runs fewer times',
      '($\n*\n~^\n)',
      '2:1',
      7,
      'now runs only 2 times. This is its last visit, and not visit 3.',
    ],
    [
      'is gone',
      '(\n~^\n)',
      '1:1',
      6,
      'is gone. This is the nearest one before it that runs, on line 1, column 1.',
    ],
    [
      'never runs',
      '~(\n*\n~^\n)',
      '1:2',
      1,
      'never runs. This is the nearest one before it that runs, on line 1, column 2.',
    ],
    [
      'has nothing before it',
      '',
      '1:1',
      0,
      'is gone. Nothing before it runs, so this is the start of the run.',
    ],
  ])('says so when the command %s', (_, text, frame, steps, note) => {
    const adapter = pausedAt(9, LOOP, { input: 'abcd' });
    expect(adapter.reload(text)).toBe(`Reloaded. The command at which the run was paused ${note}`);
    expect([adapter.frame(), adapter.steps()]).toEqual([frame, steps]);
  });

  test.each([
    ['rewritten where it stands', 'Ax\nOther\nBb\nNever', '2:1', SAME],
    ['made a comment', 'Ax\n// Goal\nBb\nNever', '1:1', 'is gone'],
    ['deleted, and the line before it edited', 'Ay\nBb\nNever', '1:1', 'is gone'],
  ])('follows a proof line that is %s', (_, text, frame, note) => {
    const adapter = pausedAt(1, 'Ax\nGoal\nBb\nNever');
    expect([adapter.reload(text), adapter.frame()]).toEqual([expect.stringContaining(note), frame]);
  });

  test('goes on before the include when the included file is dropped', () => {
    const adapter = pausedAt(3, 'Ax\nBb\n$i:lib.tntnt;\nNever', {}, { 'lib.tntnt': 'Cc\nDd' });
    expect([adapter.frame(), adapter.reload('Ax\nBb\nNever'), adapter.frame()]).toEqual([
      'lib.tntnt:2:1',
      expect.stringContaining('is gone'),
      '2:1',
    ]);
  });

  test('from the end goes to the new end, or says that there is none', () => {
    const adapter = pausedAt(99, '#$');
    expect([adapter.reload('#$#$#'), adapter.steps(), adapter.events('stopped').at(-1).reason]).toEqual([
      SAME,
      5,
      'end',
    ]);
    expect([adapter.reload('#$~^'), adapter.steps()]).toEqual([
      expect.stringContaining('has not ended after'),
      5,
    ]);
  });

  test('searches beyond the look ahead for a visit that the old run had reached', () => {
    const adapter = pausedAt(0, '#$~^');
    adapter.request('tarpit/knownRun');
    const visits = 3 * Math.ceil(adapter.request('tarpit/knownRun').steps / 4);
    adapter.request('tarpit/goToStep', { step: 4 * visits + 1 });
    expect([adapter.reload(`#$ ${'/$'.repeat(4)} ~^`), adapter.steps()]).toEqual([SAME, 12 * visits + 1]);
  });

  test('refuses a text with errors, and the old run stays', () => {
    const adapter = pausedAt(2, SEPARATION);
    const transcript = adapter.transcript(() => {
      expect(() => adapter.reload('And(A,\nF(')).toThrow(/^main.tntnt:1:\d+: error.*other error/);
    });
    expect(transcript).toEqual(['evaluate response']);
    adapter.request('next');
    expect([adapter.frame(), adapter.steps()]).toEqual(['4:1', 3]);
  });

  test('keeps the input and the dialect that the case gave, and drops edits of the state', () => {
    const cases = (input: string) => JSON.stringify({ cases: [{ input, dialect: 'original', expect: {} }] });
    const adapter = pausedAt(1, '%#$*', {}, { 'main.ntfj.cases.json': cases('a') });
    adapter.type('push 7');
    const { future } = adapter.request('tarpit/knownRun');
    adapter.files['main.ntfj.cases.json'] = cases('b').replace('original', 'spec');
    expect([
      adapter.reload('%#$*~'),
      adapter.steps(),
      adapter.watch('depth'),
      adapter.watch('stack[1]'),
    ]).toEqual([SAME, 1, '2', "97 'a' 01100001"]);
    expect(adapter.events('tarpit/knownRun').at(-1)).toMatchObject({
      future: future + 1,
      steps: 4,
      edits: [],
    });
  });

  test('takes buffers, and without them keeps only those that have no file', () => {
    const untitled = pausedAt(1, '', {
      program: 'untitled:1',
      type: 'ntfj',
      buffers: { 'untitled:1': '#*' },
    });
    untitled.request('tarpit/reload', { buffers: { 'untitled:1': '~$ #*' } });
    expect([untitled.type('reload'), untitled.steps()]).toEqual([SAME, 3]);
    const unsaved = pausedAt(3, '#*', { buffers: { 'main.ntfj': '~$ #*' } });
    expect([unsaved.type('reload'), unsaved.steps()]).toEqual([SAME, 1]);
    expect(() => unsaved.request('tarpit/reload', { buffers: { 'main.ntfj': 1 } })).toThrow(
      'an object of texts',
    );
  });

  test('moves breakpoints of every kind with the edit, and tells VS Code in order', () => {
    const adapter = pausedAt(1, '#\n~ $\n:\n*', {}, {}, { clientID: 'vscode' });
    const source = { path: adapter.program };
    const breakpoints = [{ line: 2, column: 3 }, { line: 3 }, { line: 4, condition: 'top == 1' }];
    const ids = adapter.request('setBreakpoints', { source, breakpoints }).breakpoints.map(({ id }) => id);
    adapter.request('setInstructionBreakpoints', { breakpoints: [{ instructionReference: '0x2' }] });
    const text = 'Prose\n#\n~ %% $\n/$\n*';
    expect(
      adapter.transcript(() => adapter.send('tarpit/reload', { buffers: { [adapter.program]: text } })),
    ).toEqual([
      'continued',
      ...Array(4).fill('breakpoint'),
      'tarpit/reloaded',
      'stopped',
      'tarpit/reload response',
    ]);
    expect(adapter.events('breakpoint').map(({ breakpoint }) => breakpoint)).toMatchObject([
      { id: ids[0], verified: true, line: 3, column: 6 },
      { id: ids[1], verified: true, line: 4 },
      { id: ids[2], verified: true, line: 5 },
      { instructionReference: '0x0004' },
    ]);
    const again = adapter.request('setBreakpoints', {
      source,
      text: `\n${text}`,
      breakpoints: [{ line: 6, condition: 'top == 1' }],
    });
    expect(again.breakpoints).toMatchObject([{ id: ids[2], line: 6 }]);
    const stops = [1, 2].map(() => (adapter.request('continue'), adapter.frame()));
    expect(stops).toEqual(['4:6', '6:1']);
  });

  test('leaves a breakpoint that was set in the new text where it is', () => {
    const adapter = pausedAt(0, '#\n*');
    const text = '#\n~\n$\n*';
    const set = adapter.request('setBreakpoints', {
      source: { path: adapter.program },
      text,
      breakpoints: [{ line: 3 }],
    });
    expect(set.breakpoints).toMatchObject([{ verified: false }]);
    adapter.reload(text);
    adapter.request('continue');
    expect([adapter.events('breakpoint'), adapter.frame()]).toMatchObject([
      [{ breakpoint: { verified: true, line: 3 } }],
      '3:1',
    ]);
  });

  test('can be paused while it searches, and the next one heads for the same place', () => {
    const start = () => {
      const adapter = pausedAt(9, LOOP, { input: 'abcd' });
      const response = adapter.send('tarpit/reload', { buffers: { 'main.ntfj': `~^\n${LOOP}` } });
      adapter.work((slices) => slices === 20);
      expect(response()).toBeUndefined();
      return { ...adapter, response };
    };
    const paused = start();
    paused.request('pause');
    expect([paused.response().body.note, paused.events('stopped').at(-1).reason]).toEqual([
      expect.stringContaining('paused'),
      'pause',
    ]);
    const overtaken = start();
    expect([overtaken.reload(`Prose\n${LOOP}`), overtaken.frame(), overtaken.steps()]).toEqual([
      SAME,
      '3:1',
      9,
    ]);
    expect([overtaken.response().message, overtaken.events('stopped').length]).toEqual(['cancelled', 2]);
  });

  test('is refused while the program runs, and with an argument', () => {
    const adapter = pausedAt(3, ADDITION);
    expect(() => adapter.type('reload now')).toThrow('Write `reload`');
    adapter.send('continue');
    expect(() => adapter.ask('tarpit/reload')).toThrow('Pause it first');
  });
});

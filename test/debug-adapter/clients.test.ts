import { once } from 'node:events';
import { symlinkSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { diskPaths } from '../../cli/host';
import { withLowerCaseDrive } from '../../cli/disk';
import { DapClient } from '../../debug-adapter/protocol/client';
import { SourceFile } from '../../languages/common/source';
import { CAT, Debugger, H, ntfj, running, tntnt } from '../support/debugger';
import { folderWith, memoryFiles } from '../support/files';

async function initialized(files: Record<string, string>, args = {}) {
  const session = new Debugger();
  session.at = folderWith(files);
  session.program = session.at(Object.keys(files)[0]);
  await session.initialize(args);
  await session.nextEvent('initialized');
  return session;
}

describe('how a client counts and spells', () => {
  test('no pathFormat', async () => {
    const session = await ntfj('#', { initialize: { pathFormat: undefined } });
    expect((await session.frame()).source.path).toBe(session.program);
  });

  test('URIs, and lines and columns from 0', async () => {
    const files = { 'é 1.tntnt': 'A\n$i:b.tntnt;', 'b.tntnt': ' B' };
    const session = await initialized(files, {
      pathFormat: 'uri',
      linesStartAt1: false,
      columnsStartAt1: false,
    });
    const [program, included] = Object.keys(files).map((name) => pathToFileURL(session.at(name)).href);
    await session.request('launch', { program });
    expect(await session.setBreakpoints([{ line: 0 }], program)).toMatchObject([
      { verified: true, line: 0, column: 0 },
    ]);
    expect(await session.move('configurationDone')).toBe('breakpoint 0:0');
    await session.move('next');
    expect(await session.frame()).toMatchObject({
      source: { path: included },
      line: 0,
      column: 1,
      endColumn: 2,
    });
  });

  test('a program reached through a link', async () => {
    const session = await initialized({ 'real/a.tntnt': 'A\n$i:b.tntnt;', 'real/b.tntnt': 'B' });
    symlinkSync(session.at('real'), session.at('link'), 'junction');
    await session.request('launch', { program: session.at('link/a.tntnt'), stopOnEntry: true });
    expect(await session.setBreakpoints([{ line: 1 }], session.at('real/b.tntnt'))).toMatchObject([
      { verified: true },
    ]);
    await session.move('configurationDone');
    expect((await session.frame()).source.path).toBe(session.at('link/a.tntnt'));
    await session.move('continue');
    expect((await session.frame()).source.path).toBe(session.at('real/b.tntnt'));
  });

  test('another case of the drive letter', () => {
    const client = new DapClient({
      files: { ...memoryFiles({}), identify: withLowerCaseDrive },
      paths: diskPaths,
    });
    const file = new SourceFile('C:\\p\\a.ntfj', '#');
    client.rememberSpelling('c:\\p\\a.ntfj');
    expect(client.findFile([file], 'c:\\p\\a.ntfj')).toBe(file);
    expect(client.placeOf({ file, start: 0, end: 1 }).source).toEqual({
      name: 'a.ntfj',
      path: 'c:\\p\\a.ntfj',
    });
  });
});

describe('launching', () => {
  test.each([
    'breakpoints launch configurationDone',
    'breakpoints configurationDone launch',
    'launch breakpoints configurationDone',
  ])('in the order %s', async (order) => {
    const session = await initialized({ 'a.ntfj': '#\n~' });
    for (const command of order.split(' ')) {
      if (command === 'breakpoints')
        expect(await session.setBreakpoints([{ line: 2 }])).toMatchObject([{ verified: true }]);
      else await session.request(command, { program: session.program });
    }
    expect(await session.nextStop()).toBe('breakpoint 2:1');
  });

  test('a breakpoint that could not be judged before the launch is verified by an event', async () => {
    const session = await initialized({ 'a.txt': '#' });
    const [{ id, reason }] = await session.setBreakpoints([{ line: 1 }]);
    await session.request('launch', { type: 'ntfj', program: session.program });
    expect([reason, (await session.nextEvent('breakpoint')).body.breakpoint]).toMatchObject([
      'pending',
      { id, verified: true },
    ]);
  });

  test('a program with errors does not start, and the message leads to the first', async () => {
    const session = await initialized({ 'a.tntnt': 'F(a)\nF(a,b)\nG({x}' });
    await expect(session.request('launch', { program: session.program })).rejects.toThrow(
      `${session.program}:2:1: error: \`F\` takes 1`,
    );
    expect(session.events('tarpit/programError')).toMatchObject([
      { source: { path: session.program }, line: 2, column: 1 },
    ]);
    expect(session.events('output')[0]).toMatchObject({ category: 'stderr', line: 2 });
  });

  test.each([
    [{ program: undefined }, 'needs a "program"'],
    [{ program: 'gone.ntfj' }, 'there is no such file'],
    [{ program: 'a.txt' }, 'must end in .ntfj or .tntnt'],
    [{ input: [1.5] }, '"input" must be text, or an array'],
    [{ input: 'a', inputFile: 'b' }, 'not both'],
    [{ inputFile: '.' }, 'it is a directory'],
    [{ dialect: 'new' }, '"spec" or "original"'],
    [{ maxSteps: -1 }, 'from 0 up'],
  ])('%j is refused', async (args, why) => {
    const session = await initialized({ 'a.ntfj': '#' });
    await expect(
      session.request('launch', { program: 'a.ntfj', cwd: session.at(), ...args }),
    ).rejects.toThrow(why);
  });

  test('unsaved and untitled buffers run as they stand', async () => {
    const session = await initialized({ 'lib.tntnt': 'Saved' });
    const program = 'untitled:Untitled-1';
    const buffers = { [program]: `$i:${session.program};\nUnsaved`, [session.program]: 'Unsaved' };
    await session.request('launch', { type: 'tntnt', program, buffers });
    await session.setBreakpoints([{ line: 2 }], program);
    await session.move('configurationDone');
    expect((await session.frame()).source).toEqual({ name: 'Untitled-1', path: program });
    expect((await session.request('source', { source: { path: program } })).content).toBe(buffers[program]);
    expect(await session.move('continue')).toBe('exit 0');
  });

  test('two sessions at once are apart, and an edit to the file changes neither', async () => {
    const first = await ntfj(CAT, { launch: { input: 'one' } });
    const second = await ntfj('', { launch: { program: first.program, input: 'two' } });
    writeFileSync(first.program, '\n#');
    const changed = await first.request('setBreakpoints', {
      source: { path: first.program },
      lines: [1],
      sourceModified: true,
    });
    expect(changed.breakpoints[0].message).toContain('Restart');
    await first.setBreakpoints([]);
    await Promise.all([first.move('continue'), second.move('continue')]);
    expect([first.output(), second.output()]).toEqual(['one', 'two']);
  });
});

describe('a bad request gets a clean answer, and the session goes on', () => {
  test.each([
    ['variables', { variablesReference: 999 }, 'no longer available'],
    ['variables', {}, '"variablesReference" must be of type integer'],
    ['scopes', { frameId: 42 }, 'no such frame'],
    ['evaluate', { expression: 'top', frameId: 42 }, 'no such frame'],
    ['setBreakpoints', { source: {}, breakpoints: [null] }, '"breakpoints.line"'],
    ['exceptionInfo', {}, 'not paused on an exception'],
    ['goto', { targetId: 99 }, 'no such place'],
    ['launch', { program: 'b.ntfj' }, 'already launched'],
    ['readMemory', {}, 'does not support'],
    ['toString', {}, 'does not support'],
  ])('%s %j', async (command, args, why) => {
    const session = await ntfj('##');
    await expect(session.request(command, args)).rejects.toThrow(why);
    expect(await session.move('stepIn')).toBe('step 1:2');
  });

  test('a stale reference never names a new object', async () => {
    const session = await ntfj('##');
    const stale = await session.scope();
    await session.move('stepIn');
    await session.scope();
    await expect(session.children(stale)).rejects.toThrow('no longer available');
  });

  test('a step while running', async () => {
    const session = await running('ntfj', '~^');
    for (const command of ['next', 'stepBack', 'stackTrace'])
      await expect(session.request(command)).rejects.toThrow('Pause it first');
    expect(await session.move('pause')).toMatch(/^pause/);
  });

  test('braces and escapes stay text in an error', async () => {
    const session = await tntnt('A');
    await expect(session.type('assume {name}\x1b[31m')).rejects.toThrow('{name}\\u{1b}[31m');
    const { error } = session.messages.at(-1).body;
    expect(error.format.replace(/\{(\w+)\}/g, (_, name) => error.variables[name])).toContain(
      '`{name}\\u{1b}[31m`',
    );
  });
});

describe('the process', () => {
  test('terminate ends an endless run, and disconnect the process', async () => {
    const session = await running('ntfj', '~^');
    await session.request('terminate');
    await session.nextEvent('terminated');
    await session.request('disconnect');
    expect(await session.exit).toBe(0);
    expect(session.events('terminated')).toHaveLength(1);
  });

  test('exits when the client dies during an endless run', async () => {
    const session = await running('ntfj', `${H}*~^`);
    session.process.stdout.destroy();
    session.process.stdin.destroy();
    expect([await session.exit, session.stderr]).toEqual([0, '']);
  });

  test('waits in a small heap for a client that stops reading, and exits when it leaves', async () => {
    const session = await running('ntfj', `${H}\`*~^`, { nodeFlags: ['--max-old-space-size=64'] });
    session.process.stdout.pause();
    // Each answer is long, so together they fill the pipe many times over.
    const answers = Array.from({ length: 300 }, () => session.watch('output'));
    await new Promise((resolve) => setTimeout(resolve, 1000));
    session.process.stdout.resume();
    await Promise.all(answers);
    expect(await session.move('pause')).toMatch(/^pause/);
    await session.request('continue');
    session.process.stdout.pause();
    session.process.stdin.end();
    // On Windows a write to a full pipe blocks, so the adapter learns of nothing but a closed one.
    if (process.platform === 'win32') session.process.stdout.destroy();
    expect(await session.exit).toBe(0);
  });

  test.each(['{"seq":1,', 'null'])('ends with a message and a failure on the message %s', async (text) => {
    const session = new Debugger();
    session.process.stdin.write(`Content-Length: ${text.length}\r\n\r\n${text}`);
    const [status] = await once(session.process, 'close');
    expect([status, session.stderr]).toEqual([
      1,
      expect.stringMatching(/^tarpit dap: A message is not valid JSON.*\n$/),
    ]);
  });
});

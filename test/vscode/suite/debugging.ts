import * as vscode from 'vscode';
import { LINK_PAUSE_MS } from '../../../view/client/linking';
import * as assert from './assert';
import { breakAt, watchSession } from './debuggee';
import { afterTest, eventually, sleep, test } from './runner';
import { configure, execute, folder, open, openUntitled, replaceText, write } from './workspace';

const H = '~#~~#~~~@';
const I = '~#~~#~~#@';

const launch = (configuration: object) =>
  vscode.debug.startDebugging(folder(), { type: 'ntfj', request: 'launch', name: 'Test', ...configuration });

test('F5 with no launch.json stops at a breakpoint, and time runs both ways', async () => {
  const debuggee = watchSession();
  breakAt(await open('hi.ntfj', `${I}\n${H}\n**\n`), 3);
  await execute('workbench.action.debug.start');
  await debuggee.stop();
  assert.equal((await debuggee.items()).map(parseFloat), [72, 73]);

  await execute('tarpit.stepBack');
  await debuggee.stop();
  assert.equal((await debuggee.items()).map(parseFloat), [73]);

  await execute('tarpit.goToOrigin');
  await debuggee.stop();
  assert.equal(await debuggee.evaluate('steps'), '8');

  await execute('tarpit.goToStep', 19);
  await debuggee.stop();
  await execute('workbench.action.debug.continue');
  assert.equal(await debuggee.outputAtEnd(), 'HI');
});

test('Run File ignores breakpoints, and a file name is not taken for a variable', async () => {
  const debuggee = watchSession();
  const document = await open('${file} é.ntfj', `${H}*`);
  breakAt(document, 1);
  await execute('tarpit.run', document.uri);
  assert.equal(await debuggee.outputAtEnd(), 'H');
});

test('an untitled buffer is debugged as it stands, with its ${…} intact', async () => {
  const debuggee = watchSession();
  const document = await openUntitled('ntfj', `${H}###\${file}\n*\n`);
  breakAt(document, 2);
  await execute('workbench.action.debug.start');
  await debuggee.stop();
  assert.equal(await debuggee.evaluate('steps'), '15');
  assert.ok(document.isUntitled);
});

test('${file} in a launch configuration finds an untitled buffer', async () => {
  const debuggee = watchSession();
  await openUntitled('ntfj', `${H}*`);
  await launch({ program: '${file}' });
  assert.equal(await debuggee.outputAtEnd(), 'H');
});

test('with Debug File, an unsaved include counts at launch and at restart, and stays unsaved', async () => {
  const debuggee = watchSession();
  const library = await open('axiom.tntnt', 'Saved\n');
  await replaceText(library, 'AtLaunch\n');
  breakAt(await open('proof.tntnt', '$i:axiom.tntnt;\nGoal\n'), 2);
  await execute('tarpit.debug');
  await debuggee.stop();
  assert.match((await debuggee.items()).at(-1), /^AtLaunch/);

  await replaceText(library, 'AtRestart\n');
  await execute('workbench.action.debug.restart');
  await debuggee.stop();
  assert.match((await debuggee.items()).at(-1), /^AtRestart/);
  assert.ok(library.isDirty);
});

test('with a program in focus, a debugger starts on saved files, as it does without Tarpit', async () => {
  watchSession();
  const other = await open('interp.py', 'old');
  await replaceText(other, 'new');
  await openUntitled('ntfj', `${H}*`);
  await launch({ program: (await write('any.ntfj', '#')).fsPath });
  assert.ok(!other.isDirty);
});

test("no default of Tarpit's applies outside its own languages", async () => {
  const { contributes } = vscode.extensions.getExtension('tarpit.tarpit-debugger').packageJSON;
  assert.equal(Object.keys(contributes.configurationDefaults), ['[ntfj]', '[tntnt]']);
  assert.ok(vscode.workspace.getConfiguration('workbench.editor').get('autoLockGroups').terminalEditor);
});

test("the unsaved text runs though another extension's tracker is so slow that VS Code drops them all", async () => {
  const slow = vscode.debug.registerDebugAdapterTrackerFactory('*', {
    createDebugAdapterTracker: () => sleep(1200).then(() => ({})),
  });
  afterTest(() => slow.dispose());
  watchSession();
  const document = await open('tracked.ntfj', `${H}\n*`);
  await replaceText(document, `${I}\n*`);
  breakAt(document, 2);
  await execute('tarpit.debug');
  const top = { expression: 'top', context: 'watch' };
  await eventually(async () => {
    assert.match((await vscode.debug.activeDebugSession.customRequest('evaluate', top)).result, /^73/);
  });
  await execute('tarpit.goToStep', 0);
  await eventually(async () => {
    assert.match((await vscode.debug.activeDebugSession.customRequest('evaluate', top)).result, /^0/);
  });
});

for (const [given, output] of [
  [undefined, 'IH'],
  ['spec', 'HI'],
]) {
  test(`with the original dialect as the setting, a launch that gives ${given} prints ${output}`, async () => {
    const debuggee = watchSession();
    await configure('tarpit.ntfj.dialect', 'original');
    await launch({ program: (await write('swap.ntfj', `${H}${I}%**`)).fsPath, dialect: given });
    assert.equal(await debuggee.outputAtEnd(), output);
  });
}

for (const [isOn, output] of [
  [true, 'I'],
  [false, 'HI'],
]) {
  test(`with autoLink ${isOn}, an edit that moves a label prints ${output}, and is saved so`, async () => {
    const debuggee = watchSession();
    await configure('tarpit.ntfj.autoLink', isOn);
    const document = await open('moved.ntfj', `~~~~#~#~@^->on <on> ${I}*`);
    await replaceText(document, `~~~~#~#~@^->on ${H}* <on> ${I}*`);
    await execute('tarpit.run');
    assert.equal(await debuggee.outputAtEnd(), output);
    await replaceText(document, `~~~~#~#~@^->on $ <on>`);
    await document.save();
    assert.equal(document.getText(), isOn ? '~~~~#~##@^->on $ <on>' : '~~~~#~#~@^->on $ <on>');
  });
}

test('a restart links the jumps that an unsaved edit has moved', async () => {
  const debuggee = watchSession();
  const document = await open('restarted.ntfj', `~~~~#~#~@^->on <on> ${I}*`);
  await launch({ program: '${file}', stopOnEntry: true });
  await debuggee.stop();
  await replaceText(document, `~~~~#~#~@^->on ${H}* <on> ${I}*`);
  await execute('workbench.action.debug.restart');
  await debuggee.stop();
  await execute('workbench.action.debug.continue');
  assert.equal(await debuggee.outputAtEnd(), 'I');
});

test('a save that meets the linking after a pause writes the operand once', async () => {
  const document = await open('met.ntfj', '');
  for (let pause = LINK_PAUSE_MS - 40; pause <= LINK_PAUSE_MS; pause += 8) {
    await replaceText(document, `^->on * <on> ${pause}`);
    await sleep(pause);
    await document.save();
    await eventually(() => assert.equal(document.getText(), `~~~~#~##@^->on * <on> ${pause}`));
  }
});

test('an operand that Auto Save wrote while it was being typed is linked once the cursor leaves', async () => {
  await configure('files.autoSave', 'afterDelay');
  const document = await open('auto.ntfj', '<a> * ~^->a\n');
  const editor = vscode.window.activeTextEditor;
  editor.selection = new vscode.Selection(0, 7, 0, 7);
  await editor.edit((edit) => edit.replace(new vscode.Range(0, 6, 0, 7), '#'));
  await eventually(() => assert.equal([document.isDirty, document.getText()], [false, '<a> * #^->a\n']));
  editor.selection = new vscode.Selection(1, 0, 1, 0);
  await eventually(() => assert.equal([document.isDirty, document.getText()], [false, '<a> * ~^->a\n']));
});

test('`reload` in the console runs the unsaved text to the same place', async () => {
  const debuggee = watchSession();
  const document = await open('again.ntfj', `${H}\n*`);
  breakAt(document, 2);
  await execute('tarpit.debug');
  await debuggee.stop();
  await replaceText(document, `#${I}\n*`);
  await vscode.debug.activeDebugSession.customRequest('evaluate', { expression: 'reload', context: 'repl' });
  await debuggee.stop();
  assert.equal((await debuggee.items()).map(parseFloat), [73, 1]);
});

test('relative paths start at the workspace folder', async () => {
  const debuggee = watchSession();
  await write('cat.ntfj', '(*~^)');
  await write('input.txt', 'from a file');
  await launch({ program: 'cat.ntfj', inputFile: 'input.txt' });
  assert.equal(await debuggee.outputAtEnd(), 'from a file');
});

test('a program with errors leads to the first, even in another file', async () => {
  watchSession();
  const library = await write('faulty.tntnt', 'Not(A)\n  Not(A,B)\nNot(B,B)\n');
  await open('user.tntnt', '$i:faulty.tntnt;\nNot(B)\n');
  await execute('tarpit.debug');
  await eventually(() => {
    const { document, selection } = vscode.window.activeTextEditor;
    assert.equal(
      [document.uri.fsPath, selection.start.line, selection.start.character],
      [library.fsPath, 1, 2],
    );
  });
});

test('the hexadecimal display reaches variables and watches', async () => {
  const debuggee = watchSession();
  await launch({ program: (await write('idle.ntfj', '$')).fsPath, input: [255], stopOnEntry: true });
  await debuggee.stop();
  assert.match(await debuggee.evaluate('top'), /^255/);
  await execute('tarpit.toggleHex');
  afterTest(() => execute('tarpit.toggleHex'));
  assert.match(await debuggee.evaluate('top'), /^0xFF/i);
  await eventually(async () => assert.match((await debuggee.items())[0], /^0xFF/i));
});

test("the line's expansion is an inline value", async () => {
  const debuggee = watchSession();
  const document = await open('inline.tntnt', '$m:Twice:And($1,$1);\nTwice Rain\nRain\n');
  await launch({ type: 'tntnt', stopOnEntry: true });
  await debuggee.stop();
  const stoppedLocation = document.lineAt(1).range;
  const values = await execute<vscode.InlineValueText[]>(
    'vscode.executeInlineValueProvider',
    document.uri,
    stoppedLocation,
    { frameId: debuggee.frameId(), stoppedLocation },
  );
  assert.equal(values[0].range.start.line, 1);
  assert.match(values[0].text, /And\(Rain,Rain\)/);
});

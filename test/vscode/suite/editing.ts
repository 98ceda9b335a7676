import * as vscode from 'vscode';
import { contributes } from '../../../package.json';
import * as assert from './assert';
import { eventually, sleep, test } from './runner';
import { configure, execute, expectProblems, open, openUntitled, replaceText } from './workspace';

// Loading the view anew for each of the other tests would take longer than they do.
test('the view opens beside the first program, and stays closed once it is closed', async () => {
  const viewTabs = () =>
    vscode.window.tabGroups.all
      .flatMap(({ tabs }) => tabs)
      .filter(({ input }) => input instanceof vscode.TabInputWebview);
  await open('first.ntfj', '#');
  await eventually(() => assert.equal(viewTabs().length, 1));
  await vscode.window.tabGroups.close(viewTabs());
  // Closing the program too soon would count as tidying up. RunPanel decides after 300 ms and a round trip to the window.
  await sleep(1000);
  await execute('noop');
  await expectProblems(await open('second.ntfj', '('), ['1:1 Error unmatched-paren']);
  assert.equal(viewTabs().length, 0);
});

test('an upper-case extension names the language, and errors follow the typing', async () => {
  const document = await open('LOUD.NTFJ', '#(*');
  await expectProblems(document, ['1:2 Error unmatched-paren']);
  assert.equal(document.languageId, 'ntfj');
  await replaceText(document, '#(*)');
  await expectProblems(document, []);
});

test('every command in the manifest exists', async () => {
  const existing = await vscode.commands.getCommands();
  const linked = JSON.stringify(contributes.walkthroughs).match(/(?<=\(command:)[^)]+/g);
  const declared = [...contributes.commands.map(({ command }) => command), ...linked];
  assert.equal(
    declared.filter((command) => !existing.includes(command)),
    [],
  );
});

test('an untitled buffer gets its errors', async () => {
  await expectProblems(await openUntitled('tntnt', 'Not(A)\nNot(A,B)\n'), ['2:1 Error arity']);
});

test('a setting lowers unmatched parentheses at once', async () => {
  const document = await open('golfed.ntfj', '#(*');
  await expectProblems(document, ['1:2 Error unmatched-paren']);
  await configure('tarpit.ntfj.unmatchedParentheses', 'warning');
  await expectProblems(document, ['1:2 Warning unmatched-paren']);
});

test('an unsaved edit of an include updates the file that includes it', async () => {
  const library = await open('library.tntnt', 'Not(A)\n');
  const main = await open('includer.tntnt', '$i:library.tntnt;\nNot(A,B)\n');
  await expectProblems(main, ['2:1 Error arity']);
  await replaceText(library, 'Not(A,A)\n');
  await expectProblems(main, []);
});

test('Minify leaves the commands', async () => {
  const document = await open('wordy.ntfj', '~#~~#~~~@ make H\n* print it\n');
  await execute('tarpit.minify');
  await eventually(() => assert.equal(document.getText().trim(), '~#~~#~~~@*'));
});

test('Insert Text writes the bits at the cursor', async () => {
  const document = await open('greeting.ntfj', '$');
  await execute('tarpit.insertText', 'H');
  await eventually(() => assert.equal(document.getText().replace(/[^~#@*$]/g, ''), '~#~~#~~~@*$'));
});

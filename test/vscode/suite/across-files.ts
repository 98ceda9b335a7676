import * as vscode from 'vscode';
import * as assert from './assert';
import { eventually, test } from './runner';
import { execute, folder, open, replaceText, write } from './workspace';

const casesWith = (input: string) => JSON.stringify({ cases: [{ input }] });

function expectLens({ uri }: vscode.TextDocument, title: RegExp) {
  return eventually(async () => {
    const [lens] = await execute<vscode.CodeLens[]>('vscode.executeCodeLensProvider', uri);
    assert.match(lens?.command?.title ?? '', title);
  });
}

const rename = ({ uri }: vscode.TextDocument, line: number, character: number) =>
  execute<vscode.WorkspaceEdit>(
    'vscode.executeDocumentRenameProvider',
    uri,
    new vscode.Position(line, character),
    'New',
  );

test('the live check follows the first case, on disk and before it is saved', async () => {
  await write('cased.tntnt.cases.json', casesWith('A'));
  const program = await open('cased.tntnt', 'Imp(A,Goal)\nGoal\n');
  await expectLens(program, /^Halts with 0 · input: A \(first case\)/);
  const cases = await write('cased.tntnt.cases.json', casesWith('B'));
  await expectLens(program, /^Stuck .* input: B/);
  await replaceText(await vscode.workspace.openTextDocument(cases), casesWith('C'));
  await expectLens(program, /input: C/);
});

test('Rename reaches a closed program', async () => {
  const library = await open('shared.tntnt', '$m:Goal:Rain;\n');
  const closed = await write('closed.tntnt', '$i:shared.tntnt;\nRain\nGoal\n');
  const edit = await eventually(() => rename(library, 0, 3));
  assert.equal(
    edit.get(closed).map(({ range, newText }) => [range.start.line, newText]),
    [[2, 'New']],
  );
});

test('Rename refuses to edit a buffer whose text the server does not have', async () => {
  const included = await vscode.workspace.openTextDocument(await write('macros.txt', '$m:Mac:A;\n'));
  const program = await open('uses-text.tntnt', '$i:macros.txt;\nMac\n');
  assert.equal((await eventually(() => rename(program, 1, 0))).size, 2);
  await replaceText(included, '// a note added\n$m:Mac:A;\n');
  assert.match(await rename(program, 1, 0).then(() => '', String), /Save macros.txt first/);
});

test('a file that is yet to be saved finds its neighbour', async () => {
  await write('neighbour.tntnt', '$m:Mac:A;\n');
  const uri = vscode.Uri.joinPath(folder().uri, 'new.tntnt').with({ scheme: 'untitled' });
  const { document } = await vscode.window.showTextDocument(uri);
  await replaceText(document, '$i:neighbour.tntnt;\nA\nMac\n');
  await expectLens(document, /^Halts with 0/);
});

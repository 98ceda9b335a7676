// Files that are on no disk, and that the editor may only read.
import * as vscode from 'vscode';
import * as assert from './assert';
import { breakAt, watchSession } from './debuggee';
import { MemoryFiles } from './memory-files';
import { afterTest, eventually, test } from './runner';
import { execute, expectProblems, folder } from './workspace';

let count = 0;

/** Each call makes a new place. A file is text in UTF-8, or bytes. */
function readOnly(contents: Record<string, string | ArrayLike<number>>, query = '') {
  const files = new MemoryFiles();
  const root = vscode.Uri.parse(`shelf://library/${++count}?${query}`);
  const at = (name: string) => vscode.Uri.joinPath(root, name);
  const put = (name: string, content: string | ArrayLike<number>) =>
    files.put(
      at(name),
      typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content),
    );
  for (const [name, content] of Object.entries(contents)) put(name, content);
  const options = { isReadonly: true, isCaseSensitive: true };
  const provider = vscode.workspace.registerFileSystemProvider(root.scheme, files, options);
  afterTest(() => provider.dispose());
  const open = async (name: string) => (await vscode.window.showTextDocument(at(name))).document;
  return { at, put, open };
}

const utf16 = (text: string) => [0xff, 0xfe, ...[...text].flatMap((letter) => [letter.charCodeAt(0), 0])];
const latin1 = (text: string) => [...text].map((letter) => letter.charCodeAt(0));

const launch = (type: string, configuration: object) =>
  vscode.debug.startDebugging(folder(), { type, request: 'launch', name: 'Test', ...configuration });

test('virtual includes are followed in any encoding, and read again at a restart', async () => {
  const debuggee = watchSession();
  const { put, open } = readOnly({
    'main.tntnt': '$i:a 100% #1/é.tntnt;\nGoal\n',
    'a 100% #1/é.tntnt': utf16('$i:..\\axiom.txt;\n'),
    'axiom.txt': latin1('Café\n'),
  });
  breakAt(await open('main.tntnt'), 2);
  await execute('workbench.action.debug.start');
  await debuggee.stop();
  assert.match((await debuggee.items()).at(-1), /^Café/);

  put('axiom.txt', 'Tea\n');
  await execute('workbench.action.debug.restart');
  await debuggee.stop();
  assert.match((await debuggee.items()).at(-1), /^Tea/);
});

test('a stop in a virtual include opens it under its own name', async () => {
  const debuggee = watchSession();
  const { at } = readOnly({ 'main.tntnt': '$i:é #1.tntnt;\nGoal\n', 'é #1.tntnt': 'Axiom\n' });
  await launch('tntnt', { program: at('main.tntnt').toString(), stopOnEntry: true });
  await debuggee.stop();
  await eventually(() =>
    assert.equal(vscode.window.activeTextEditor.document.uri.toString(), at('é #1.tntnt').toString()),
  );
});

test('a program and an input file are relative to a virtual cwd', async () => {
  const debuggee = watchSession();
  const { at } = readOnly({ 'bin/cat.ntfj': '(*~^)', 'input.txt': utf16('one\r\ntwo') });
  await launch('ntfj', { cwd: at('bin').toString(), program: 'cat.ntfj', inputFile: '../input.txt' });
  assert.equal(await debuggee.outputAtEnd(), 'one\ntwo');
});

test('${file} finds a virtual program, which takes its first case as input, also with a query in its URI', async () => {
  const debuggee = watchSession();
  const { open } = readOnly(
    {
      'cat.ntfj': '(*~^)',
      'cat.ntfj.cases.json': '{ "cases": [{ "input": "from a case" }] }',
    },
    'ref=main',
  );
  await open('cat.ntfj');
  await launch('ntfj', { program: '${file}' });
  assert.equal(await debuggee.outputAtEnd(), 'from a case');
});

for (const [name, content, message] of [
  ['missing', {}, /there is no such file/],
  ['a folder', { 'library/inside': '' }, /it is a directory/],
  ['too large', { library: { length: 17 * 2 ** 20 } }, /over the limit of 8 MiB/],
] as const) {
  test(`the editor and the debugger say that a virtual include is ${name}`, async () => {
    const debuggee = watchSession();
    const { open } = readOnly({ 'main.tntnt': 'Axiom\n$i:library;\n', ...content });
    const { uri } = await open('main.tntnt');
    await eventually(() => assert.match(vscode.languages.getDiagnostics(uri)[0].message, message));
    await execute('tarpit.debug');
    await eventually(() => assert.match(debuggee.errors(), message));
  });
}

test('the editor reads virtual includes, and leads into them', async () => {
  const { at, open } = readOnly({
    'main.tntnt': '$i:a b/é.tntnt;\nNot(A,B)\n',
    'a b/é.tntnt': utf16('Not(A)\n'),
  });
  const main = await open('main.tntnt');
  await expectProblems(main, ['2:1 Error arity']);
  const links = await execute<vscode.DocumentLink[]>('vscode.executeLinkProvider', main.uri);
  assert.equal(links[0].target.toString(), at('a b/é.tntnt').toString());
});

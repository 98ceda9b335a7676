import * as vscode from 'vscode';
import * as assert from './assert';
import { eventually, test } from './runner';
import { execute, folder, open, replaceText, write } from './workspace';

test('Share This Moment writes the page with the text on screen, its includes and the step', async () => {
  await write('shared-axiom.tntnt', 'And(Rain,Cold)\n');
  await write('moment.tntnt.cases.json', '{ "cases": [{ "input": "Wet" }] }');
  const document = await open('moment.tntnt', '');
  const source = '$i:shared-axiom.tntnt;\nImp(And(Rain,#y(Void)),Rain)\nImp(And(Rain,Cold),Rain)\nRain\n';
  await replaceText(document, source);
  await execute('tarpit.state.focus', { preserveFocus: true });

  const target = vscode.Uri.joinPath(folder().uri, 'shared.html');
  await eventually(async () => {
    await execute('tarpit.goToStep', 2);
    await execute('tarpit.shareMoment', target);
    const page = new TextDecoder().decode(await vscode.workspace.fs.readFile(target));
    assert.ok(/id="worker"[^>]*>[^<]/.test(page), 'The page has no worker.');
    assert.equal(JSON.parse(/id="shared-run"[^>]*>([^<]*)/.exec(page)[1]), {
      name: 'moment.tntnt',
      source,
      files: { 'shared-axiom.tntnt': 'And(Rain,Cold)\n' },
      input: 'Wet',
      dialect: 'spec',
      step: 2,
      cases: [{ input: 'Wet' }],
    });
  });
});

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { statSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import { measureActivation } from '../scripts/vscode/activation-time.mjs';
import { writeVsix } from '../scripts/vsix.mjs';
import { median, medians, ms, scratchFile, TARPIT, timed } from './measure.mjs';
import { growth } from './tntnt.mjs';

const LINES = {
  tntnt: (line) =>
    line === 0 ? '$m:Both:And($1,$2);' : `Imp(Both(Fact${line},#y(Void)),Not(Fact${line})) // line ${line}`,
  ntfj: (line) => `~#~~#~~~@:*(:|#}$) line ${line}`,
};

export async function* editorRows({ runs }) {
  for (const language of Object.keys(LINES)) {
    const time = await medians(runs, {
      small: () => keystroke(language, 10_000),
      large: () => keystroke(language, 100_000),
    });
    const work = `Diagnostics after a keystroke in 10,000 lines of ${language.toUpperCase()}`;
    yield { work, result: ms(time.small), goal: 'under 100 ms', met: time.small < 100 };
    yield growth('… 100,000 lines against that', 15, time);
  }

  const { activation } = await medians(runs, { activation: () => quietly(measureActivation) });
  yield { work: 'Opening a first file in VS Code, to its first diagnostics', result: ms(activation) };
  const { size } = statSync(await quietly(() => writeVsix(path.dirname(scratchFile('package')))));
  yield {
    work: 'The `.vsix`',
    result: `${Math.round(size / 1000)} kB`,
    goal: 'under 1.2 MB',
    met: size < 1.2e6,
  };
}

/** Types a stray `)` and deletes it again, several times, and gives the median time to the right diagnostics. */
async function keystroke(languageId, lines) {
  const server = spawn(process.execPath, [TARPIT, 'lsp']);
  const connection = createMessageConnection(server.stdout, server.stdin);
  let published;
  connection.onNotification('textDocument/publishDiagnostics', ({ diagnostics }) => published(diagnostics));
  connection.listen();
  const errorsAfter = async (method, params) => {
    const diagnostics = new Promise((resolve) => (published = resolve));
    await connection.sendNotification(method, params);
    return (await diagnostics).filter(({ severity }) => severity === 1).length;
  };

  // A client without inlay hints would get a second set of diagnostics, with the verdicts.
  const capabilities = { textDocument: { inlayHint: {} } };
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities });
  await connection.sendNotification('initialized', {});
  const text = Array.from({ length: lines }, (_, line) => LINES[languageId](line)).join('\n');
  const uri = pathToFileURL(scratchFile(`long.${languageId}`, text)).href;
  assert.equal(
    await errorsAfter('textDocument/didOpen', { textDocument: { uri, languageId, version: 0, text } }),
    0,
  );

  const samples = [];
  const at = (character) => ({ line: lines / 2, character });
  for (let version = 1; version <= 7; version++) {
    const change =
      version % 2
        ? { range: { start: at(0), end: at(0) }, text: ')' }
        : { range: { start: at(0), end: at(1) }, text: '' };
    const params = { textDocument: { uri, version }, contentChanges: [change] };
    samples.push(
      await timed(async () => assert.equal(await errorsAfter('textDocument/didChange', params), version % 2)),
    );
  }
  connection.dispose();
  server.kill();
  return median(samples);
}

/** VS Code and the packager log as they go, which would land in the middle of the table. */
async function quietly(work) {
  const writers = [process.stdout, process.stderr].map((stream) => [stream, stream.write]);
  for (const [stream] of writers) stream.write = () => true;
  try {
    return await work();
  } finally {
    for (const [stream, write] of writers) stream.write = write;
  }
}

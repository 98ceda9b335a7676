import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { connectToServer, framed, spawnServer, startEditor } from '../support/lsp-client';

const initialize = framed({
  id: 0,
  method: 'initialize',
  params: { processId: null, rootUri: null, capabilities: {} },
});
const textDocument = { uri: 'untitled:One' };

describe('the order of the protocol', () => {
  test('requests are refused before initialize and after shutdown', async () => {
    const editor = connectToServer();
    const ask = () => editor.ask('documentSymbol', textDocument.uri).catch(({ code }) => code);
    expect(await ask()).toBe(-32002);
    await editor.request('initialize', { processId: null, rootUri: null, capabilities: {} });
    await expect(editor.request('no/such/method', {})).rejects.toMatchObject({ code: -32601 });
    expect(await ask()).toBeNull();
    expect(await editor.request('shutdown')).toBeNull();
    expect(await ask()).toBe(-32600);
    editor.notify('exit');
    expect(await editor.exited).toBe(0);
  });

  test('a session that is piped in whole is answered whole, also after a message that is not JSON', async () => {
    const { child, exited } = spawnServer();
    child.stdin.end(
      initialize + framed('{oops') + framed({ id: 1, method: 'shutdown' }) + framed({ method: 'exit' }),
    );
    const output = await text(child.stdout);
    expect(output).toContain('"id":null,"error":{"code":-32700');
    expect(output).toContain('"id":1,"result":null');
    expect(await exited).toBe(0);
  });

  test('a broken header ends the server with a message', async () => {
    const { child, exited } = spawnServer();
    child.stdin.write('JSON: yes\r\n\r\n');
    expect(await text(child.stderr)).toMatch(/^tarpit: Cannot read the client's message: .*\n$/);
    expect(await exited).toBe(1);
  });
});

describe('a client that goes away', () => {
  test('by closing its pipe ends the server, also during a check', async () => {
    const editor = await startEditor();
    editor.settings = { tntnt: { liveCheck: { maxSteps: 1e12 } } };
    editor.open(textDocument.uri, 'N($c) $t(0)\nB', 'tntnt');
    editor.ask('codeLens', textDocument.uri).catch(() => undefined);
    await editor.diagnostics(textDocument.uri);
    editor.child.stdin.end();
    expect(await editor.exited).toBe(1);
  });

  test('while another process holds its pipes ends the server', async () => {
    const client = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
    const editor = await startEditor({ processId: client.pid });
    client.kill();
    expect(await editor.exited).toBe(1);
  });
});

describe('a client that stops reading', () => {
  /** The answers would take over a gigabyte. Resolves when the server has worked on them for a while. */
  async function flood() {
    const { child, exited } = spawnServer(['--max-old-space-size=200']);
    const opened = {
      ...textDocument,
      languageId: 'tntnt',
      version: 1,
      text: `${'A'.repeat(70)}\n`.repeat(2000),
    };
    const requests = Array.from({ length: 3000 }, (_, index) =>
      framed({ id: index + 1, method: 'textDocument/documentSymbol', params: { textDocument } }),
    );
    child.stdin.write(
      initialize + framed({ method: 'textDocument/didOpen', params: { textDocument: opened } }),
    );
    child.stdin.write(requests.join(''));
    await once(child.stdout, 'readable');
    await new Promise((resolve) => setTimeout(resolve, 3000));
    return { child, exited };
  }

  test('is not sent ever more, and is served again once it reads', async () => {
    const { child } = await flood();
    child.stdin.write(framed({ id: 'last', method: 'shutdown' }));
    // Reading slowly keeps the client behind, however far the server has come.
    let [refusals, tail] = [false, ''];
    for await (const chunk of child.stdout) {
      tail = tail.slice(-100) + chunk.toString();
      refusals ||= tail.includes('has not read the earlier answers');
      if (tail.includes('"id":"last","result":null')) break;
      if (!refusals) await new Promise((resolve) => setTimeout(resolve, 2));
    }
    expect([refusals, tail.includes('"id":"last"')]).toEqual([true, true]);
  });

  test('and then dies ends the server', async () => {
    const { child, exited } = await flood();
    child.stdout.destroy();
    expect(await exited).toBe(1);
  });
});

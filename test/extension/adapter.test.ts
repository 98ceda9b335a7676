import path from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { AdapterConnection } from '../../view/client/adapter-connection';
import { PrivateAdapter } from '../../view/client/private-adapter';
import { frame, unframer } from '../../extension/node/framing';
import { nodeHost } from '../../extension/node/host';
import { folderWith, ROOT } from '../support/files';

const hostRunning = (script: string) => nodeHost({ asAbsolutePath: () => script } as never);

test('messages come through whole, however the stream is cut', () => {
  const messages = fc.array(
    fc.record({ text: fc.oneof(fc.string({ unit: 'binary' }), fc.constant('\r\n\r\n')) }),
  );
  fc.assert(
    fc.property(messages, fc.infiniteStream(fc.integer({ min: 1, max: 90 })), (sent, sizes) => {
      const [unframe, received] = [unframer(), []];
      for (let rest = Buffer.from(sent.map(frame).join('')); rest.length > 0;) {
        const size = sizes.next().value;
        received.push(...unframe(rest.subarray(0, size)));
        rest = rest.subarray(size);
      }
      expect(received).toEqual(sent);
    }),
  );
});

test('a private adapter answers, refuses, and refuses all once it is disposed of', async () => {
  const adapter = new PrivateAdapter(hostRunning(path.join(ROOT, 'dist', 'tarpit.js')));
  expect(await adapter.ask('initialize', { adapterID: 'ntfj' })).toMatchObject({
    supportsStepBack: true,
  });
  await expect(adapter.ask('launch', {})).rejects.toThrow('"program"');
  adapter.dispose();
  await expect(adapter.ask('threads')).rejects.toThrow("Tarpit's debugger");
});

test.each([
  ['process.exit(7)', 'exited with status 7'],
  ['console.log("nonsense\\r\\n\\r\\n")', 'sent a message that could not be read'],
])('an adapter that does %s is explained, and its requests are answered', async (code, how) => {
  const at = folderWith({ 'adapter.js': `process.stdin.on('data', () => ${code})` });
  const [onMessage, onCrash] = [vi.fn(), vi.fn()];
  const connection = new AdapterConnection(hostRunning(at('adapter.js')), { onMessage, onCrash });
  connection.send({ type: 'request', seq: 1, command: 'threads' });
  await vi.waitUntil(() => onMessage.mock.calls.length > 0, 60_000);
  connection.send({ type: 'request', seq: 2, command: 'disconnect' });
  expect(onCrash.mock.calls).toEqual([[`Tarpit's debugger ${how}.`]]);
  expect(onMessage.mock.calls.flat()).toMatchObject([
    { request_seq: 1, success: false, message: `Tarpit's debugger ${how}.` },
    { request_seq: 2, success: true },
  ]);
});

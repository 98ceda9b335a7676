// Enforces LSP's order of messages, which the library does not: `initialize` first, and no request after `shutdown`.
import {
  type Connection,
  ErrorCodes,
  LSPErrorCodes,
  Message,
  type ResponseMessage,
} from 'vscode-languageserver';
import type { ServerTransport } from '../host';

export function connectInPhases(transport: ServerTransport): Connection {
  let phase: Phase = 'new';
  const handleMessage = (
    message: Message,
    next: (message: Message) => void | Promise<void>,
  ): void | Promise<void> => {
    if (Message.isRequest(message)) {
      const objection = objectionTo(message.method, phase, transport);
      if (objection) {
        const [code, reason] = objection;
        const response: ResponseMessage = {
          jsonrpc: '2.0',
          id: message.id,
          error: { code, message: reason },
        };
        void transport.writer.write(response);
        return;
      }
      if (message.method === 'initialize') phase = 'serving';
      if (message.method === 'shutdown') phase = 'shut down';
    } else if (Message.isNotification(message) && phase !== 'serving' && message.method !== 'exit') return;
    return next(message);
  };
  return transport.connect({ messageStrategy: { handleMessage } });
}

type Phase = 'new' | 'serving' | 'shut down';

function objectionTo(
  method: string,
  phase: Phase,
  transport: ServerTransport,
): [code: number, message: string] | undefined {
  if (phase === 'shut down') return [ErrorCodes.InvalidRequest, 'The server has been shut down.'];
  if (method === 'initialize')
    return phase === 'new' ? undefined : [ErrorCodes.InvalidRequest, 'The server is already initialized.'];
  if (phase === 'new') return [ErrorCodes.ServerNotInitialized, 'The first request must be `initialize`.'];
  if (method === 'shutdown' || !transport.clientIsBehind()) return undefined;
  return [LSPErrorCodes.RequestFailed, 'The client has not read the earlier answers.'];
}

import { breakpointHandlers } from './handlers/breakpoints';
import { disassemblyHandlers } from './handlers/disassembly';
import { evaluationHandlers } from './handlers/evaluation';
import { inspectionHandlers } from './handlers/inspection';
import { lifecycleHandlers } from './handlers/lifecycle';
import { movementHandlers } from './handlers/movement';
import { pictureHandlers } from './handlers/picture';
import { Connection } from './protocol/connection';
import type { Host } from './protocol/host';
import { Session } from './session/session';

export function startDebugAdapter(host: Host): void {
  const connection = new Connection(host.transport);
  const session = new Session(connection, host);
  connection.serve({
    ...lifecycleHandlers(session),
    ...breakpointHandlers(session),
    ...movementHandlers(session),
    ...inspectionHandlers(session),
    ...evaluationHandlers(session),
    ...disassemblyHandlers(session),
    ...pictureHandlers(session),
  });
}

import { breakpointHandlers } from './handlers/breakpoints';
import { consoleHandlers } from './handlers/console';
import { disassemblyHandlers } from './handlers/disassembly';
import { inspectionHandlers } from './handlers/inspection';
import { lifecycleHandlers } from './handlers/lifecycle';
import { movementHandlers } from './handlers/movement';
import { pictureHandlers } from './handlers/picture';
import { Connection } from './protocol/connection';
import { type Host, Session } from './session';

export function startDebugAdapter(host: Host): void {
  const connection = new Connection(process.stdin, process.stdout);
  const session = new Session(connection, host);
  connection.serve({
    ...lifecycleHandlers(session),
    ...breakpointHandlers(session),
    ...movementHandlers(session),
    ...inspectionHandlers(session),
    ...consoleHandlers(session),
    ...disassemblyHandlers(session),
    ...pictureHandlers(session),
  });
}

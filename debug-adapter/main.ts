// Starts the debug adapter on a host. `protocol/` carries messages, `session/` holds the state, and `handlers/`
// answers requests.
import { withVirtualPaths } from '../languages/common/uris';
import { breakpointHandlers } from './handlers/breakpoints';
import { caseHandlers } from './handlers/cases';
import { disassemblyHandlers } from './handlers/disassembly';
import { evaluationHandlers } from './handlers/evaluation';
import { inspectionHandlers } from './handlers/inspection';
import { lifecycleHandlers } from './handlers/lifecycle';
import { movementHandlers } from './handlers/movement';
import { pictureHandlers } from './handlers/picture';
import { placeHandlers } from './handlers/places';
import { wholeRunHandlers } from './handlers/whole-run';
import { Connection } from './protocol/connection';
import type { AdapterHost } from './protocol/host';
import { Reloader } from './session/reloader';
import { AdapterSession } from './session/session';

export function startDebugAdapter(given: AdapterHost): void {
  const host = { ...given, paths: withVirtualPaths(given.paths) };
  const connection = new Connection(host.transport, host.clock);
  const session = new AdapterSession(connection, host);
  const reloader = new Reloader(session);
  connection.serve({
    ...lifecycleHandlers(session),
    ...breakpointHandlers(session),
    ...movementHandlers(session),
    ...placeHandlers(session, reloader),
    ...inspectionHandlers(session),
    ...evaluationHandlers(session, reloader),
    ...disassemblyHandlers(session),
    ...pictureHandlers(session),
    ...caseHandlers(host),
    ...wholeRunHandlers(session),
  });
}

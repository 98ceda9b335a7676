import * as vscode from 'vscode';
import * as assert from './assert';
import { afterTest, eventually } from './runner';

/** Call before a session starts. It watches what passes between VS Code and the adapter. */
export function watchSession() {
  let session: vscode.DebugSession;
  let output = '';
  let errors = '';
  let hasEnded = false;
  let stops = 0;
  let stopsSeen = 0;
  const listeners = vscode.Disposable.from(
    vscode.debug.registerDebugAdapterTrackerFactory('*', {
      createDebugAdapterTracker(started) {
        session = started;
        return {
          onDidSendMessage({ event, body }) {
            if (event === 'output' && body.category === 'stdout') output += body.output;
            if (event === 'output' && body.category === 'stderr') errors += body.output;
            if (event === 'stopped') stops++;
          },
        };
      },
    }),
    vscode.debug.onDidTerminateDebugSession((ended) => (hasEnded ||= ended === session)),
  );
  afterTest(async () => {
    await vscode.debug.stopDebugging();
    await eventually(() => assert.equal(vscode.debug.activeDebugSession, undefined));
    vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
    listeners.dispose();
  });

  const frameId = () => (vscode.debug.activeStackItem as vscode.DebugStackFrame).frameId;
  return {
    frameId,
    errors: () => errors,

    /** Waits for the next stop, and for VS Code to show it. */
    async stop() {
      await eventually(async () => {
        assert.ok(stops > stopsSeen, 'The program did not stop.');
        const { threadId } = vscode.debug.activeStackItem;
        const { stackFrames } = await session.customRequest('stackTrace', { threadId });
        assert.equal(frameId(), stackFrames[0].id);
      });
      stopsSeen = stops;
    },

    async evaluate(expression: string): Promise<string> {
      return (await session.customRequest('evaluate', { expression, context: 'watch' })).result;
    },

    /** The values of the first scope. */
    async items(): Promise<string[]> {
      const { scopes } = await session.customRequest('scopes', { frameId: frameId() });
      const { variablesReference } = scopes[0];
      const { variables } = await session.customRequest('variables', { variablesReference });
      return variables.map(({ value }) => value);
    },

    async outputAtEnd() {
      await eventually(() => assert.ok(hasEnded, 'The session did not end.'));
      return output;
    },
  };
}

export function breakAt({ uri }: vscode.TextDocument, line: number) {
  const location = new vscode.Location(uri, new vscode.Position(line - 1, 0));
  vscode.debug.addBreakpoints([new vscode.SourceBreakpoint(location)]);
}

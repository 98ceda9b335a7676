import { UserError } from '../../languages/common/errors';
import { fileName } from '../../languages/common/source';
import { quoted } from '../../languages/common/wording';
import { addressOf, checkFrame, FRAME_ID, THREAD_ID } from '../protocol/addresses';
import type { Handlers } from '../protocol/messages';
import { withProgress } from '../session/progress';
import type { Session } from '../session/session';
import { expansionOf, formatOf, pageOf, toVariable, typeOf } from '../session/variables';

export function inspectionHandlers(
  session: Session,
): Handlers<
  | 'threads'
  | 'stackTrace'
  | 'scopes'
  | 'variables'
  | 'setVariable'
  | 'exceptionInfo'
  | 'source'
  | 'tarpit/refresh'
> {
  const { client, references } = session;
  return {
    threads: () => ({
      threads: [
        { id: THREAD_ID, name: fileName(session.current?.debuggee.layout.files[0]?.path ?? 'program') },
      ],
    }),

    stackTrace({ startFrame }) {
      const { machine, inspector, layout } = session.paused.debuggee;
      const frame = {
        id: FRAME_ID,
        name: inspector.frameName(),
        ...client.placeOf(machine.spanOf(machine.site)),
        instructionPointerReference: layout.instructionAt && addressOf(machine.site),
      };
      return { stackFrames: startFrame ? [] : [frame], totalFrames: 1 };
    },

    scopes({ frameId }) {
      checkFrame(frameId);
      const scopes = session.paused.debuggee.inspector.scopes().map(({ name, children }, index) => ({
        name,
        presentationHint: index === 0 ? 'locals' : undefined,
        expensive: false,
        ...expansionOf(session, { name, value: '', children }),
      }));
      return { scopes };
    },

    *variables({ variablesReference, filter, start = 0, count, format }, seq) {
      const children = references.childrenOf(variablesReference);
      if (filter && (filter === 'indexed') !== children.indexed) return { variables: [] };
      const page = pageOf(children, Math.max(0, start), count ?? 0, formatOf(format));
      const items = yield* withProgress(session, seq, 'Replaying the run', page);
      return { variables: items.map((item) => toVariable(session, item)) };
    },

    setVariable({ variablesReference, name, value, format }) {
      const execution = session.paused;
      const address = { variablesReference, name };
      const { assign } = references.itemAt(address);
      if (!assign)
        throw new UserError(
          `${quoted(name)} cannot be set. Type \`help\` in the Debug Console to see what can.`,
        );
      execution.edit(assign(value));
      const item = references.itemAt(address, formatOf(format));
      return { value: item.value, type: typeOf(session, item) };
    },

    exceptionInfo() {
      const { stop } = session.paused;
      if (stop?.reason !== 'exception') throw new UserError('The program is not paused on an exception.');
      return { exceptionId: stop.description ?? '', description: stop.text, breakMode: 'always' };
    },

    source: ({ source }) => ({
      content: client.requireFile(session.execution.debuggee.layout.files, source?.path ?? '').text,
    }),

    'tarpit/refresh'() {
      session.reporter.invalidate();
    },
  };
}

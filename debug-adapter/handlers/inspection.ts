// The standard requests that show a paused program, and `setVariable`.
import { UserError } from '../../languages/common/errors';
import { fileName } from '../../languages/common/source';
import { quoted } from '../../languages/common/wording';
import { addressOfSite, checkFrame, FRAME_ID, THREAD_ID } from '../protocol/addresses';
import type { Handlers } from '../protocol/messages';
import { withProgress } from '../session/progress';
import { childNamed } from '../session/references';
import type { AdapterSession } from '../session/session';
import { childrenReferenceOf, formatOf, pageOf, toVariable, typeOf } from '../session/variables';

export function inspectionHandlers(
  session: AdapterSession,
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
        { id: THREAD_ID, name: fileName(session.current?.debuggee.sourceMap.files[0]?.path ?? 'program') },
      ],
    }),

    stackTrace({ startFrame }) {
      const { machine, inspector, sourceMap } = session.paused.debuggee;
      const frame = {
        id: FRAME_ID,
        name: inspector.frameName(),
        ...client.placeOf(machine.spanOf(machine.site)),
        instructionPointerReference: sourceMap.instructionAt && addressOfSite(machine.site),
      };
      return { stackFrames: startFrame ? [] : [frame], totalFrames: 1 };
    },

    scopes({ frameId }) {
      checkFrame(frameId);
      const scopes = session.paused.debuggee.inspector.scopes().map(({ name, children }, index) => ({
        name,
        presentationHint: index === 0 ? 'locals' : undefined,
        expensive: false,
        ...childrenReferenceOf(session, { name, value: '', children }),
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
      // An edit that ends the present stop also ends its references, so the children are looked up first.
      const children = references.childrenOf(variablesReference);
      const { assign } = childNamed(children, name);
      if (!assign)
        throw new UserError(
          `${quoted(name)} cannot be set. Type \`help\` in the Debug Console to see what can.`,
        );
      execution.edit(assign(value));
      const item = childNamed(children, name, formatOf(format));
      return { value: item.value, type: typeOf(session, item) };
    },

    exceptionInfo() {
      const { stop } = session.paused;
      if (stop?.reason !== 'exception') throw new UserError('The program is not paused on an exception.');
      return { exceptionId: stop.description ?? '', description: stop.text, breakMode: 'always' };
    },

    source: ({ source }) => ({
      content: client.requireFile(session.execution.debuggee.sourceMap.files, source?.path ?? '').text,
    }),

    'tarpit/refresh'() {
      session.reporter.invalidate();
    },
  };
}

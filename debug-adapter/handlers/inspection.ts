import type { DebugProtocol } from '@vscode/debugprotocol';
import { type Children, type Format, type Item, PLAIN } from '../../debugger/roles/items';
import { UserError } from '../../languages/common/errors';
import { fileName } from '../../languages/common/source';
import { plural, quoted } from '../../languages/common/wording';
import type { MenuContext } from '../custom-protocol';
import { addressOf, checkFrame, FRAME_ID, THREAD_ID } from '../protocol/addresses';
import type { Handlers } from '../protocol/messages';
import type { Session } from '../session/session';

/** A client that asks for more at once gets these, and a row that expands to the rest. */
const MAX_ROWS = 10_000;
const CHARACTERS_PER_RESPONSE = 2_000_000;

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

    variables({ variablesReference, filter, start = 0, count, format }) {
      const children = references.childrenOf(variablesReference);
      if (filter && (filter === 'indexed') !== children.indexed) return { variables: [] };
      return {
        variables: pageOf(children, Math.max(0, start), count ?? 0, formatOf(format)).map((item) =>
          toVariable(session, item),
        ),
      };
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

export function formatOf(format: DebugProtocol.ValueFormat | undefined): Format {
  return { ...PLAIN, hex: format?.hex ?? false };
}

export function expansionOf(
  session: Session,
  item: Item,
): { variablesReference: number; indexedVariables?: number } {
  const { children } = item;
  if (!children) return { variablesReference: 0 };
  return {
    variablesReference: session.references.add(children, item),
    indexedVariables: children.indexed ? children.length() : undefined,
  };
}

export function typeOf({ client }: Session, { type }: Pick<Item, 'type'>): string | undefined {
  return client.takesVariableTypes ? type : undefined;
}

/** A `count` of 0 means all. */
function pageOf(children: Children, start: number, count: number, format: Format): Item[] {
  const wanted = Math.max(0, Math.min(count > 0 ? count : Infinity, children.length() - start));
  const length = Math.min(wanted, MAX_ROWS);
  const maxLength = Math.min(format.maxLength, Math.floor(CHARACTERS_PER_RESPONSE / length));
  const items = Array.from({ length }, (_, index) => children.at(start + index, { ...format, maxLength }));
  if (length === wanted) return items;
  const rest: Children = {
    indexed: true,
    length: () => wanted - length,
    at: (index, restFormat) => children.at(start + length + index, restFormat),
  };
  return [...items, { name: '…', value: plural(wanted - length, 'more item'), children: rest }];
}

function toVariable(
  session: Session,
  item: Item,
): DebugProtocol.Variable & { __vscodeVariableMenuContext?: MenuContext } {
  return {
    name: item.name,
    value: item.value,
    type: typeOf(session, item),
    evaluateName: item.watch,
    presentationHint: item.assign ? undefined : { attributes: ['readOnly'] },
    __vscodeVariableMenuContext: item.menu,
    ...expansionOf(session, item),
  };
}

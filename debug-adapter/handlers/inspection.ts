import type { DebugProtocol } from '@vscode/debugprotocol';
import { UserError } from '../../languages/common/errors';
import { fileName } from '../../languages/common/source';
import { plural, quoted } from '../../languages/common/wording';
import { addressOf, fileIn } from '../breakpoints/requests';
import type { MenuContext } from '../custom-protocol';
import { THREAD_ID } from '../engine/execution';
import type { Handlers } from '../protocol/messages';
import type { Session } from '../session';
import { type Children, type Format, type Item, PLAIN } from '../variables';

/** Neither language has calls, so there is one frame. */
const FRAME_ID = 1;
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
      threads: [{ id: THREAD_ID, name: fileName(session.current?.target.files[0]?.path ?? 'program') }],
    }),

    stackTrace({ startFrame }) {
      const { target } = session.paused;
      const { machine } = target.run;
      const frame = {
        id: FRAME_ID,
        name: target.frameName(),
        ...client.placeOf(machine.spanOf(machine.site)),
        instructionPointerReference: target.instructionAt && addressOf(machine.site),
      };
      return { stackFrames: startFrame ? [] : [frame], totalFrames: 1 };
    },

    scopes({ frameId }) {
      checkFrame(frameId);
      const scopes = session.paused.target.scopes().map(({ name, children }, index) => ({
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
      session.invalidate();
      const item = references.itemAt(address, formatOf(format));
      return { value: item.value, type: typeOf(session, item) };
    },

    exceptionInfo() {
      const exception = session.paused.stop?.exception;
      if (!exception) throw new UserError('The program is not paused on an exception.');
      return exception;
    },

    source: ({ source }) => ({ content: fileIn(session.execution.target, source?.path ?? '', client).text }),

    'tarpit/refresh'() {
      session.invalidate();
    },
  };
}

export function checkFrame(frameId: number | null | undefined): void {
  if ((frameId ?? FRAME_ID) !== FRAME_ID) throw new UserError('There is no such frame.');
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

// Turns the debugger's rows into the protocol's variables, a page at a time.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { type Children, type ValueFormat, type StateItem, PLAIN } from '../../debugger/roles/items';
import { completed, type Task } from '../../debugger/time/task';
import { plural } from '../../languages/common/wording';
import type { MenuContext } from '../custom-protocol';
import type { AdapterSession } from './session';

/** A client that asks for more at once gets these, and a row that expands to the rest. */
const MAX_ROWS = 10_000;
const CHARACTERS_PER_RESPONSE = 2_000_000;

export function formatOf(format: DebugProtocol.ValueFormat | undefined): ValueFormat {
  return { ...PLAIN, hex: format?.hex ?? false };
}

export function childrenReferenceOf(
  session: AdapterSession,
  item: StateItem,
): { variablesReference: number; indexedVariables?: number } {
  const { children } = item;
  if (!children) return { variablesReference: 0 };
  return {
    variablesReference: session.references.add(children, item),
    indexedVariables: children.indexed ? children.length() : undefined,
  };
}

export function typeOf({ client }: AdapterSession, { type }: Pick<StateItem, 'type'>): string | undefined {
  return client.takesVariableTypes ? type : undefined;
}

/** A `count` of 0 means all. */
export function* pageOf(
  children: Children,
  start: number,
  count: number,
  format: ValueFormat,
): Task<StateItem[]> {
  const wanted = Math.max(0, Math.min(count > 0 ? count : Infinity, children.length() - start));
  const length = Math.min(wanted, MAX_ROWS);
  const maxLength = Math.min(format.maxLength, Math.floor(CHARACTERS_PER_RESPONSE / length));
  if (children.prepare) yield* children.prepare(start, length);
  const items = Array.from({ length }, (_, index) => children.at(start + index, { ...format, maxLength }));
  if (length === wanted) return items;
  const rest: Children = {
    indexed: true,
    length: () => wanted - length,
    prepare: (first, rows) => children.prepare?.(start + length + first, rows) ?? completed(undefined),
    at: (index, restFormat) => children.at(start + length + index, restFormat),
  };
  return [...items, { name: '…', value: plural(wanted - length, 'more item'), children: rest }];
}

export function toVariable(
  session: AdapterSession,
  item: StateItem,
): DebugProtocol.Variable & { __vscodeVariableMenuContext?: MenuContext } {
  return {
    name: item.name,
    value: item.value,
    type: typeOf(session, item),
    evaluateName: item.watch,
    presentationHint: item.assign ? undefined : { attributes: ['readOnly'] },
    __vscodeVariableMenuContext: item.menu,
    ...childrenReferenceOf(session, item),
  };
}

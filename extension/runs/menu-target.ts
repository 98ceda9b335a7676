// The argument of a command in the context menu of a value, a theorem or a character of the output.
import type { Thing } from '../../debug-adapter/custom-protocol';

/** The first form is what VS Code passes from Variables. The view passes the same, with a run's id as the session's. */
export type MenuTarget = { readonly sessionId: string } & (
  | {
      readonly container: { readonly variablesReference: number };
      readonly variable: { readonly name?: string };
    }
  | { readonly character: number }
);

export function menuTargetOf(sessionId: string, thing: Thing): MenuTarget {
  if ('character' in thing) return { sessionId, ...thing };
  const { variablesReference, name } = thing;
  return { sessionId, container: { variablesReference }, variable: { name } };
}

export function thingOf(context: MenuTarget): Thing {
  if ('character' in context) return { character: context.character };
  return { variablesReference: context.container.variablesReference, name: context.variable.name };
}

// The messages for too few or too many operands. Each says where the arity was set.
import { type Diagnostic, errorAt } from '../../common/diagnostic';
import { describeLine, type Span, textOf } from '../../common/source';
import { plural, quoted } from '../../common/wording';
import type { Arity } from './arities';
import type { Token } from './tokens';
import type { Expression } from './tree';

export function wrongArity(name: Token, arity: Arity, used: number): Diagnostic {
  if (used > 2) {
    const message = `${quoted(name.text)} has ${used} operands here, but no name can take more than 2.`;
    return errorAt(name, 'arity', message, origin(name, arity));
  }
  return errorAt(name, 'arity', `${takes(name, arity)}, but has ${used} here.`, origin(name, arity));
}

/** `extra` follows `complete`, which has all its operands. */
export function leftOver(extra: Span, complete: Expression, arity: Arity | undefined): Diagnostic {
  const what = `${quoted(textOf(extra))} is left over`;
  if (!arity || complete.open)
    return errorAt(extra, 'arity', `${what}: the expression before it is complete.`);
  return errorAt(extra, 'arity', `${what}: ${takes(complete.head, arity)}.`, origin(complete.head, arity));
}

function takes(name: Token, { arity, setBy, place }: Arity): string {
  const fact = `${quoted(name.text)} takes ${arity === 0 ? 'no operands' : plural(arity, 'operand')}`;
  if (setBy === 'default') return `${fact} (no use with parentheses sets its arity)`;
  // Each text typed in the debugger is a file of its own, under the same name.
  if (place && place.file !== name.file && place.file.path === name.file.path) return `${fact} (set earlier)`;
  return place ? `${fact} (set on ${describeLine(place, name.file)})` : `${fact} (built in)`;
}

function origin(name: Token, { arity, setBy, place }: Arity): { span: Span; message: string } | undefined {
  if (!place || place === name) return undefined;
  const verb = setBy === 'default' ? 'is first used here, with arity' : 'gets its arity here:';
  return { span: place, message: `${quoted(name.text)} ${verb} ${arity}.` };
}

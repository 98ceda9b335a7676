// The warnings about NTFJ's labels, such as a jump that does not go where its label says.
import type { Diagnostic } from '../common/diagnostic';
import { LIMITS } from '../common/limits';
import { describePosition } from '../common/source';
import { quoted } from '../common/wording';
import { type Constants, findConstants, writtenJumpAt } from './constants';
import { findMalformedArrows, type Label, type Labels, type MalformedArrow } from './labels';
import { type NtfjProgram, spanOfCommand } from './program';

/** Only what a jump names is checked, so that prose with a `<` or a `->` in it gets no warning. */
export function checkLabels(program: NtfjProgram, labels: Labels): Diagnostic[] {
  const { uses, byName, repeated } = labels;
  const arrows = findMalformedArrows(program, labels).slice(0, LIMITS.diagnostics).map(malformed);
  if (uses.length === 0) return arrows;
  const constants = findConstants(program);
  const warnings = [...arrows, ...duplicates(labels)];
  for (const use of uses) {
    if (warnings.length >= LIMITS.diagnostics) break;
    const label = byName.get(use.name);
    if (!label) warnings.push(unknown(use));
    else if (!repeated.has(use.name)) warnings.push(...unlinked(program, constants, use, label));
  }
  return warnings;
}

function malformed({ name, span }: MalformedArrow): Diagnostic {
  const message = `This is only a comment, so the jump is not linked to ${quoted(name)}. Write ${quoted(`^->${name}`)}, with no space after the arrow.`;
  return { span: { ...span, start: span.start - 1 }, severity: 'warning', code: 'malformed-arrow', message };
}

function unknown({ name, span }: Label): Diagnostic {
  const message = `There is no label ${quoted(name)}. Write ${quoted(`<${name}>`)} where this jump is to go.`;
  return { span, severity: 'warning', code: 'unknown-label', message };
}

function duplicates({ definitions, uses, byName }: Labels): Diagnostic[] {
  const named = new Set(uses.map(({ name }) => name));
  return definitions
    .filter((label) => named.has(label.name) && byName.get(label.name) !== label)
    .slice(0, LIMITS.diagnostics)
    .map(({ name, span }) => {
      const first = byName.get(name)?.span ?? span;
      return {
        span,
        severity: 'warning',
        code: 'duplicate-label',
        message: `A jump names the label ${quoted(name)}, which is also defined at ${describePosition(first)}.`,
        related: [{ span: first, message: 'It is first defined here.' }],
      };
    });
}

function unlinked(program: NtfjProgram, constants: Constants, use: Label, label: Label): Diagnostic[] {
  const target = writtenJumpAt(program, constants, use.site)?.target;
  if (target === label.site) return [];
  const name = quoted(use.name);
  const place = (site: number): string =>
    site < program.ops.length ? describePosition(spanOfCommand(program, site)) : 'the end';
  const message =
    target === undefined
      ? `This jump to ${name} has no operand yet. Link the program to write it.`
      : `This jump goes to ${place(target)}, not to ${name}. Link the program to correct it.`;
  const span = { ...spanOfCommand(program, use.site), end: use.span.end };
  const related = [{ span: label.span, message: 'It is meant to go here.' }];
  return [{ span, severity: 'warning', code: 'unlinked-jump', message, related }];
}

// Go to Definition, references and highlights, for NTFJ's labels, jumps and parentheses.
import { itemAt } from '../../languages/common/search';
import type { Span } from '../../languages/common/source';
import { Op } from '../../languages/ntfj/commands';
import type { ConstantJump } from '../../languages/ntfj/constants';
import { commandAt, type NtfjDocument } from '../../languages/ntfj/document';
import { type Label, labelAt, labelOf } from '../../languages/ntfj/labels';
import { sitesOf, spanOfCommand } from '../../languages/ntfj/program';
import type { Reference } from '../language';

/** Where the label, the jump or the `(` at the cursor leads. */
export function ntfjDefinition(document: NtfjDocument, offset: number): Span | undefined {
  const { program, labels } = document;
  const name = nameAt(document, offset);
  if (name !== undefined) return labels.byName.get(name)?.span;
  const site = commandAt(document, offset);
  if (site === undefined) return undefined;
  const target = program.ops[site] === Op.Peek ? program.closers[site] : jumpAround(document, site)?.target;
  return target === undefined ? undefined : spanOfCommand(program, target);
}

/** A target and its jumps, from either end. */
export function ntfjReferences(document: NtfjDocument, offset: number): Reference[] {
  const { program, jumps } = document;
  const name = nameAt(document, offset);
  if (name !== undefined) return labelReferences(document, name);
  const site = commandAt(document, offset);
  if (site === undefined) return [];
  const target = jumps.some((jump) => jump.target === site) ? site : jumpAround(document, site)?.target;
  if (target === undefined) return [];
  const sources = jumps.filter((jump) => jump.target === target);
  return [
    ...(target < program.ops.length ? [{ span: spanOfCommand(program, target), isDefinition: true }] : []),
    ...sources.map((jump) => ({ span: spanOfCommand(program, jump.site), isDefinition: false })),
  ];
}

/** A `(` with the `)` that it really skips to, a `)` with every `(` that skips to it, or a jump with its target. */
export function ntfjHighlights(document: NtfjDocument, offset: number): Reference[] {
  const { program } = document;
  const site = commandAt(document, offset);
  if (site === undefined || nameAt(document, offset) !== undefined) return ntfjReferences(document, offset);
  const op = program.ops[site];
  if (op !== Op.Peek && op !== Op.EndPeek) return ntfjReferences(document, offset);
  const closer = itemAt(program.closers, site);
  const openers =
    op === Op.Peek ? [site] : sitesOf(program, Op.Peek).filter((open) => program.closers[open] === site);
  return [...openers, closer]
    .filter((each) => each < program.ops.length)
    .map((each) => ({ span: spanOfCommand(program, each), isDefinition: false }));
}

/** The label at the cursor, or that of the jump there, unless its operand leads elsewhere. */
function nameAt(document: NtfjDocument, offset: number): string | undefined {
  const { labels } = document;
  const label = labelAt(labels, offset);
  const site = commandAt(document, offset);
  if (label || site === undefined) return label?.name;
  const jump = jumpAround(document, site);
  const name = labelOf(labels.uses, jump?.site ?? site)?.name;
  return name !== undefined && (!jump || jump.target === labels.byName.get(name)?.site) ? name : undefined;
}

/** Also the jumps that go to the label without naming it. */
function labelReferences({ program, labels, jumps }: NtfjDocument, name: string): Reference[] {
  const named = (list: readonly Label[], isDefinition: boolean): Reference[] =>
    list.filter((label) => label.name === name).map(({ span }) => ({ span, isDefinition }));
  const site = labels.byName.get(name)?.site;
  const nameless = jumps
    .filter((jump) => jump.target === site && !labelOf(labels.uses, jump.site))
    .map((jump) => ({ span: spanOfCommand(program, jump.site), isDefinition: false }));
  return [...named(labels.definitions, true), ...named(labels.uses, false), ...nameless].sort(
    (a, b) => a.span.start - b.span.start,
  );
}

function jumpAround({ jumps }: NtfjDocument, site: number): ConstantJump | undefined {
  return jumps.find((jump) => jump.first <= site && site <= jump.site);
}

import { itemAt } from '../../languages/common/search';
import type { Span } from '../../languages/common/source';
import { Op } from '../../languages/ntfj/commands';
import type { ConstantJump } from '../../languages/ntfj/constants';
import { commandAt, type NtfjDocument } from '../../languages/ntfj/document';
import { sitesOf, spanOfCommand } from '../../languages/ntfj/program';
import type { Reference } from '../language';

/** Where the constant jump or the `(` at the cursor leads. */
export function definition(document: NtfjDocument, offset: number): Span | undefined {
  const { program } = document;
  const site = commandAt(document, offset);
  if (site === undefined) return undefined;
  const target = program.ops[site] === Op.Peek ? program.closers[site] : jumpAround(document, site)?.target;
  return target === undefined ? undefined : spanOfCommand(program, target);
}

/** A target and its jumps, from either end. */
export function references(document: NtfjDocument, offset: number): Reference[] {
  const { program, jumps } = document;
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
export function highlights(document: NtfjDocument, offset: number): Reference[] {
  const { program } = document;
  const site = commandAt(document, offset);
  if (site === undefined) return [];
  const op = program.ops[site];
  if (op !== Op.Peek && op !== Op.EndPeek) return references(document, offset);
  const closer = itemAt(program.closers, site);
  const openers =
    op === Op.Peek ? [site] : sitesOf(program, Op.Peek).filter((open) => program.closers[open] === site);
  return [...openers, closer]
    .filter((each) => each < program.ops.length)
    .map((each) => ({ span: spanOfCommand(program, each), isDefinition: false }));
}

function jumpAround({ jumps }: NtfjDocument, site: number): ConstantJump | undefined {
  return jumps.find((jump) => jump.first <= site && site <= jump.site);
}

// Finds NTFJ's labels in the comments: `<name>` names the next command, and `^->name` says where a jump is meant to go.
import { firstIndexWhere, itemAt } from '../common/search';
import type { Span } from '../common/source';
import { commandFrom, type NtfjProgram } from './program';

/** A `<name>`, or the `->name` after a `^`. Both are comments: only the tools read them. */
export interface Label {
  /** In NFC. */
  readonly name: string;
  /** The name alone. */
  readonly span: Span;
  /** For `<name>`, the command that it names, or the number of commands for the end. For `->name`, the `^`. */
  readonly site: number;
}

/** Each list is in the order of the text. */
export interface Labels {
  readonly definitions: readonly Label[];
  readonly uses: readonly Label[];
  /** The first definition of each name. */
  readonly byName: ReadonlyMap<string, Label>;
  /** The names that have more than one. */
  readonly repeated: ReadonlySet<string>;
}

export const NO_LABELS: Labels = { definitions: [], uses: [], byName: new Map(), repeated: new Set() };

export function findLabels(program: NtfjProgram): Labels {
  const { file } = program;
  const definitions: Label[] = [];
  const uses: Label[] = [];
  const byName = new Map<string, Label>();
  const repeated = new Set<string>();
  for (const { 0: opening, index } of file.text.matchAll(OPENING)) {
    const start = index + opening.length;
    const end = endOfName(file.text, start);
    const isDefinition = opening === '<';
    if (end === start || (isDefinition && file.text[end] !== '>')) continue;
    const name = file.text.slice(start, end).normalize('NFC');
    const label = { name, span: { file, start, end }, site: commandFrom(program, index) };
    (isDefinition ? definitions : uses).push(label);
    if (isDefinition && byName.has(name)) repeated.add(name);
    else if (isDefinition) byName.set(name, label);
  }
  return { definitions, uses, byName, repeated };
}

/** What was meant as the `->name` of a jump, but is only a comment. */
export interface MalformedArrow {
  /** The name of a label that is defined. */
  readonly name: string;
  /** From just after the `^` to the end of the name. */
  readonly span: Span;
}

/** Such as `^ -> again`, `^=>again` and `^-><again>`. One that names no defined label is prose. */
export function findMalformedArrows({ file }: NtfjProgram, { byName, repeated }: Labels): MalformedArrow[] {
  if (byName.size === 0) return [];
  const arrows: MalformedArrow[] = [];
  for (const { 0: arrow, index } of file.text.matchAll(LOOSE_ARROW)) {
    const start = index + arrow.length;
    const end = endOfName(file.text, start);
    const name = file.text.slice(start, end).normalize('NFC');
    if (WHOLE_ARROW.test(arrow) || !byName.has(name)) continue;
    // In `^ -> <next>`, the brackets may hold the label's only definition.
    const isBracketed = arrow.endsWith('<') && file.text[end] === '>';
    if (isBracketed && !repeated.has(name)) continue;
    arrows.push({ name, span: { file, start: index + 1, end: end + Number(isBracketed) } });
  }
  return arrows;
}

/** The last label that names the command at `site` or one before it. */
export function labelBefore({ definitions }: Labels, site: number): Label | undefined {
  return definitions[firstIndexWhere(definitions.length, (at) => itemAt(definitions, at).site > site) - 1];
}

/** The first of `labels` that belongs to the command at `site`. */
export function labelOf(labels: readonly Label[], site: number): Label | undefined {
  const label = labels[firstIndexWhere(labels.length, (at) => itemAt(labels, at).site >= site)];
  return label?.site === site ? label : undefined;
}

/** The label whose name or punctuation is at the cursor. */
export function labelAt({ definitions, uses }: Labels, offset: number): Label | undefined {
  return [definitions, uses]
    .map((list) => list[firstIndexWhere(list.length, (at) => itemAt(list, at).span.end >= offset)])
    .find((label) => label && wholeLabel(label).start <= offset);
}

/** The definitions of a name, then its uses. */
export function labelsNamed({ definitions, uses }: Labels, name: string): Label[] {
  return [...definitions, ...uses].filter((label) => label.name === name);
}

/** Whether the label is defined once, as a jump needs it to be. */
export function isUsable({ byName, repeated }: Labels, name: string): boolean {
  return byName.has(name) && !repeated.has(name);
}

/** `<name>` or `->name`, with its punctuation. */
export function wholeLabel({ span }: Label): Span {
  const { file, start, end } = span;
  return file.text[start - 1] === '<'
    ? { file, start: start - 1, end: end + 1 }
    : { file, start: start - 2, end };
}

/** If the command at `site` is a `^` with `->` after it, the name that follows, which may still be empty. */
export function nameAfterArrow({ file, offsets }: NtfjProgram, site: number): Span | undefined {
  ARROW.lastIndex = offsets[site] ?? file.text.length;
  if (!ARROW.test(file.text)) return undefined;
  return { file, start: ARROW.lastIndex, end: endOfName(file.text, ARROW.lastIndex) };
}

/** Where the name ends that starts at `start`; `start` itself if none does. */
export function endOfName(text: string, start: number): number {
  NAME_ENDS.lastIndex = start;
  return NAME_ENDS.exec(text)?.index ?? text.length;
}

const ARROW = /\^[^\S\r\n]*->/y;
const WHOLE_ARROW = new RegExp(`^${ARROW.source}$`);
const LOOSE_ARROW = /\^\s*(?:(?:[-=–—−]+[^\S\r\n]*)?>+|[→⇒⟶])[^\S\r\n]*<?/g;
const OPENING = new RegExp(`<|${ARROW.source}`, 'g');
const NAME_ENDS = /[^\p{L}\p{M}\p{Nd}_-]/gu;

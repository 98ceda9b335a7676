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
}

export const NO_LABELS: Labels = { definitions: [], uses: [], byName: new Map() };

export function findLabels(program: NtfjProgram): Labels {
  const { file } = program;
  const definitions: Label[] = [];
  const uses: Label[] = [];
  const byName = new Map<string, Label>();
  for (const { 0: opening, index } of file.text.matchAll(OPENING)) {
    const start = index + opening.length;
    const end = endOfName(file.text, start);
    const isDefinition = opening === '<';
    if (end === start || (isDefinition && file.text[end] !== '>')) continue;
    const name = file.text.slice(start, end).normalize('NFC');
    const label = { name, span: { file, start, end }, site: commandFrom(program, index) };
    (isDefinition ? definitions : uses).push(label);
    if (isDefinition && !byName.has(name)) byName.set(name, label);
  }
  return { definitions, uses, byName };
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

/** `<name>` or `->name`, with its punctuation. */
export function wholeLabel({ span }: Label): Span {
  const { file, start, end } = span;
  return file.text[start - 1] === '<'
    ? { file, start: start - 1, end: end + 1 }
    : { file, start: start - 2, end };
}

/** Where the name ends that starts at `start`; `start` itself if none does. */
export function endOfName(text: string, start: number): number {
  NAME_ENDS.lastIndex = start;
  return NAME_ENDS.exec(text)?.index ?? text.length;
}

/** The `^` and `->` before the name of a jump's label. */
export const ARROW = /\^[\t\p{Zs}]*->/u;

const OPENING = new RegExp(`<|${ARROW.source}`, 'gu');
const NAME_ENDS = /[^\p{L}\p{M}\p{Nd}_-]/gu;

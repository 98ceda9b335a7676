// The NTFJ formatter. It gives each constant and parenthesis a line, and indents what a `(` skips.
import { utf8Length } from '../../common/decode';
import { UserError } from '../../common/errors';
import { joinLines, type LaidOutLine } from '../../common/format-lines';
import { LIMIT_MESSAGES, LIMITS } from '../../common/limits';
import { itemAt } from '../../common/search';
import { textOf } from '../../common/source';
import { outermostBytes, writtenJumpAt } from '../constants';
import type { NtfjDocument } from '../document';
import { labelAt, labelBefore, wholeLabel } from '../labels';
import { hasShebang } from '../parser';
import { commandFrom } from '../program';
import { planToKeep, readDraft, requireWhole, retargetText } from './retarget';

/**
 * Changes only white space, and in the `original` dialect the operands that count it. The author's line breaks stay,
 * and a comment stays behind the commands before it. Throws a `UserError` if a jump could break.
 */
export function formatNtfj(document: NtfjDocument, indent: string): string {
  requireWhole(document);
  if (document.program.dialect === 'spec') return layOut(document, indent);
  // New operands can call for a new layout, and that for new operands. After each round the program is right.
  for (let current = document, round = 1; ; round++) {
    const laidOut = layOut(current, indent);
    if (laidOut === current.program.file.text) return laidOut;
    const plan = planToKeep(current);
    const text = retargetText(plan, laidOut, { hasMoved: true });
    if (text === laidOut || round === MAX_ROUNDS) return text;
    current = readDraft(plan, text);
  }
}

const MAX_ROUNDS = 12;
/** A multiple of eight, so that a long run of bits falls into whole bytes. */
const COMMANDS_PER_LINE = 32;
const STARTS_CONSTANT = 1;
const INSIDE_CONSTANT = 2;

function layOut(document: NtfjDocument, indent: string): string {
  const { commands, program } = document;
  const { file, offsets } = program;
  const places = placesInConstants(document);
  const attached = attachToJumps(document, places);
  const lines: LaidOutLine[] = hasShebang(file) ? [{ code: file.lineText(0), comment: '' }] : [];
  let isSkippable = false;

  for (let line = lines.length; line < file.lineCount; line++) {
    const [start, end] = [file.lineStart(line), file.lineEnd(line)];
    const [first, past] = [commandFrom(program, start), commandFrom(program, end)];
    const lead = file.text.slice(start, first < past ? offsets[first] : end).trimEnd();
    if (lead !== '' || first === past)
      lines.push({ code: unindentLabel(document, start, lead), comment: '' });

    for (let code = '', from = first, next = first + 1; next <= past; next++) {
      const extra = attached.get(next - 1);
      code += commands.charAt(next - 1) + (extra?.text ?? '');
      const [after, before] = [
        extra?.end ?? itemAt(offsets, next - 1) + 1,
        next < past ? itemAt(offsets, next) : end,
      ];
      let comment = file.text.slice(after, before).trim();
      if (next < past && comment === '' && !breaksBefore(commands, next, itemAt(places, next), next - from))
        continue;

      const label = next < past ? labelEnding(document, next, comment) : '';
      comment = comment.slice(0, comment.length - label.length).trimEnd();
      code = code.trimEnd();
      lines.push({ code: isSkippable && code !== ')' ? indent + code : code, comment });
      if (label !== '') lines.push({ code: label, comment: '' });
      if (code === '(' || code === ')') isSkippable = code === '(';
      [code, from] = ['', next];
      // With a line break for each line, the result must still be within the limit.
      if (commands.length + lines.length > LIMITS.programBytes)
        throw new UserError(LIMIT_MESSAGES.rewrittenBytes);
    }
  }
  const text = joinLines(lines, file);
  if (utf8Length(text) > LIMITS.programBytes) throw new UserError(LIMIT_MESSAGES.rewrittenBytes);
  return text;
}

function placesInConstants(document: NtfjDocument): Uint8Array {
  const places = new Uint8Array(document.commands.length);
  for (const { first, last } of outermostBytes(document))
    places.fill(INSIDE_CONSTANT, first, last + 1)[first] = STARTS_CONSTANT;
  return places;
}

/** Text that stays with the command before it, in place of the source up to `end`. */
interface Attachment {
  readonly text: string;
  readonly end?: number;
}

/**
 * White space decides what the operand of a jump with a label is. So the operand, the `^` and the label stay in one
 * piece, and a constant that is not the operand stays apart.
 */
function attachToJumps(document: NtfjDocument, places: Uint8Array): Map<number, Attachment> {
  const { program, labels } = document;
  const attached = new Map<number, Attachment>();
  for (const use of labels.uses) {
    const first = writtenJumpAt(program, document, use.site)?.first;
    if (first === undefined && !attached.has(use.site - 1)) attached.set(use.site - 1, { text: ' ' });
    for (let site = first ?? use.site; site < use.site; site++) {
      const [start, end] = [itemAt(program.offsets, site) + 1, itemAt(program.offsets, site + 1)];
      if (start < end) attached.set(site, { text: program.file.text.slice(start, end), end });
      places[site + 1] = INSIDE_CONSTANT;
    }
    attached.set(use.site, { text: textOf(wholeLabel(use)), end: use.span.end });
  }
  return attached;
}

/** A label stands at the margin. Other comments keep their indentation. */
function unindentLabel({ labels }: NtfjDocument, start: number, lead: string): string {
  const text = lead.trimStart();
  return text.startsWith('<') && labelAt(labels, start + lead.length - text.length) ? text : lead;
}

/** The `<name>` at the end of the comment before the command `site`. It belongs above that command. */
function labelEnding({ labels }: NtfjDocument, site: number, comment: string): string {
  const label = comment.endsWith('>') ? labelBefore(labels, site) : undefined;
  const text = label?.site === site ? textOf(wholeLabel(label)) : '';
  return comment.endsWith(text) ? text : '';
}

function breaksBefore(commands: string, site: number, place: number, length: number): boolean {
  const [previous, next] = [commands.charAt(site - 1), commands.charAt(site)];
  if (place !== 0) return place === STARTS_CONSTANT;
  if ('()^'.includes(previous) || '()'.includes(next)) return true;
  return length >= COMMANDS_PER_LINE || (previous === '*' && next !== '*');
}

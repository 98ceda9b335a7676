import { UserError } from '../../common/errors';
import { LIMIT_MESSAGES, LIMITS } from '../../common/limits';
import { itemAt } from '../../common/search';
import { SourceFile } from '../../common/source';
import { commandFrom } from '../program';
import { joinLines, type LaidOutLine } from '../../common/layout';
import { firstUncertainJump, type NtfjDocument, readNtfj } from '../document';
import { refusal, requireWhole } from './rewrite';

/** Changes only white space. The author's line breaks stay, and a comment stays behind the commands before it. */
export function format(document: NtfjDocument, indent: string): string {
  const { commands, program } = document;
  const { file, offsets } = program;
  const places = placesInConstants(document);
  const lines: LaidOutLine[] = [];
  let isSkippable = false;

  for (let line = 0; line < file.lineCount; line++) {
    const [start, end] = [file.lineStart(line), file.lineEnd(line)];
    const [first, past] = [commandFrom(program, start), commandFrom(program, end)];
    const lead = file.text.slice(start, first < past ? offsets[first] : end).trimEnd();
    if (lead !== '' || first === past) lines.push({ code: lead, comment: '' });

    for (let from = first, next = first + 1; next <= past; next++) {
      const comment = file.text
        .slice(itemAt(offsets, next - 1) + 1, next < past ? offsets[next] : end)
        .trim();
      if (next < past && comment === '' && !breaksBefore(commands, next, itemAt(places, next), next - from))
        continue;
      const code = commands.slice(from, next);
      lines.push({ code: isSkippable && code !== ')' ? indent + code : code, comment });
      if (code === '(' || code === ')') isSkippable = code === '(';
      from = next;
      // With a line break for each line, the result must still be within the limit.
      if (commands.length + lines.length > LIMITS.programBytes)
        throw new UserError(LIMIT_MESSAGES.programBytes);
    }
  }
  return withSameJumps(document, joinLines(lines, file));
}

/** The commands alone. */
export function minify(document: NtfjDocument): string {
  return withSameJumps(document, document.commands);
}

/** A multiple of eight, so that a long run of bits falls into whole bytes. */
const COMMANDS_PER_LINE = 32;
const STARTS_CONSTANT = 1;
const INSIDE_CONSTANT = 2;

function placesInConstants({ commands, bytes }: NtfjDocument): Uint8Array {
  const places = new Uint8Array(commands.length);
  // A constant comes after those inside it, so going backwards meets the outermost first.
  for (const { first, last } of bytes.toReversed()) {
    if (places[last] === 0) places.fill(INSIDE_CONSTANT, first, last + 1)[first] = STARTS_CONSTANT;
  }
  return places;
}

function breaksBefore(commands: string, site: number, place: number, length: number): boolean {
  if (place !== 0) return place === STARTS_CONSTANT;
  const [previous, next] = [commands.charAt(site - 1), commands.charAt(site)];
  if ('()^'.includes(previous) || '()'.includes(next)) return true;
  return length >= COMMANDS_PER_LINE || (previous === '*' && next !== '*');
}

function withSameJumps(document: NtfjDocument, text: string): string {
  requireWhole(document);
  const { file, dialect } = document.program;
  if (text === file.text) return text;
  const after = readNtfj(new SourceFile(file.path, text), dialect);
  requireWhole(after);
  const moves = document.jumps.some(({ target }, index) => target !== after.jumps[index]?.target);
  if (dialect === 'original' && (moves || firstUncertainJump(document) !== undefined))
    throw refusal(
      'in the `original` dialect a jump counts every character, so a new layout would change where it goes',
    );
  return text;
}

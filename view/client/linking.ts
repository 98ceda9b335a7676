// The rules by which an editor keeps labelled jumps linked while an NTFJ program is edited. To *link* a jump is to
// rewrite its operand so that it reaches the label that is named after it (`^->label`).
//
// The language server works out the edits. Whatever runs an edited text gets it with those edits made, at once. The editor
// makes them when typing pauses, but waits while the cursor is inside a jump that they would change. A text that has not
// been edited is left as it is.
import type { LinkEdits } from '../../language-server/custom-protocol';
import { applyEdits } from '../../languages/common/edits';
import { type Position, SourceFile } from '../../languages/common/source';
import type { Warning } from './live-editor';

type Edits = LinkEdits['edits'];

export interface Linking {
  /** Those that are still to be made in the editor. */
  readonly edits: Edits;
  /** With the edits made. */
  readonly text: string;
  readonly warning?: Warning;
}

export const LINK_PAUSE_MS = 250;

/** From an operand's start to a cursor that is inside it, or before the end of the label after it. */
const REACHES = { operand: /^[^\s^]*$/, jump: /^[^\s^]*(\^\s*(-|->[\p{L}\p{M}\p{Nd}_-]*)?)?$/u };

/** So that the same answer gives the same string, which is cheap to compare. */
const linkedTexts = new WeakMap<LinkEdits, string>();

/** If not, there is no need to ask the server. */
export function mayHaveLabels(text: string): boolean {
  return text.includes('->');
}

/** The text to run, with its jumps linked. If it needs edits but `mayChange` is false, `text` and a warning. */
export function linkingOf(text: string, answer: LinkEdits, mayChange: boolean): Linking {
  const { edits, refusal } = answer;
  const warning = refusal === undefined ? undefined : { text: refusal };
  if (edits.length === 0) return { edits, text, warning };
  if (!mayChange)
    return {
      edits: [],
      text,
      warning: { text: 'Some jumps do not reach their labels.', offersToLink: true },
    };
  const linked = linkedTexts.get(answer) ?? withEdits(new SourceFile('', text), edits);
  linkedTexts.set(answer, linked);
  return { edits, text: linked, warning };
}

/** Whether the cursor is in a jump that the edits change, or with `operand` in its operand. `line` is the cursor's. */
export function isTypingJump(
  edits: Edits,
  cursor: Position,
  line: string,
  reach: keyof typeof REACHES = 'jump',
): boolean {
  const last = edits.findLast(
    ({ range: { start, end } }) =>
      start.line === cursor.line &&
      (start.character < cursor.character || end.character === cursor.character),
  );
  return last !== undefined && REACHES[reach].test(line.slice(last.range.start.character, cursor.character));
}

/** Where a position will be once the jumps are linked. Linking changes no line break. */
export function columnAfter(edits: Edits, { line, character }: Position): number {
  let column = character;
  for (const { range, newText } of edits) {
    const [start, end] = [range.start.character, range.end.character];
    if (range.start.line !== line || start >= character) continue;
    column +=
      end <= character ? newText.length - (end - start) : Math.min(0, start + newText.length - character);
  }
  return column;
}

function withEdits(file: SourceFile, edits: Edits): string {
  return applyEdits(
    file.text,
    edits.map(({ range: { start, end }, newText }) => ({
      span: { file, start: file.offsetAt(start), end: file.offsetAt(end) },
      text: newText,
    })),
  );
}

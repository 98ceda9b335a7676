// Compiles Etre to NTFJ, one fixed template for each instruction. docs/writing-ntfj.md shows why each is right.
import { itemAt } from '../common/search';
import type { SourceFile } from '../common/source';
import type { Dialect } from '../ntfj/program';
import { Assembler } from '../ntfj/rewrite/assembler';

/**
 * Linked NTFJ that prints the memory with which the Etre program halts. `offsets` are those of its instructions, whose
 * parentheses must match. Between instructions, the stack from the top down is the current cell, the cells after it,
 * 255, and the cells before it.
 */
export function translateEtre(file: SourceFile, offsets: readonly number[], dialect: Dialect): string {
  const out = new Assembler(dialect);
  out.comment(INTRODUCTION);
  paragraph(out, '255, and one cell of 0', ['########@~']);

  const open: number[] = [];
  let loops = 0;
  for (const offset of offsets) {
    const { line, character } = file.positionAt(offset);
    const place = `L${line + 1} C${character + 1}`;
    if (file.text[offset] === '-') {
      paragraph(out, `move, ${place}`, MOVE);
    } else if (file.text[offset] === '(') {
      open.push(++loops);
      paragraph(out, `open loop, ${place}`, [':|', `^->test${loops}`, `<body${loops}>`]);
    } else {
      const loop = itemAt(open.splice(-1), 0);
      paragraph(out, `close loop, ${place}`, [`<test${loop}>`, '(', `  ^->body${loop}`, ')']);
    }
  }
  paragraph(out, 'turn until 255 has passed, and the first cell is on top', REWIND);
  paragraph(out, 'until 255, put the seven high bits of a digit under each cell, and print it', PRINT);
  return out.link();
}

/** A comment can hold no command, so these have no colon or parenthesis. */
const INTRODUCTION = `Translated from Etre. Give it no input. It prints the memory when it halts.
From the top, the stack holds the current cell, those after it, 255, and those before it.
A comment names the Etre instruction, with its line L and column C.
`;

/** Pushes 0 if the top is a bit, and 254 if it is 255. */
const IS_MARKER = ':~|#|';

/** Turns to the next cell. If that is the marker, it puts a new 0 before it and turns past it. */
const MOVE = [`#}${IS_MARKER}`, '(', '  $~#}#}~', ')', '$'];
const REWIND = ['<rewind>', IS_MARKER, '(', '  $#}', '  ^->print', ')', '$#}', '^->rewind'];
const PRINT = ['<print>', IS_MARKER, '(', '  $$', '  ^->end', ')', '$#}~~##~~~#{@*', '^->print', '<end>'];

/**
 * Writes `lines`, each of which is commands, a `<label>` or a `^->jump`, with `comment` after the first that is no label.
 * The formatter lines up the comments of a paragraph, so with only one in each it finds nothing to change.
 */
function paragraph(out: Assembler, comment: string, lines: readonly string[]): void {
  const commented = lines.findIndex((line) => !line.startsWith('<'));
  out.comment('\n');
  for (const [index, line] of lines.entries()) {
    const text = line.trimStart();
    out.comment(line.slice(0, -text.length));
    if (text.startsWith('<')) out.label(text.slice(1, -1));
    else if (text.startsWith('^->')) out.jump(text.slice(3));
    else out.code(text);
    out.comment(index === commented ? `  ${comment}\n` : '\n');
  }
}

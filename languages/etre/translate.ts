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
  out.comment(INTRODUCTION).code('########@~').comment('  255, and one cell of 0\n\n');

  const open: number[] = [];
  let loops = 0;
  for (const offset of offsets) {
    const { line, character } = file.positionAt(offset);
    const place = `L${line + 1} C${character + 1}\n`;
    if (file.text[offset] === '-') {
      out.code(MOVE).comment(`  move, ${place}`);
    } else if (file.text[offset] === '(') {
      open.push(++loops);
      out.code(':|').comment(' ').jump(`test${loops}`).comment(`  open loop, ${place}`);
      out.label(`body${loops}`).comment('\n');
    } else {
      const loop = itemAt(open.splice(-1), 0);
      out.label(`test${loop}`).comment('\n');
      out.code('(').jump(`body${loop}`).code(')').comment(`  close loop, ${place}`);
    }
  }
  printMemory(out);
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
const MOVE = `#}${IS_MARKER}($~#}#}~)$`;

function printMemory(out: Assembler): void {
  out.comment('\n').label('rewind').comment('\n');
  out
    .code(`${IS_MARKER}($#}`)
    .comment(' ')
    .jump('print')
    .code(')')
    .comment('  after 255 comes the first cell\n');
  out.code('$#}').comment(' ').jump('rewind').comment('  turn to the next\n');
  out.label('print').comment('\n');
  out.code(`${IS_MARKER}($$`).comment(' ').jump('end').code(')').comment('  at 255 all is printed\n');
  out
    .code('$#}~~##~~~#{@*')
    .comment(' ')
    .jump('print')
    .comment('  put the seven high bits of a digit under the cell\n');
  out.label('end').comment('\n');
}

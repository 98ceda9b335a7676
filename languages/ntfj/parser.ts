// Turns NTFJ text into its commands, in either dialect, and checks its parentheses.
import { utf8Length } from '../common/decode';
import { type Diagnostic, errorAt, limitOfFile } from '../common/diagnostic';
import { LIMIT_MESSAGES, LIMITS } from '../common/limits';
import { itemAt } from '../common/search';
import { describePosition, type SourceFile } from '../common/source';
import { commandOf, COMMANDS, Op } from './commands';
import { checkLabels } from './label-warnings';
import { findLabels, type Labels, NO_LABELS } from './labels';
import { commandFrom, type Dialect, type NtfjProgram, spanOfCommand } from './program';

export interface NtfjParse {
  readonly program: NtfjProgram;
  readonly labels: Labels;
  readonly diagnostics: readonly Diagnostic[];
}

export function parseNtfj(file: SourceFile, dialect: Dialect = 'spec'): NtfjParse {
  if (utf8Length(file.text) > LIMITS.programBytes) {
    const diagnostic = limitOfFile(file, LIMIT_MESSAGES.programBytes);
    return { program: readCommands(file, '', dialect), labels: NO_LABELS, diagnostics: [diagnostic] };
  }
  const program = readCommands(file, file.text, dialect);
  const labels = findLabels(program);
  const diagnostics = [
    ...checkShebang(program),
    ...checkParentheses(program),
    ...checkLabels(program, labels),
  ];
  return { program, labels, diagnostics: diagnostics.sort((a, b) => a.span.start - b.span.start) };
}

/** Whether the first line is one for a Unix shell, such as `#!/usr/bin/env tarpit`. */
export function hasShebang({ text }: SourceFile): boolean {
  return /^\ufeff?#!/.test(text);
}

const OP_OF_UNIT = new Int8Array(128).fill(-1);
COMMANDS.forEach(({ character }, op) => (OP_OF_UNIT[character.charCodeAt(0)] = op));

function readCommands(file: SourceFile, text: string, dialect: Dialect): NtfjProgram {
  const ops = new Uint8Array(text.length);
  const offsets = new Int32Array(text.length);
  const jumpTable = dialect === 'original' ? new Int32Array(text.length) : undefined;
  let count = 0;
  let operand = 0;
  for (let offset = text.startsWith('\ufeff') ? 1 : 0; offset < text.length; offset++) {
    if (jumpTable && !text.startsWith('\r\n', offset)) jumpTable[operand++] = count;
    const op = OP_OF_UNIT[text.charCodeAt(offset)] ?? -1;
    if (op < 0 || (op === Op.Swap && dialect === 'original')) continue;
    ops[count] = op;
    offsets[count++] = offset;
  }
  const closers = new Int32Array(count);
  for (let index = count - 1, closer = count; index >= 0; index--) {
    if (ops[index] === Op.EndPeek) closer = index;
    closers[index] = closer;
  }
  return {
    file,
    dialect,
    ops: ops.slice(0, count),
    offsets: offsets.slice(0, count),
    closers,
    jumpTable: jumpTable?.slice(0, operand),
  };
}

function checkShebang(program: NtfjProgram): Diagnostic[] {
  const { file, ops } = program;
  if (!hasShebang(file)) return [];
  const span = { file, start: spanOfCommand(program, 0).start, end: file.lineEnd(0) };
  const inLine = new Set(ops.subarray(0, commandFrom(program, span.end)));
  const commands = Array.from(inLine, (op) => `\`${commandOf(op).character}\``).join(', ');
  const message = `A \`#!\` line is no comment in NTFJ. The commands in it run: ${commands}.`;
  return [{ span, severity: 'warning', code: 'shebang', message }];
}

// Pairs are found as a reader finds them, by nesting. The messages say what the machine does instead.
function checkParentheses(program: NtfjProgram): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const nestedOnes: number[] = [];
  const open: number[] = [];
  program.ops.forEach((op, index) => {
    if (op === Op.Peek) {
      if (open.length > 0 && hasCloser(program, index)) nestedOnes.push(index);
      open.push(index);
    } else if (op === Op.EndPeek && open.pop() === undefined && diagnostics.length < LIMITS.diagnostics) {
      const message = 'Unmatched `)`: no `(` opens it. It does nothing.';
      diagnostics.push(errorAt(spanOfCommand(program, index), 'unmatched-paren', message));
    }
  });
  const unclosedOnes = open
    .slice(0, LIMITS.diagnostics - diagnostics.length)
    .map((index) => unclosed(program, index));
  return [
    ...diagnostics,
    ...nestedOnes.slice(0, LIMITS.diagnostics).map((index) => nested(program, index)),
    ...unclosedOnes,
  ];
}

function hasCloser({ closers, ops }: NtfjProgram, index: number): boolean {
  return itemAt(closers, index) < ops.length;
}

function unclosed(program: NtfjProgram, index: number): Diagnostic {
  const closer = spanOfCommand(program, itemAt(program.closers, index));
  const message = hasCloser(program, index)
    ? `Unmatched \`(\`: it has no \`)\` of its own. On 0 it skips to the one at ${describePosition(closer)}.`
    : 'Unmatched `(`: no `)` follows. On 0 the program halts here.';
  return errorAt(spanOfCommand(program, index), 'unmatched-paren', message);
}

function nested(program: NtfjProgram, index: number): Diagnostic {
  const closer = spanOfCommand(program, itemAt(program.closers, index));
  return {
    span: spanOfCommand(program, index),
    severity: 'warning',
    code: 'nested-paren',
    message:
      `Parentheses do not nest. On 0 this \`(\` skips to the \`)\` at ${describePosition(closer)}, ` +
      'and the `(` around it also stops at the first `)` that it meets.',
    related: [{ span: closer, message: 'It skips to here.' }],
  };
}

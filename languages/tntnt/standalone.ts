// Parses one expression outside a program: the program's input, or what the user types in the debugger.
import { utf8Length } from '../common/decode';
import { type Diagnostic, errorAt, limitOfFile } from '../common/diagnostic';
import { LIMIT_MESSAGES, LIMITS } from '../common/limits';
import type { SourceFile } from '../common/source';
import { checkExpansion } from './program';
import { scan } from './syntax/brackets';
import { Expander } from './syntax/expander';
import type { Form } from './syntax/forms';
import { parseTokens } from './syntax/parser';
import type { Vocabulary } from './syntax/scope';
import { proofLinesOf } from './syntax/tree';

/** `input` is the program's input. The debugger reads the others: both may hold `$c`, and a pattern `?`. */
export type Purpose = 'input' | 'expression' | 'pattern';

export interface Standalone {
  /** Undefined when the text is blank or has errors. */
  readonly form: Form | undefined;
  /** The program's, with the names that the text adds. */
  readonly vocabulary: Vocabulary;
  readonly diagnostics: readonly Diagnostic[];
}

/** Reads one expression that stands outside a program, with that program's arities, macros and last `$n`. */
export function parseStandalone(file: SourceFile, outer: Vocabulary, purpose: Purpose): Standalone {
  if (utf8Length(file.text) > LIMITS.programBytes) {
    const diagnostic = limitOfFile(file, LIMIT_MESSAGES.programBytes);
    return { form: undefined, vocabulary: outer, diagnostics: [diagnostic] };
  }
  const { tokens, diagnostics } = scan(file);
  const subject = purpose === 'input' ? 'The input' : 'This';
  const refuse = (span: Diagnostic['span'], what: string): void => {
    diagnostics.push(errorAt(span, 'macro', `${subject} may not hold ${what}.`));
  };
  for (const token of tokens) {
    if (['define', 'numerals', 'include'].includes(token.kind)) refuse(token, 'a command');
  }

  const { statements, vocabulary } = parseTokens(tokens, outer, diagnostics, purpose === 'pattern');
  const [line, second] = proofLinesOf(statements);
  if (second) diagnostics.push(errorAt(second, 'syntax', `${subject} must be one expression, on one line.`));
  if (line?.life) refuse(line.life, '`$t`');

  const expander = new Expander(outer.macros.values());
  if (line && diagnostics.length === 0) checkExpansion(line, expander, diagnostics);
  const form =
    line?.valid && line.expression && diagnostics.length === 0 ? expander.expand(line.expression) : undefined;
  if (line && form?.usesEach) refuse(line, '`$a`');
  if (line && form?.usesCounter && purpose === 'input') refuse(line, '`$c`');
  diagnostics.sort((a, b) => a.span.start - b.span.start);
  return { form: diagnostics.length === 0 ? form : undefined, vocabulary, diagnostics };
}

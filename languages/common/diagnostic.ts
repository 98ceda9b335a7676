// Errors and warnings about a place in a file.
import type { SourceFile, Span } from './source';

export type Severity = 'error' | 'warning' | 'information' | 'hint';

/** Users filter on these, so a code is never renamed. */
export type DiagnosticCode =
  | 'unmatched-paren'
  | 'nested-paren'
  | 'arity'
  | 'syntax'
  | 'macro'
  | 'include'
  | 'empty-program'
  | 'limit'
  | 'shebang'
  | 'unlinked-jump'
  | 'malformed-arrow'
  | 'unknown-label'
  | 'duplicate-label';

export interface Diagnostic<Code extends string = DiagnosticCode> {
  readonly span: Span;
  readonly severity: Severity;
  readonly code: Code;
  readonly message: string;
  readonly related?: readonly RelatedPlace[];
}

export interface RelatedPlace {
  readonly span: Span;
  readonly message: string;
}

export function errorAt(
  span: Span,
  code: DiagnosticCode,
  message: string,
  related?: RelatedPlace,
): Diagnostic {
  const { file, start, end } = span;
  return {
    span: { file, start, end },
    severity: 'error',
    code,
    message,
    ...(related && { related: [related] }),
  };
}

/** A limit that concerns a whole file is reported at its start. */
export function limitOfFile(file: SourceFile, message: string): Diagnostic {
  return errorAt({ file, start: 0, end: 0 }, 'limit', message);
}

export function isError(diagnostic: Diagnostic<string>): boolean {
  return diagnostic.severity === 'error';
}

/** For a program that runs all the same, as NTFJ does with an unmatched `(`. */
export function asWarning(diagnostic: Diagnostic): Diagnostic {
  return { ...diagnostic, severity: 'warning' };
}

/** `file:line:column: severity: message [code]`, which terminals and editors turn into a link. */
export function formatDiagnostic({ span, severity, message, code }: Diagnostic<string>): string {
  const { line, character } = span.file.positionAt(span.start);
  return `${span.file.path}:${line + 1}:${character + 1}: ${severity}: ${message} [${code}]`;
}

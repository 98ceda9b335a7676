// The JSON form of a diagnostic, which is part of the command's public interface.
import type { Diagnostic } from './common/diagnostic';
import { rangeOf } from './common/source';

/** As `tarpit check --json` prints it, counted from 1. */
export interface JsonDiagnostic {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: string;
  readonly code: string;
  readonly message: string;
}

export function toJson({ span, severity, code, message }: Diagnostic<string>): JsonDiagnostic {
  const { start, end } = rangeOf(span);
  const [line, column, endLine, endColumn] = [
    start.line + 1,
    start.character + 1,
    end.line + 1,
    end.character + 1,
  ];
  return { file: span.file.path, line, column, endLine, endColumn, severity, code, message };
}

import type { Diagnostic } from '../../common/diagnostic';

/** A file within the size limit can hold millions of errors, and keeping them all would fill the memory. */
export const MAX_ERRORS = 100_000;

export function addError(diagnostics: Diagnostic[], error: Diagnostic): void {
  if (diagnostics.length < MAX_ERRORS) diagnostics.push(error);
}

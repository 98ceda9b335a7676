// Collects diagnostics, up to the limit on their number.
import type { Diagnostic } from '../../common/diagnostic';
import { LIMITS } from '../../common/limits';

export function addError(diagnostics: Diagnostic[], error: Diagnostic): void {
  if (diagnostics.length < LIMITS.diagnostics) diagnostics.push(error);
}

// Tells a user's mistakes from our own.
/** A fault in what the user gave us. Its message is complete, and is shown without a stack trace. */
export class UserError extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

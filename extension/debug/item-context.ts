/**
 * What a command of a context menu gets. The first form is VS Code's, from Variables, and the view passes the same for
 * a value or a theorem.
 */
export type ItemContext = { readonly sessionId: string } & (
  | {
      readonly container: { readonly variablesReference: number };
      readonly variable: { readonly name?: string };
    }
  | { readonly character: number }
);

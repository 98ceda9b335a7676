/** What VS Code passes to a command of the Variables context menu. The view's menu passes the same. */
export interface ItemContext {
  readonly sessionId: string;
  readonly container: { readonly variablesReference: number };
  readonly variable: { readonly name?: string };
}

// Finds the fixed elements of page.html.
export function elementById(id: string): HTMLElement;
export function elementById<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind;
export function elementById(id: string, kind = HTMLElement): HTMLElement {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`The page has no "${id}".`);
  return found;
}

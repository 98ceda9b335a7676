type Child = Node | string | false | undefined;

/** A string child becomes a text node, so text from a program is never read as HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string | number | boolean | undefined>>,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) made.setAttribute(name, String(value));
  }
  made.append(...children.filter((child) => child !== undefined && child !== false));
  return made;
}

export function span(className: string, ...children: Child[]): HTMLElement {
  return element('span', { class: className }, ...children);
}

export function phrase(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(', ');
}

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.max(lowest, Math.min(value, highest));
}

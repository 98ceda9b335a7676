// Helpers that make and change elements. They set only text, so nothing from a program is ever read as HTML.
type Child = Node | string | false | undefined;
type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function shape(
  tag: keyof SVGElementTagNameMap,
  attributes: Attributes,
  ...children: Child[]
): SVGElement {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function span(className: string, ...children: Child[]): HTMLElement {
  return element('span', { class: className }, ...children);
}

export function button(label: string, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const made = element('button', { type: 'button', title: label, 'aria-label': label }, ...children);
  made.addEventListener('click', onClick);
  return made;
}

/** A button that looks like a link. */
export function textButton(label: string, title: string, onClick: () => void): HTMLButtonElement {
  const made = element('button', { type: 'button', class: 'text', title }, label);
  made.addEventListener('click', onClick);
  return made;
}

export function icon(name: keyof typeof ICONS): SVGElement {
  return shape('svg', { class: `icon ${name}`, viewBox: '0 0 16 16' }, shape('path', { d: ICONS[name] }));
}

/** A part of the view under its heading. `notes` stand beside the title. */
export function section(name: string, title: string, notes: Child[], ...children: Child[]): HTMLElement {
  const heading = element('header', {}, element('h2', {}, title), ...notes);
  return element('section', { class: name, 'aria-label': title }, heading, ...children);
}

/** Writing the same text again would make a screen reader repeat it. */
export function setText(target: Element, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

const ICONS = {
  play: 'M4.5 2.5v11l8.5-5.5z',
  pause: 'M5 3v10M11 3v10',
  plus: 'M3 8h10M8 3v10',
  minus: 'M3 8h10',
  whole: 'M1.5 4v8M14.5 4v8M4 8h8M6 6 4 8l2 2M10 6l2 2-2 2',
  first: 'M4.5 4v8M11 4 7 8l4 4',
  previous: 'M10 4 6 8l4 4',
  next: 'M6 4l4 4-4 4',
  last: 'M11.5 4v8M5 4l4 4-4 4',
  share: 'M8 10V2M5 5l3-3 3 3M3 8v5.5h10V8',
  origin: 'M3 3v4h4M3.3 7A5 5 0 1 1 5 12.3',
};

function filled<Made extends Element>(made: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) made.setAttribute(name, String(value));
  }
  made.append(...children.filter((child) => child !== undefined && child !== false));
  return made;
}

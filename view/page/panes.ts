// Shares the room below the timeline among the output, the list, the tree and the hits, and lets the user drag their borders.
//
// The grid of `panes.css` gives each pane the height of what it shows, and divides the room equally among those that want
// more than there is. A drag fixes one pane's size in a CSS variable, and a double click frees it again.
import type { PaneSizes } from '../client/status';
import { clamp } from './clamp';
import { element } from './dom';
import type { ShownRun } from './shown-run';

type Pane = 'output' | 'items' | 'why' | 'hits';
type Axis = 'width' | 'height';

/** A border moves one edge of a pane: the far one, or with a `direction` of -1 the near one. */
interface Border {
  readonly pane: Pane;
  readonly axis: Axis;
  readonly direction: 1 | -1;
}

/** The tree takes what the others leave. `panes.css` shows the list's border for the one axis that has a neighbour. */
const BORDERS: readonly Border[] = [
  { pane: 'output', axis: 'height', direction: 1 },
  { pane: 'items', axis: 'height', direction: 1 },
  { pane: 'items', axis: 'width', direction: 1 },
  { pane: 'hits', axis: 'height', direction: -1 },
];
const KEY_STEPS: Partial<Record<string, number>> = {
  ArrowUp: -19,
  ArrowLeft: -19,
  ArrowDown: 19,
  ArrowRight: 19,
};
/** In pixels: a heading. */
const SMALLEST = 23;

export class Panes {
  readonly element: HTMLElement;

  private sizes: PaneSizes = {};
  private isDragging = false;

  constructor(
    private readonly run: ShownRun,
    private readonly panes: Readonly<Record<Pane, HTMLElement>>,
    twoColumnsFrom: number,
  ) {
    const borders = BORDERS.map((border) => this.handleFor(border));
    this.element = element('div', { class: 'panes' }, ...Object.values(panes), ...borders);
    new ResizeObserver(() => {
      this.element.classList.toggle('two-columns', this.element.clientWidth >= twoColumnsFrom);
    }).observe(this.element);
  }

  draw(sizes: PaneSizes): void {
    if (!this.isDragging) this.apply(sizes);
  }

  private apply(sizes: PaneSizes): void {
    this.sizes = sizes;
    for (const border of BORDERS) {
      const size = sizes[this.nameOf(border)];
      // The others keep some room when the view shrinks.
      const value = size === undefined ? '' : `min(${size}px, 100% - ${3 * SMALLEST}px)`;
      this.element.style.setProperty(`--${border.pane}-${border.axis}`, value);
    }
  }

  private nameOf({ pane, axis }: Border): string {
    return `${this.run.language} ${pane} ${axis}`;
  }

  private handleFor(border: Border): HTMLElement {
    const { axis, direction } = border;
    const pane = this.panes[border.pane];
    const handle = element('div', {
      class: `border ${border.pane}-${axis}`,
      role: 'separator',
      tabindex: 0,
      title: 'Drag to resize, or double-click to fit',
      'aria-label': `The ${axis} of ${pane.ariaLabel ?? ''}`,
      'aria-orientation': axis === 'width' ? 'vertical' : 'horizontal',
    });
    const resize = (size: number | undefined): void => {
      const room = this.element.getBoundingClientRect()[axis];
      this.apply({ ...this.sizes, [this.nameOf(border)]: size && Math.round(clamp(size, SMALLEST, room)) });
    };
    const remember = (): void => {
      this.isDragging = false;
      this.run.host.perform({ kind: 'resize', sizes: this.sizes });
    };
    const along = ({ clientX, clientY }: PointerEvent): number => (axis === 'width' ? clientX : clientY);
    let grip = { at: 0, size: 0 };
    handle.addEventListener('pointerdown', (event) => {
      handle.setPointerCapture(event.pointerId);
      this.isDragging = true;
      grip = { at: along(event), size: pane.getBoundingClientRect()[axis] };
    });
    handle.addEventListener('pointermove', (event) => {
      if (this.isDragging) resize(grip.size + direction * (along(event) - grip.at) || SMALLEST);
    });
    handle.addEventListener('lostpointercapture', remember);
    handle.addEventListener('dblclick', () => {
      resize(undefined);
      remember();
    });
    handle.addEventListener('keydown', ({ key }) => {
      const step = KEY_STEPS[key];
      if (!step && key !== 'Enter') return;
      resize(step && pane.getBoundingClientRect()[axis] + direction * step);
      remember();
    });
    return handle;
  }
}

import type { Picture } from '../../debug-adapter/custom-protocol';
import { element, formatCount } from './dom';
import type { Pause } from './host';

/** The slider that moves through the run. */
export class Timeline {
  readonly element: HTMLElement;

  private readonly slider = element('input', { type: 'range', min: 0, step: 1, 'aria-label': 'Timeline' });
  private readonly label = element('span', { class: 'position', 'aria-hidden': true });
  /** Undefined while the program runs or travels. */
  private pause: Pause | undefined;
  /** Where the slider went during a journey. Only its last place is visited. */
  private wanted: number | undefined;
  private sessionId: string | undefined;

  constructor() {
    this.element = element('div', { class: 'timeline' }, this.slider, this.label);
    this.slider.addEventListener('input', () => {
      this.wanted = this.slider.valueAsNumber;
      this.describe();
      void this.travel();
    });
  }

  show(pause: Pause, { steps, furthestStep }: Picture): void {
    if (this.wanted === steps || pause.sessionId !== this.sessionId) this.wanted = undefined;
    this.pause = pause;
    this.sessionId = pause.sessionId;
    this.slider.max = String(furthestStep);
    this.slider.value = String(this.wanted ?? steps);
    this.describe();
    void this.travel();
  }

  suspend(): void {
    this.pause = undefined;
  }

  private async travel(): Promise<void> {
    const { pause, wanted } = this;
    if (!pause || wanted === undefined) return;
    this.pause = this.wanted = undefined;
    await pause.ask('tarpit/goToStep', { step: wanted });
  }

  private describe(): void {
    const [step, furthest] = [this.slider.valueAsNumber, Number(this.slider.max)];
    const end = formatCount(furthest);
    // Two long numbers would leave the slider no room.
    const ofEnd = furthest < 100_000 ? ` / ${end}` : '';
    this.label.textContent = formatCount(step) + ofEnd;
    this.element.title = `Step ${formatCount(step)} of ${end}`;
    // A label that changed its width would move the slider under the pointer.
    this.label.style.minWidth = `${(end + ofEnd).length}ch`;
    this.slider.ariaValueText = this.element.title;
    this.slider.style.setProperty('--done', `${furthest > 0 ? (100 * step) / furthest : 0}%`);
  }
}

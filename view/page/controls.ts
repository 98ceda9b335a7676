// The row above the timeline: play and pause, their speed, the step, the zoom and sharing.
import { describeSpeed, SPEEDS } from '../client/player';
import { button, element, icon } from './dom';
import type { ViewHost } from './host';
import type { TimelineSlider } from './timeline';

export class Controls {
  readonly element: HTMLElement;

  private readonly play = button('Play', () => {
    this.host.perform({ kind: 'playOrPause' });
  });
  private readonly speed = element(
    'select',
    { 'aria-label': 'Play speed', title: 'Play speed' },
    ...SPEEDS.map((speed) => element('option', { value: speed }, describeSpeed(speed))),
  );
  private isMoving: boolean | undefined;
  private shownSpeed: number | undefined;

  constructor(
    private readonly host: ViewHost,
    timeline: TimelineSlider,
  ) {
    this.speed.addEventListener('change', () => {
      host.perform({ kind: 'setSpeed', speed: Number(this.speed.value) });
    });
    const zoomButton = (label: string, name: 'plus' | 'minus' | 'whole', factor: number): HTMLElement => {
      const made = button(
        label,
        () => {
          timeline.zoomBy(factor);
        },
        icon(name),
      );
      // The timeline has keys for these.
      made.tabIndex = -1;
      return made;
    };
    const share = button('Share This Moment…', host.perform.bind(host, { kind: 'share' }), icon('share'));
    // The host has a command for it.
    share.tabIndex = -1;
    this.element = element(
      'div',
      { class: 'controls' },
      this.play,
      this.speed,
      timeline.position,
      zoomButton('Zoom In (+, or the wheel)', 'plus', 1 / 4),
      zoomButton('Zoom Out (-)', 'minus', 4),
      zoomButton('Show the Whole Run (0)', 'whole', Infinity),
      host.offers.includes('share') && share,
    );
  }

  draw(isMoving: boolean, speed: number): void {
    // Setting the speed at each frame of a play would undo a choice that the host has not confirmed yet.
    if (speed !== this.shownSpeed) this.speed.value = String((this.shownSpeed = speed));
    if (isMoving === this.isMoving) return;
    this.isMoving = isMoving;
    this.play.title = this.play.ariaLabel = isMoving ? 'Pause' : 'Play';
    this.play.replaceChildren(icon(isMoving ? 'pause' : 'play'));
  }
}

// The page's messages. Some hide after 8 seconds, such as "Link copied"; a problem stays until it is closed or mended.
import { button, element, span, textButton } from '../view/page/dom';

export interface NoticeAction {
  readonly label: string;
  readonly act: () => void;
}

const PASSING_MS = 8000;

export class Notice {
  private timer: number | undefined;

  constructor(
    private readonly place: HTMLElement,
    private readonly passes: boolean,
  ) {}

  show(text: string, action?: NoticeAction, ...more: HTMLElement[]): void {
    const act = (): void => {
      this.hide();
      action?.act();
    };
    this.hide();
    this.place.append(
      element(
        'div',
        {},
        span('', text),
        ...more,
        action && textButton(action.label, action.label, act),
        button('Close', this.hide, '×'),
      ),
    );
    if (this.passes && more.length === 0) this.timer = window.setTimeout(this.hide, PASSING_MS);
  }

  readonly hide = (): void => {
    window.clearTimeout(this.timer);
    this.place.replaceChildren();
  };
}

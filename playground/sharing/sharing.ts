// Copy Link, Copy as Answer and Download.
import { messageOf } from '../../languages/common/errors';
import { fileName } from '../../languages/common/source';
import { TOO_LONG_FOR_A_LINK } from '../../languages/share/link';
import { pageNameOf, pageWith } from '../../languages/share/page';
import type { SharedRun } from '../../languages/share/shared-run';
import { element } from '../../view/page/dom';
import { Notice } from '../notices';
import { elementById } from '../parts';
import { Address } from './address';
import { answerFor } from './answer';

export class Sharing {
  readonly address: Address;

  /** The page as it was loaded, before anything was drawn in it. */
  private readonly blank = document.documentElement.cloneNode(true) as HTMLElement;
  private readonly tooLong = new Notice(elementById('too-long'), false);
  private readonly offer = { label: 'Download it as a page', act: this.download.bind(this) };

  constructor(
    private readonly present: () => SharedRun,
    private readonly notice: Notice,
  ) {
    this.address = new Address(present, (fits) => {
      if (fits) this.tooLong.hide();
      else this.tooLong.show(TOO_LONG_FOR_A_LINK, this.offer);
    });
  }

  async copyLink(): Promise<void> {
    const link = this.address.write();
    if (link === undefined) {
      this.tooLong.show(TOO_LONG_FOR_A_LINK, this.offer);
    } else if (await this.copy(link)) {
      if (location.protocol === 'file:')
        this.notice.show('Link copied. It works only on this computer.', this.offer);
      else this.notice.show('Link copied. It opens this program at this step.');
    }
  }

  async copyAnswer(): Promise<void> {
    if (await this.copy(answerFor(this.present(), this.address.write())))
      this.notice.show('Answer copied, as Markdown for Code Golf.');
  }

  download(): void {
    try {
      const run = this.present();
      const page = pageWith(`<!doctype html>\n${this.blank.outerHTML}`, run);
      const href = URL.createObjectURL(new Blob([page], { type: 'text/html' }));
      element('a', { href, download: fileName(pageNameOf(run)) }).click();
      window.setTimeout(URL.revokeObjectURL.bind(URL), 60_000, href);
    } catch (error) {
      this.notice.show(messageOf(error));
    }
  }

  /** A page from a plain `http:` host has no clipboard, so there the user gets the text to copy. */
  private async copy(text: string): Promise<boolean> {
    try {
      await navigator.clipboard.writeText(text);
      return true;
    } catch {
      const field = element('textarea', { readonly: '', rows: 2, 'aria-label': 'The text to copy' }, text);
      this.notice.show('Copy it from here:', undefined, field);
      field.focus();
      field.select();
      return false;
    }
  }
}

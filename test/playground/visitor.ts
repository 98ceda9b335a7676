// A visitor of the playground, in Chromium from `file://`.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { expect, onTestFinished } from 'vitest';
import { ROOT } from '../support/files';

export const PAGE = pathToFileURL(path.join(ROOT, 'dist', 'playground.html')).href;

/** Written with Node's zlib from the format's description, so that it checks the product's own. */
export const fragmentFor = (run) => `#v1=${deflateRawSync(JSON.stringify(run)).toString('base64url')}`;
export const runIn = (link: string) =>
  JSON.parse(inflateRawSync(Buffer.from(link.split('#v1=')[1], 'base64url')).toString());

export const until = (read) => expect.poll(read, { timeout: 60_000, interval: 20 });

export class Visitor {
  private constructor(readonly page) {}

  /** The test fails if the page throws, logs an error such as a breach of its policy, or fetches anything. */
  static async open(context, address = PAGE) {
    const page = await context.newPage();
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.stack));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('request', (request) => {
      if (!request.isNavigationRequest() && !/^(blob|data):/.test(request.url())) faults.push(request.url());
    });
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(address);
    return new Visitor(page);
  }

  /** As when a link is pasted into the same tab. */
  goTo(fragment: string) {
    return this.page.evaluate((hash) => void (location.hash = hash), fragment);
  }

  texts(selector: string): Promise<string[]> {
    return this.page.locator(selector).allTextContents();
  }

  sees(selector: string) {
    return until(async () => (await this.texts(selector)).join('|'));
  }

  isAt(step: number) {
    return until(() => this.page.getByRole('slider').getAttribute('aria-valuenow')).toBe(String(step));
  }

  /** What the address holds. */
  get link() {
    return until(async () => runIn(await this.page.evaluate('location.href')));
  }

  /** The editor's text, without its hints. */
  get source() {
    return until(() =>
      this.page.locator('.cm-line').evaluateAll((lines) =>
        lines
          .map((line) => {
            const copy = line.cloneNode(true);
            for (const each of copy.querySelectorAll('.hint, .cm-placeholder')) each.remove();
            return copy.textContent;
          })
          .join('\n'),
      ),
    );
  }

  click(name: string) {
    return this.page.getByRole('button', { name, exact: true }).first().dispatchEvent('click');
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async edit(...keys: string[]) {
    await this.page.locator('.cm-content').focus();
    await this.press(...keys);
  }

  async ask(line: string) {
    await this.page.locator('#ask').fill(line);
    await this.press('Enter');
  }

  async copied(button: string): Promise<string> {
    await this.page.evaluate('navigator.clipboard.writeText("")');
    await this.click(button);
    const read = () => this.page.evaluate('navigator.clipboard.readText()');
    await until(read).not.toBe('');
    return read();
  }

  /** The text of the file that the button saves. */
  async downloaded(button: string) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.click(button)]);
    return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') };
  }
}

import { errors } from 'playwright-core';
import { TIMEOUT_MS } from './window.mjs';

/** For a wait inside an attempt that `retry` may repeat. */
const BRIEFLY = { timeout: 3000 };

/** Works a VS Code window as a person would. Each action waits until it can be done. */
export class User {
  constructor(page) {
    this.page = page;
    /** The page of the Tarpit view. */
    this.view = page.frameLocator('iframe.webview[src*="extensionId=tarpit."]').frameLocator('#active-frame');
    this.quickInput = page.locator('.quick-input-widget');
    this.editor = page.locator('.editor-group-container.active .editor-instance .monaco-editor').first();
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key.replace('Ctrl', 'ControlOrMeta'));
  }

  /** F9 and F5 do nothing until the extension host has started, and nor is this command offered. */
  async waitsForStartUp() {
    await this.findCommand('Debug: Start Debugging');
    await this.press('Escape');
  }

  /** Runs a command from the Command Palette, by its whole title. */
  async command(title) {
    await this.findCommand(title);
    await this.choose(title);
  }

  /** The palette lists what was available when it opened, so it is opened until it has the command. */
  findCommand(title) {
    return this.retry(`the command "${title}"`, async () => {
      await this.typeIntoQuickInput('F1', `>${title}`);
      await this.choice(title).waitFor(BRIEFLY);
    });
  }

  async typeIntoQuickInput(key, text) {
    await this.page.keyboard.press(key);
    await this.quickInput.locator('input[type=text]').fill(text, BRIEFLY);
  }

  /**
   * Repeats steps that do no harm twice, until none of their waits runs out. VS Code focuses a webview by a message, which
   * on a busy machine can come late enough to close Quick Open, or to take the focus from the editor that it opened.
   */
  retry(goal, attempt) {
    return repeatUntil(goal, async () => {
      try {
        await attempt();
        return true;
      } catch (error) {
        if (!(error instanceof errors.TimeoutError)) throw error;
        await this.press('Escape');
        return false;
      }
    });
  }

  choice(label) {
    const name = this.page.locator('.label-name', { hasText: exactly(label) });
    return this.quickInput.locator('.monaco-list-row', { has: name }).first();
  }

  choose(label) {
    return this.arrowTo(this.choice(label));
  }

  /** A menu ignores the pointer for a moment after it opens, so this uses the keyboard. */
  chooseFromMenu(label) {
    const name = this.page.locator('.action-label', { hasText: exactly(label) });
    return this.arrowTo(this.page.locator('.monaco-menu .action-item', { has: name }));
  }

  async arrowTo(row) {
    await repeatUntil(String(row), async () => {
      const isFocused = (await row.getAttribute('class')).split(' ').includes('focused');
      await this.press(isFocused ? 'Enter' : 'ArrowDown');
      return isFocused;
    });
  }

  /** Types into the box that has this title, in place of what it holds. */
  async fill(title, text) {
    await this.quickInput.locator('.quick-input-title', { hasText: title }).waitFor();
    await this.press('Ctrl+A', 'Delete');
    await this.page.keyboard.type(text);
  }

  /** Quick Open searches with a native program that this VS Code lacks, but it takes a whole path. */
  async open(file) {
    const name = file.split(/[\\/]/).at(-1);
    const focused = this.page.locator(`.focused[data-uri$="${encodeURIComponent(name)}"]`);
    await this.retry(`${name} in the focused editor`, async () => {
      await this.typeIntoQuickInput('ControlOrMeta+P', file);
      await this.choice(name).waitFor(BRIEFLY);
      await this.choose(name);
      await this.editor.and(focused).waitFor(BRIEFLY);
    });
    // Until VS Code has read the extensions' manifests, a program is plain text and takes no breakpoint.
    const language = name.split('.').at(-1).toLowerCase();
    await this.page.locator(`.editor-group-container.active [data-mode-id="${language}"]`).first().waitFor();
  }

  goToLine(line, column = 1) {
    return this.retry(`line ${line}`, async () => {
      await this.typeIntoQuickInput('Control+G', `:${line}:${column}`);
      await this.quickInput.getByText(`Go to line ${line} and character ${column}`).waitFor(BRIEFLY);
      await this.press('Enter');
      await this.page.locator('.statusbar', { hasText: `Ln ${line}, Col ${column}` }).waitFor(BRIEFLY);
    });
  }

  /** Opens the quick fixes at the cursor. */
  async quickFix() {
    // VS Code looks for fixes by itself 250 ms after the cursor moves, and that cancels a slow search for the user's.
    await this.page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 300)));
    await this.press('Ctrl+.');
  }

  /** Points at the start of the first line that matches. */
  async hoverLine(text) {
    // While paused, VS Code shows no hover as long as it takes Alt to be down, and it misses a release in a webview.
    await this.press('Alt+Shift');
    await this.editor.locator('.view-line', { hasText: text }).hover({ position: { x: 3, y: 8 } });
  }

  /** Waits until something that matches the selector shows the text. */
  async sees(selector, text) {
    await this.page.locator(selector, { hasText: text }).filter({ visible: true }).first().waitFor();
  }

  /** Waits until the timeline is at this step, with the program paused there. */
  async seesStep(step) {
    await this.view.locator(`main:not(.live) [role=slider][aria-valuenow="${step}"]`).waitFor();
    await this.page.locator('.codicon-debug-continue').filter({ visible: true }).first().waitFor();
  }

  /** The same for the live run. */
  async seesLiveStep(step) {
    await this.view.locator(`main.live [role=slider][aria-valuenow="${step}"]`).waitFor();
  }

  async step() {
    return Number(await this.view.getByRole('slider').getAttribute('aria-valuenow'));
  }

  /** The values that Variables shows. */
  values() {
    return this.page.locator('.debug-variables .expression .value').allInnerTexts();
  }

  variable(text) {
    return this.page.locator('.debug-variables .monaco-list-row', { hasText: text }).first();
  }

  /** Opens a row of a tree. VS Code may be about to open it by itself, or to draw it anew, closed. */
  async expand(row) {
    await repeatUntil(`${row} to open`, async () => {
      if ((await row.getAttribute('aria-expanded')) === 'true') return true;
      // A click on the row would close it if it had just opened. This key only opens.
      await row.click({ modifiers: ['ControlOrMeta'] });
      await this.press('ArrowRight');
      return false;
    });
  }

  /** The labels of the rows that one of the view's lists has drawn. */
  rowsOf(list) {
    return this.view.locator(`#${list} .row`).evaluateAll((rows) => rows.map((row) => row.ariaLabel));
  }

  /** Ends every session. */
  async stopDebugging() {
    await repeatUntil('the end of the sessions', async () => {
      const toolbar = this.page.locator('.debug-toolbar');
      if (!(await toolbar.isVisible())) return true;
      await this.press('Shift+F5');
      // It stays if there is another session.
      await toolbar.waitFor({ state: 'hidden', timeout: 1000 }).catch(() => undefined);
      return false;
    });
  }
}

async function repeatUntil(goal, attempt) {
  const deadline = Date.now() + TIMEOUT_MS;
  while (!(await attempt())) {
    if (Date.now() > deadline) throw new Error(`Gave up looking for ${goal}.`);
  }
}

function exactly(text) {
  return new RegExp(`^${text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')}$`);
}

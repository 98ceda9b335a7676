import { PATIENCE } from './window.mjs';

/** Works a VS Code window as a person would. Each action waits until it can be done. */
export class User {
  constructor(page) {
    this.page = page;
    /** The page of the Tarpit view. */
    this.view = page.frameLocator('iframe.webview').frameLocator('#active-frame');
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
    await this.press('Enter');
  }

  /** The palette lists what was available when it opened, so it is opened until it has the command. */
  async findCommand(title) {
    await repeatUntil(`the command "${title}"`, async () => {
      await this.press('F1');
      await this.quickInput.locator('input[type=text]').fill(`>${title}`);
      const found = await this.choose(title, { accept: false, timeout: 3000 }).then(
        () => true,
        () => false,
      );
      if (!found) await this.press('Escape');
      return found;
    });
  }

  /** Presses Enter once the first choice of a quick pick is this one. */
  async choose(label, { accept = true, timeout } = {}) {
    const focused = this.quickInput.locator('.monaco-list-row.focused');
    await focused.getByText(label, { exact: true }).first().waitFor({ timeout });
    if (accept) await this.press('Enter');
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
    await this.press('F1');
    await this.quickInput.locator('input[type=text]').fill(file);
    await this.choose(name);
    await this.editor.and(this.page.locator(`.focused[data-uri$="${encodeURIComponent(name)}"]`)).waitFor();
    // Until VS Code has read the extensions' manifests, a program is plain text and takes no breakpoint.
    const language = name.split('.').at(-1).toLowerCase();
    await this.page.locator(`.editor-group-container.active [data-mode-id="${language}"]`).first().waitFor();
  }

  async goToLine(line, column = 1) {
    await this.page.keyboard.press('Control+G');
    await this.quickInput.locator('input[type=text]').fill(`:${line}:${column}`);
    await this.quickInput.getByText(`Go to line ${line} and character ${column}`).waitFor();
    await this.press('Enter');
    await this.sees('.statusbar', `Ln ${line}, Col ${column}`);
  }

  /** Waits until something that matches the selector shows the text. */
  async sees(selector, text) {
    await this.page.locator(selector, { hasText: text }).filter({ visible: true }).first().waitFor();
  }

  /** Waits until the timeline is at this step, with the program paused there. */
  async seesStep(step) {
    await this.view.locator(`input[aria-valuetext^="Step ${step} of"]`).waitFor();
    await this.page.locator('.debug-toolbar .codicon-debug-continue').waitFor();
  }

  variable(text) {
    return this.page.locator('.debug-variables .monaco-list-row', { hasText: text }).first();
  }

  /** A menu ignores the pointer for a moment after it opens, so this uses the keyboard. */
  async chooseFromMenu(label) {
    const menu = this.page.locator('.monaco-menu');
    await menu.getByText(label, { exact: true }).waitFor();
    const focused = menu.locator('.action-item.focused').getByText(label, { exact: true });
    await repeatUntil(`the menu item "${label}"`, async () => {
      await this.press('ArrowDown');
      return focused.isVisible();
    });
    await this.press('Enter');
  }

  async collapse(...titles) {
    for (const title of titles) {
      await this.page.locator('.pane-header.expanded h3.title').getByText(title, { exact: true }).click();
    }
  }

  /** Drags the side bar's edge. */
  async widenSideBar(pixels) {
    const { x, y, width, height } = await this.page.locator('.part.sidebar').boundingBox();
    await this.page.mouse.move(x + width, y + height / 2);
    await this.page.mouse.down();
    await this.page.mouse.move(x + width + pixels, y + height / 2, { steps: 4 });
    await this.page.mouse.up();
  }

  async stopDebugging() {
    await this.page.locator('.debug-toolbar .codicon-debug-stop').click();
    await this.page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
  }
}

async function repeatUntil(goal, attempt) {
  const deadline = Date.now() + PATIENCE;
  while (!(await attempt())) {
    if (Date.now() > deadline) throw new Error(`Gave up looking for ${goal}.`);
  }
}

// The row of the program's files, with the ways to add and remove one that it includes.
import { visible } from '../languages/common/wording';
import { INCLUDE_FINDERS } from '../languages/gather';
import { nameBeside } from '../languages/share/pack';
import { SHARE_LIMITS } from '../languages/share/shared-run';
import { button, element, span } from '../view/page/dom';
import type { OpenProgram } from './open-program';
import { elementById } from './parts';

export class FileTabs {
  private readonly tabs = elementById('tabs');
  private readonly add = elementById('add-file');
  private readonly field = elementById('file-name', HTMLInputElement);
  private drawn: { readonly program: OpenProgram; readonly key: string } | undefined;

  constructor(private readonly remove: (name: string) => void) {
    const { add, field } = this;
    field.maxLength = SHARE_LIMITS.nameLength;
    add.addEventListener('click', () => {
      field.hidden = false;
      field.value = '';
      field.focus();
    });
    field.addEventListener('blur', () => (field.hidden = true));
    field.addEventListener('keydown', (event) => {
      const name = nameBeside('', field.value.trim());
      if (event.key === 'Escape') add.focus();
      if (event.key !== 'Enter' || name === '') return;
      // The editor gets the focus, and must not get this key too.
      event.preventDefault();
      this.drawn?.program.addFile(name);
    });
  }

  draw(program: OpenProgram): void {
    const { editor, language } = program;
    const key = [editor.files.length, editor.shown.name].join();
    if (program === this.drawn?.program && key === this.drawn.key) return;
    this.drawn = { program, key };
    this.add.hidden = !INCLUDE_FINDERS[language] || editor.files.length > SHARE_LIMITS.files;
    this.tabs.replaceChildren(
      ...editor.files.map((file) => {
        const [name, isShown] = [visible(file.name), file === editor.shown];
        const tab = element('button', { type: 'button', 'aria-pressed': isShown, title: name }, name);
        tab.addEventListener('click', () => {
          editor.show(file);
          editor.view.focus();
        });
        const remove = (): void => {
          this.remove(file.name);
        };
        return span('tab', tab, isShown && file !== editor.main && button(`Remove ${name}`, remove, '×'));
      }),
    );
    this.tabs.querySelector('[aria-pressed=true]')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }
}

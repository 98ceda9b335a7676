// The page as a whole: which program is open, and what its buttons, its keys and the view's commands do.
import { redo, undo } from '@codemirror/commands';
import { keymap } from '@codemirror/view';
import { THREAD_ID } from '../debug-adapter/protocol/addresses';
import { messageOf, UserError } from '../languages/common/errors';
import { shorten, visible } from '../languages/common/wording';
import type { LanguageId } from '../languages/language';
import { DIALECTS } from '../languages/ntfj/program';
import { runOfFragment } from '../languages/share/link';
import { RUN_ELEMENT_ID } from '../languages/share/page';
import { parseSharedRun, type SharedRun } from '../languages/share/shared-run';
import { changeSpeed, DEFAULT_SPEED, playOrPause } from '../view/client/player';
import { type HostCommand, type PaneSizes, VISIT_KEYS, VISITS } from '../view/client/status';
import { View } from '../view/page/view';
import { Console } from './console';
import { exampleNamed, exampleOptions, FIRST_EXAMPLE } from './examples';
import { FileTabs } from './file-tabs';
import { Notice } from './notices';
import { OpenProgram, type ProgramSnapshot } from './open-program';
import { elementById } from './parts';
import { Sharing } from './sharing/sharing';

/** What differs between the languages in the page's own controls. */
const CONTROLS: Record<LanguageId, { hasDialects: boolean; minifies: boolean; questions: string }> = {
  ntfj: { hasDialects: true, minifies: true, questions: 'Watch or ask: top, when top == 7, why top, help' },
  tntnt: { hasDialects: false, minifies: false, questions: 'Watch or ask: loop, why, when loop == 2, help' },
};

export class Playground {
  private readonly notice = new Notice(elementById('notice'), true);
  private readonly problem = new Notice(elementById('problem'), false);
  private readonly sharing = new Sharing(() => this.program.shared, this.notice);
  private readonly console = new Console();
  private readonly tabs = new FileTabs(this.removeFile.bind(this));
  private readonly dialect = elementById('dialect', HTMLSelectElement);
  private readonly view = new View(elementById('view'), {
    offers: [],
    adapterOf: () => this.program.run.ask,
    showPlace: (place, keepsFocus) => {
      this.program.showPlace(place, keepsFocus);
    },
    perform: (command) => void this.attempt(() => this.perform(command)),
  });
  /** The undo stack (`earlier`) and the redo stack (`later`) of whole programs. */
  private readonly earlier: ProgramSnapshot[] = [];
  private readonly later: ProgramSnapshot[] = [];
  private program: OpenProgram;
  private speed = DEFAULT_SPEED;
  private sizes: PaneSizes = {};

  constructor() {
    const embedded = elementById(RUN_ELEMENT_ID).textContent;
    const linked = this.tryToOpen('link', () => runOfFragment(this.sharing.address.take()));
    const run =
      linked ?? this.tryToOpen('page', () => (embedded === '' ? undefined : parseSharedRun(embedded)));
    this.program = this.start({ run: run ?? FIRST_EXAMPLE });
    if (location.hash !== '' && !linked) this.sharing.address.keep();
    this.listen();
    this.draw();
  }

  /** What each button does, by its id. */
  private readonly actions: Record<string, () => unknown> = {
    'copy-link': () => this.sharing.copyLink(),
    'copy-answer': () => this.sharing.copyAnswer(),
    download: this.sharing.download.bind(this.sharing),
    'show-help': elementById('help', HTMLDialogElement).showModal.bind(elementById('help')),
    format: () => this.program.format(),
    minify: () => this.program.minify(),
    'reverse-continue': () => this.program.run.ask('reverseContinue', { threadId: THREAD_ID }),
    'step-back': () => this.program.run.ask('stepBack', { threadId: THREAD_ID, granularity: 'instruction' }),
    step: () => this.program.run.ask('stepIn', { threadId: THREAD_ID }),
    continue: () => this.program.run.ask('continue', { threadId: THREAD_ID }),
  };

  private listen(): void {
    const keys = new Map<string | null, () => unknown>();
    for (const [id, action] of Object.entries(this.actions)) {
      elementById(id).addEventListener('click', () => void this.attempt(action));
      keys.set(elementById(id).getAttribute('aria-keyshortcuts'), action);
    }
    keys.set('Shift+Alt+KeyP', () => this.perform({ kind: 'playOrPause' }));
    for (const which of VISITS)
      keys.set(`Shift+Alt+${VISIT_KEYS[which].replace(' ', '')}`, () =>
        this.perform({ kind: 'goToVisit', which }),
      );
    // Shortcuts are handled in the capture phase, so that they work wherever the focus is.
    const onKey = (event: KeyboardEvent): void => {
      const action = keys.get(`${event.shiftKey ? 'Shift+' : ''}${event.altKey ? 'Alt+' : ''}${event.code}`);
      if (!action || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      event.stopPropagation();
      void this.attempt(action);
    };
    window.addEventListener('keydown', onKey, { capture: true });

    const examples = elementById('examples', HTMLSelectElement);
    examples.append(...exampleOptions());
    // On a closed list, an arrow key would choose the first example at once.
    examples.addEventListener('keydown', (event) => {
      if (!['ArrowDown', 'ArrowUp'].includes(event.key) || !('showPicker' in examples)) return;
      event.preventDefault();
      examples.showPicker();
    });
    examples.addEventListener('change', () => {
      const run = exampleNamed(examples.value);
      examples.selectedIndex = 0;
      this.problem.hide();
      this.replace({ run }, `Opened ${run.name}.`);
      // On a phone, the focus would bring up the keyboard over the run.
      if (run.source === '' || matchMedia('(pointer: fine)').matches) this.program.editor.view.focus();
    });
    this.dialect.addEventListener('change', () => {
      this.program.setDialect(DIALECTS[this.dialect.selectedIndex] ?? 'spec');
    });
    window.addEventListener('hashchange', () => {
      this.problem.hide();
      const run = this.tryToOpen('link', () => runOfFragment(this.sharing.address.take()));
      if (run) this.replace({ run }, `Opened ${nameOf(run)}.`);
      else if (location.hash === '') this.sharing.address.update();
      else this.sharing.address.keep();
    });
  }

  private perform(command: HostCommand): unknown {
    const { program } = this;
    switch (command.kind) {
      case 'playOrPause':
        return playOrPause(program.run, this.speed);
      case 'setSpeed':
        return changeSpeed(program.run, (this.speed = command.speed));
      case 'showCase':
        return program.showCase(command.index);
      case 'link':
        return program.linker.linkNow();
      case 'goToVisit':
        return program.run.goToVisit(command.which);
      case 'setInput':
        program.setInput(command.input);
        break;
      case 'resize':
        this.sizes = command.sizes;
        this.draw();
    }
    return undefined;
  }

  private draw(): void {
    const { program, speed, sizes } = this;
    const { run, status, language, editor } = program;
    const { hasDialects, minifies, questions } = CONTROLS[language];
    document.title = `${nameOf(editor.main)} – Tarpit`;
    this.dialect.hidden = !hasDialects;
    this.dialect.value = program.dialect;
    elementById('minify').hidden = !minifies;
    this.tabs.draw(program);
    this.console.draw(run, questions);
    if (!status) return;
    const { id, state } = run;
    const shown = state.stops > 0 ? { id, language, state } : undefined;
    this.view.show({ run: shown, live: status, hex: false, speed, sizes });
    this.sharing.address.update();
  }

  private start(snapshot: ProgramSnapshot): OpenProgram {
    // When the editor has nothing left to undo or redo, these keys switch to the previous or next program.
    const extensions = keymap.of([
      { key: 'Mod-z', run: (view) => undo(view) || this.turn(this.earlier, this.later) },
      ...['Mod-y', 'Mod-Shift-z'].map((key) => ({
        key,
        run: () => redo(this.program.editor.view) || this.turn(this.later, this.earlier),
      })),
    ]);
    return new OpenProgram(snapshot, {
      parent: elementById('editor'),
      extensions,
      changed: this.draw.bind(this),
      say: this.notice.show.bind(this.notice),
    });
  }

  private switchTo(snapshot: ProgramSnapshot): void {
    this.program.close();
    this.program = this.start(snapshot);
    this.draw();
  }

  private replace(snapshot: ProgramSnapshot, message: string): void {
    this.earlier.push(this.program.snapshot);
    this.later.length = 0;
    this.switchTo(snapshot);
    this.notice.show(message, { label: 'Undo', act: () => this.turn(this.earlier, this.later) });
  }

  /** Opens the last program of one list, and puts the present one on the other. */
  private turn(from: ProgramSnapshot[], to: ProgramSnapshot[]): boolean {
    const snapshot = from.pop();
    if (!snapshot) return false;
    to.push(this.program.snapshot);
    this.notice.hide();
    this.switchTo(snapshot);
    this.program.editor.view.focus();
    return true;
  }

  private removeFile(name: string): void {
    const { run, states } = this.program.snapshot;
    const files = Object.fromEntries(Object.entries(run.files ?? {}).filter(([each]) => each !== name));
    this.replace({ run: { ...run, files }, states }, `Removed ${nameOf({ name })}.`);
  }

  private tryToOpen(what: 'link' | 'page', read: () => SharedRun | undefined): SharedRun | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.problem.show(`This ${what} cannot be opened. ${error.message} The program below is another one.`);
      return undefined;
    }
  }

  private async attempt(action: () => unknown): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.notice.show(messageOf(error));
    }
  }
}

function nameOf({ name }: Pick<SharedRun, 'name'>): string {
  return visible(shorten(name, 60));
}

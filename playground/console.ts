// The line for watches and for the Debug Console's commands. A watch stays, and follows the step; a command replies once.
import { messageOf } from '../languages/common/errors';
import { grouped } from '../languages/common/wording';
import type { LiveRun } from '../view/client/live-run';
import { button, element, setText, span, textButton } from '../view/page/dom';
import { elementById } from './parts';

/** The part of a reply or a variable that leads to its rows. */
interface Parent {
  readonly variablesReference: number;
  readonly indexedVariables?: number;
  /** The name of each row is a step. */
  readonly listsSteps?: boolean;
}

const PAGE = 50;

export class Console {
  private readonly field = elementById('ask', HTMLInputElement);
  private readonly watchList = elementById('watches');
  private readonly reply = elementById('reply');
  /** By expression, the element of its value. */
  private readonly watches = new Map<string, HTMLElement>();
  private readonly typed: string[] = [];
  private recalled = 0;
  private run: LiveRun | undefined;
  /** The run's `moves` when the watches were last evaluated. */
  private evaluatedAt = 0;
  private isEvaluating = false;

  constructor() {
    const { field, typed } = this;
    field.addEventListener('keydown', (event) => {
      const line = field.value.trim();
      if (event.key === 'Enter' && line !== '' && this.run) {
        this.recalled = typed.push(line);
        field.value = '';
        void this.perform(this.run, line);
      } else if (event.key === 'ArrowUp' || event.key === 'ArrowDown') {
        event.preventDefault();
        this.recalled = Math.max(
          0,
          Math.min(typed.length, this.recalled + (event.key === 'ArrowUp' ? -1 : 1)),
        );
        field.value = typed[this.recalled] ?? '';
      }
    });
  }

  draw(run: LiveRun, hint: string): void {
    if (run !== this.run) {
      [this.run, this.evaluatedAt, this.field.placeholder] = [run, 0, hint];
      this.watches.clear();
      this.watchList.replaceChildren();
      this.reply.replaceChildren();
    }
    void this.evaluateWatches();
  }

  /** One round at a time, so that a play never piles them up. */
  private async evaluateWatches(): Promise<void> {
    if (this.isEvaluating) return;
    this.isEvaluating = true;
    for (
      let run;
      (run = this.run) && run.state.phase !== 'running' && run.state.moves !== this.evaluatedAt;
    ) {
      this.evaluatedAt = run.state.moves;
      for (const [expression, value] of this.watches) {
        const answer = await run.ask('evaluate', { expression, context: 'watch' }).catch(messageOf);
        value.className = typeof answer === 'string' ? 'problem' : '';
        setText(value, typeof answer === 'string' ? answer : answer.result);
      }
    }
    this.isEvaluating = false;
  }

  private async perform(run: LiveRun, line: string): Promise<void> {
    const body = element('div', { class: 'answer' }, '…');
    const entry = this.entry(line, body, () => undefined);
    this.reply.replaceChildren(entry);
    try {
      const [{ targets }, answer] = await Promise.all([
        run.ask('completions', { text: '', column: 1 }),
        run.ask('evaluate', { expression: line, context: 'repl' }),
      ]);
      const [word] = line.split(/[\s(]/);
      const isCommand =
        line === '?' || targets.some(({ label, type }) => type === 'keyword' && label === word);
      if (!isCommand) this.watch(line, answer.result);
      if (!isCommand && answer.variablesReference === 0) entry.remove();
      body.replaceChildren(answer.result);
      await this.addRows(run, body, { ...answer, listsSteps: isCommand && word === 'when' });
    } catch (error) {
      body.replaceChildren(span('problem', messageOf(error)));
    }
  }

  private watch(expression: string, result: string): void {
    if (this.watches.has(expression)) return;
    const value = span('', result);
    this.watches.set(expression, value);
    this.watchList.append(this.entry(expression, value, () => this.watches.delete(expression)));
  }

  private entry(line: string, body: HTMLElement, onRemove: () => void): HTMLElement {
    const remove = (): void => {
      onRemove();
      made.remove();
      this.field.focus();
    };
    const made = element(
      'div',
      { class: 'entry' },
      span('asked', line),
      body,
      button(`Remove ${line}`, remove, '×'),
    );
    return made;
  }

  private async addRows(run: LiveRun, into: HTMLElement, parent: Parent, start = 0): Promise<void> {
    const { variablesReference, indexedVariables: total } = parent;
    if (variablesReference === 0) return;
    const page = total === undefined ? {} : { filter: 'indexed' as const, start, count: PAGE };
    try {
      const { variables } = await run.ask('variables', { variablesReference, ...page });
      for (const variable of variables) {
        const { name, value } = variable;
        const travel = (): void => {
          run.travelTo(Number(name));
        };
        const label = [
          parent.listsSteps ? textButton(name, `Go to step ${name}`, travel) : span('name', name),
          ' ',
          value,
        ];
        if (variable.variablesReference === 0) {
          into.append(element('div', { class: 'leaf' }, ...label));
        } else {
          const node = into.appendChild(element('details', {}, element('summary', {}, ...label)));
          node.addEventListener('toggle', () => void this.addRows(run, node, variable), { once: true });
        }
      }
    } catch (error) {
      into.append(element('div', { class: 'leaf problem' }, messageOf(error)));
      return;
    }
    if (total === undefined || start + PAGE >= total) return;
    const more = textButton(`${grouped(total - start - PAGE)} more`, 'Show the next rows', () => {
      more.remove();
      void this.addRows(run, into, parent, start + PAGE);
    });
    into.append(more);
  }
}

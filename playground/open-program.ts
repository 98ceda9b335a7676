// The program that is open in the page. It ties its editor to the language server and to the live run.
import { undoDepth } from '@codemirror/commands';
import { Annotation, type Extension, type Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { TextEdit } from 'vscode-languageserver-protocol';
import type { Place } from '../debug-adapter/custom-protocol';
import { casesPathOf } from '../languages/cases/case';
import { type CaseFile, parseCases } from '../languages/cases/read';
import { SourceFile } from '../languages/common/source';
import { type LanguageId, requireLanguage } from '../languages/language';
import type { Dialect } from '../languages/ntfj/program';
import type { SharedRun } from '../languages/share/shared-run';
import { AnswerCache } from '../view/client/answer-cache';
import type { Input } from '../view/client/input-text';
import { columnAfter } from '../view/client/linking';
import {
  type LiveEditor,
  type LiveProgram,
  type LiveStatus,
  typingPauseFor,
} from '../view/client/live-editor';
import { LiveRun } from '../view/client/live-run';
import { Annotations } from './editor/annotations';
import { assistance } from './editor/assistance';
import { breakpointField, breakpointLines } from './editor/breakpoints';
import { BY_LINKER, PageLinker } from './editor/linker';
import type { ProgramFile } from './editor/program-file';
import { RunMarks } from './editor/run-marks';
import { ServerClient } from './editor/server-client';
import { type SavedStates, SourceEditor } from './editor/source-editor';
import { adapters, startServer } from './workers';

/** All that is needed to open a program, or to open it again as it was. */
export interface ProgramSnapshot {
  readonly run: SharedRun;
  readonly states?: SavedStates;
}

export interface ProgramOwner {
  readonly parent: HTMLElement;
  readonly extensions: Extension;
  /** The run, its status or the file on show may have changed. */
  changed(): void;
  say(message: string): void;
}

/** Marks a cursor move made by the page and not the user, so that it does not send the run to the cursor. */
const BY_TRAVEL = Annotation.define<true>();

/** The server's start would slow the first picture of the run. It waits this long for the run, and then for the picture. */
const SERVER_WAIT_MS = { forRun: 600, forPicture: 50 };

let lastId = 0;

export class OpenProgram implements LiveEditor {
  readonly language: LanguageId;
  readonly editor: SourceEditor;
  readonly linker: PageLinker;
  readonly run: LiveRun;
  /** Undefined until the program has first been tried. */
  status: LiveStatus | undefined;
  dialect: Dialect;

  private readonly server: ServerClient;
  private readonly annotations: Annotations;
  private readonly marks: RunMarks;
  private readonly answers: AnswerCache;
  private readonly caseFile: CaseFile;
  private readonly writtenCases: SharedRun['cases'];
  private input: Input;
  private step: number;
  /** The file whose cursor picks the step. */
  private cursorFile: ProgramFile;
  /** The program's text as it was last read, and as it then ran, with its jumps linked. */
  private lastRead = { text: '', linked: '' };
  private startServerIn: ((milliseconds: number) => void) | undefined;
  private edits = 0;
  private isClosed = false;

  constructor(
    { run: shared, states }: ProgramSnapshot,
    private readonly owner: ProgramOwner,
  ) {
    const { name, input, dialect, step = 0, cases = [] } = shared;
    this.language = requireLanguage(name);
    this.writtenCases = shared.cases;
    this.caseFile = parseCases(new SourceFile(casesPathOf(name), JSON.stringify({ cases })));
    const firstCase = input === undefined ? this.caseFile.cases.find(({ index }) => index === 0) : undefined;
    this.input = input ?? firstCase?.input ?? '';
    this.dialect = dialect ?? firstCase?.dialect ?? 'spec';
    this.step = step;

    const extensions = [
      owner.extensions,
      assistance(() => ({ file: this.editor.shown, server: this.server })),
    ];
    const listener = { changed: this.followEditor, viewportChanged: this.followViewport };
    this.editor = new SourceEditor(owner.parent, shared, extensions, listener, states);
    this.cursorFile = this.editor.main;
    this.server = new ServerClient(this.laterServer(), this.language, this.editor, {
      diagnosed: (file, diagnostics) => {
        this.annotations.showDiagnostics(file, diagnostics);
      },
      refresh: () => {
        this.annotations.refresh();
      },
      say: (message) => {
        owner.say(message);
      },
    });
    this.annotations = new Annotations(this.editor, this.server);
    this.linker = new PageLinker(this.editor, this.server, () => {
      this.run.refresh();
    });
    this.run = new LiveRun(`run ${++lastId}`, this.language, adapters, this);
    this.marks = new RunMarks(this.editor, this.run);
    this.answers = new AnswerCache(this.run, this.notePlayedStep);
    this.server.configure(this.dialect);
    this.tellInput();
    this.run.travelTo(step);
    this.run.setAwake(true);
  }

  /** What is on screen, at the step on show. */
  get shared(): SharedRun {
    const { input, dialect, step, writtenCases: cases, lastRead } = this;
    const { main, files } = this.editor;
    return {
      name: main.name,
      source: main.text === lastRead.text ? lastRead.linked : main.text,
      files: files[1] && Object.fromEntries(files.slice(1).map(({ name, text }) => [name, text])),
      input: input.length > 0 || cases?.length ? input : undefined,
      dialect: dialect === 'spec' ? undefined : dialect,
      step,
      cases,
    };
  }

  get snapshot(): Required<ProgramSnapshot> {
    return { run: this.shared, states: this.editor.save() };
  }

  setInput(input: Input): void {
    this.input = input;
    this.tellInput();
    this.run.refresh();
  }

  setDialect(dialect: Dialect): void {
    if (dialect === this.dialect) return;
    this.dialect = dialect;
    this.server.configure(dialect);
    this.linker.forget();
    this.run.forgetCase();
  }

  showCase(index: number): Promise<void> {
    this.setDialect(this.caseFile.cases[index]?.dialect ?? 'spec');
    return this.run.showCase(index);
  }

  addFile(name: string): void {
    this.cursorFile = this.editor.add(name, '');
    this.editor.show(this.cursorFile);
    this.editor.view.focus();
    this.run.edited();
  }

  async format(): Promise<void> {
    const file = this.editor.shown;
    const options = { tabSize: 2, insertSpaces: true };
    const edits = await this.server.ask<TextEdit[]>(file, 'textDocument/formatting', { options });
    if (edits?.length === 0) this.owner.say(`${file.name} is formatted already.`);
    else if (edits) this.server.apply({ changes: { [file.uri]: edits } });
  }

  minify(): Promise<void> {
    return this.server.execute('tarpit.server.minify', { uri: this.editor.main.uri });
  }

  showPlace(place: Place, keepsFocus: boolean): void {
    const file = this.editor.fileAt(place.source.path);
    if (!file) return;
    const { from, to } = file.offsetsOfPlace(place);
    this.select(file, from, to);
    if (!keepsFocus) this.editor.view.focus();
  }

  moveCursor(place: Place | undefined): void {
    const file = this.editor.fileAt(place?.source.path) ?? this.editor.main;
    const to = place ? file.offsetsOfPlace(place).to : 0;
    this.cursorFile = file;
    this.select(file, to, to);
  }

  async read(): Promise<LiveProgram> {
    const { main, files } = this.editor;
    await this.pauseInTyping();
    const linking = await this.linker.linking();
    const { input, dialect, language, caseFile } = this;
    const cursorFile = this.isInRun(this.cursorFile) ? this.cursorFile : main;
    const { cursor, path } = cursorFile;
    const [fault] = caseFile.diagnostics;
    const texts = Object.fromEntries(files.map((file) => [file.path, file.text]));
    this.lastRead = { text: main.text, linked: linking.text };
    return {
      launch: {
        type: language,
        program: main.path,
        input,
        dialect,
        buffers: { ...texts, [main.path]: linking.text },
      },
      cursor: { path, line: cursor.line + 1, column: columnAfter(linking.edits, cursor) + 1 },
      cases: caseFile.cases,
      breakpoints: Object.fromEntries(
        files.flatMap(({ path: each, state }) => {
          const lines = breakpointLines(state);
          return lines.length > 0 ? [[each, lines.map((line) => ({ line }))]] : [];
        }),
      ),
      warning: linking.warning ?? (fault && { text: `A case is left out. ${fault.message}` }),
    };
  }

  changed(status: LiveStatus): void {
    if (this.isClosed) return;
    if (!this.status) this.startServerIn?.(SERVER_WAIT_MS.forPicture);
    this.status = status;
    if (this.run.state.phase === 'playing') this.notePlayedStep();
    else this.step = status.cursor?.step ?? this.step;
    this.marks.draw(status);
    this.owner.changed();
  }

  close(): void {
    this.isClosed = true;
    this.run.setAwake(false);
    this.server.dispose();
    this.editor.view.destroy();
  }

  private readonly followEditor = (file: ProgramFile, transaction: Transaction): void => {
    const { docChanged, startState, state } = transaction;
    if (file === this.editor.main) this.linker.follow(transaction);
    if (docChanged) {
      this.edits++;
      this.annotations.refresh();
    }
    if (transaction.annotation(BY_TRAVEL)) return;
    if (transaction.annotation(BY_LINKER)) {
      this.run.refresh();
    } else if (docChanged) {
      this.cursorFile = file;
      this.run.edited();
    } else if (transaction.selection && this.isInRun(file)) {
      this.cursorFile = file;
      this.run.cursorMoved();
    } else if (state.field(breakpointField) !== startState.field(breakpointField)) {
      this.run.refresh();
    }
  };

  /** Redraws in a microtask, because CodeMirror forbids a dispatch from inside its update listener. */
  private readonly followViewport = (): void => {
    queueMicrotask(() => {
      if (this.isClosed) return;
      this.annotations.refresh();
      this.marks.draw();
      this.owner.changed();
    });
  };

  /** Keeps `step` current while the run plays. It usually comes from `status.cursor`, which playing does not update. */
  private readonly notePlayedStep = (): void => {
    if (this.run.state.phase !== 'playing') return;
    this.step = this.answers.getOrLatest('tarpit/picture', { start: 0, count: 0 })?.answer.steps ?? this.step;
  };

  private async laterServer(): Promise<Worker> {
    await new Promise((resolve) => {
      this.startServerIn = (milliseconds) => window.setTimeout(resolve, milliseconds);
      // The run of a text that has been edited waits for the server to link it.
      this.startServerIn(undoDepth(this.editor.main.state) > 0 ? 0 : SERVER_WAIT_MS.forRun);
    });
    if (this.isClosed) throw new Error('The program was closed.');
    return startServer();
  }

  private isInRun(file: ProgramFile): boolean {
    return file === this.editor.main || this.run.files.includes(file.path);
  }

  private select(file: ProgramFile, anchor: number, head: number): void {
    this.editor.show(file);
    this.editor.dispatch(file, {
      selection: { anchor, head },
      effects: EditorView.scrollIntoView(head),
      annotations: BY_TRAVEL.of(true),
    });
  }

  private async pauseInTyping(): Promise<void> {
    for (let seen = -1; seen !== this.edits && this.status;) {
      seen = this.edits;
      const pause = typingPauseFor(this.editor.shown.state.doc.length);
      await new Promise((resolve) => window.setTimeout(resolve, pause));
    }
  }

  private tellInput(): void {
    const input = typeof this.input === 'string' ? this.input : '';
    void this.server.execute('tarpit.server.setInput', { uri: this.editor.main.uri, input });
    this.annotations.refresh();
  }
}

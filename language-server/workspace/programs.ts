import { SourceFile } from '../../languages/common/source';
import type { Settings } from '../custom-protocol';
import type { Host } from '../host';
import type { Analysis, Features, Language, Surroundings } from '../language';
import { type OpenDocument, OpenDocuments } from './documents';
import { Folders } from './folders';
import { readSettings } from './settings';
import { Sources } from './sources';

export interface Program {
  readonly root: OpenDocument;
  readonly analysis: Analysis;
  /** The path of each file that it tried to read, by identity. */
  readonly reads: ReadonlyMap<string, string>;
}

/** A document as part of a program: its own, or that of an open file which includes it. */
export interface View {
  readonly document: OpenDocument;
  readonly program: Program;
  readonly file: SourceFile;
  readonly features: Features;
}

/** The open documents and what they mean. Each is parsed when first needed after a change. */
export class Programs {
  readonly documents = new OpenDocuments();
  private readonly folders: Folders;
  private readonly sources: Sources;
  private readonly settings = new Map<string, Settings>();
  private readonly inputs = new Map<string, string>();
  private readonly parsed = new Map<string, Program>();
  private readonly outdated = new Map<string, Analysis>();
  private knownRoots: readonly Program[] = [];
  private rootsAreKnown = true;
  private filesAreRead = true;
  private reading: Promise<void> | undefined;

  constructor(
    private readonly host: Host,
    private readonly onChange: () => void,
  ) {
    this.folders = new Folders(host.files);
    this.sources = new Sources(host.files, this.folders, this.documents, (identity) => {
      this.forgetUsersOf(identity);
    });
  }

  /** The open files that no other open file includes. */
  get roots(): readonly Program[] {
    if (this.rootsAreKnown) return this.knownRoots;
    // Those that were programs go first, so that a library is not parsed on its own only to be dropped.
    const order = new Set([...this.knownRoots.map(({ root }) => root.uri), ...this.documents.keys()]);
    let roots: Program[] = [];
    for (const document of [...order].flatMap((uri) => this.documents.get(uri) ?? [])) {
      if (roots.some((program) => copyIn(program, document))) continue;
      const program = this.parse(document);
      roots = [...roots.filter(({ root }) => !copyIn(program, root)), program];
    }
    this.rootsAreKnown = true;
    return (this.knownRoots = roots);
  }

  /** After a change, this must be awaited before any program is looked at. */
  async readFiles(): Promise<void> {
    while (this.reading || !this.filesAreRead) {
      if (!this.reading) this.filesAreRead = true;
      await (this.reading ??= this.sources.refresh().finally(() => (this.reading = undefined)));
    }
  }

  viewOf(uri: string): View | undefined {
    const document = this.documents.get(uri);
    if (!document) return undefined;
    const program = this.roots.find((each) => copyIn(each, document)) ?? this.parse(document);
    const file = copyIn(program, document) ?? document.file;
    return { document, program, file, features: program.analysis.featuresOf(file) };
  }

  isCurrent(program: Program): boolean {
    return this.parsed.get(program.root.uri) === program;
  }

  update(uri: string, version: number, language: Language, text: string): void {
    const path = this.host.files.pathOf(uri);
    const identity = this.host.files.identify(path);
    this.documents.set(uri, { uri, version, language, identity, text, file: new SourceFile(path, text) });
    this.filesAreRead = false;
    this.forget(({ root, reads }) => root.uri === uri || reads.has(identity));
  }

  close(uri: string): void {
    const document = this.documents.get(uri);
    if (!document) return;
    this.documents.delete(uri);
    this.settings.delete(uri);
    this.forgetUsersOf(document.identity);
    this.outdated.delete(uri);
    this.sources.prune();
    this.changedOnDisk();
  }

  changedOnDisk(): void {
    this.filesAreRead = false;
    this.onChange();
  }

  configure(uri: string, settings: Settings): void {
    if (!this.documents.has(uri)) return;
    const isSame = JSON.stringify(settings) === JSON.stringify(this.settings.get(uri));
    this.settings.set(uri, settings);
    this.forget(({ root }) => root.uri === uri && !isSame);
  }

  setInput(uri: string, input: string): void {
    const path = this.host.files.pathOf(uri);
    this.inputs.set(path, input);
    this.forget(({ root }) => root.file.path === path);
  }

  setFolders(uris: readonly string[], isTrusted: boolean): void {
    this.folders.isTrusted = isTrusted;
    this.folders.set(uris);
    this.filesAreRead = false;
    this.forget(() => true);
  }

  private forgetUsersOf(identity: string): void {
    this.forget(({ root, reads }) => root.identity === identity || reads.has(identity));
  }

  private forget(isStale: (program: Program) => boolean): void {
    for (const [uri, program] of this.parsed) {
      if (!isStale(program)) continue;
      this.parsed.delete(uri);
      this.outdated.set(uri, program.analysis);
    }
    this.rootsAreKnown = false;
    this.onChange();
  }

  private parse(root: OpenDocument): Program {
    const known = this.parsed.get(root.uri);
    if (known) return known;
    const { files, clock } = this.host;
    const reads = new Map<string, string>();
    const surroundings: Surroundings = {
      files: this.sources.access(({ identity, path }) => reads.set(identity, path)),
      settings: this.settings.get(root.uri) ?? readSettings(undefined),
      input: this.inputs.get(root.file.path) ?? '',
      now: () => clock.now(),
      listFolder: async (path) => (this.folders.allows(path) ? files.list(path) : []),
      openPrograms: () => this.roots.map((program) => program.analysis),
    };
    const outdated = this.outdated.get(root.uri);
    this.outdated.delete(root.uri);
    const program = { root, analysis: root.language(root.file, surroundings, outdated), reads };
    this.parsed.set(root.uri, program);
    return program;
  }
}

/** A file can be open twice, through a link, with different text; only one of the two is the included one. */
function copyIn({ root, analysis }: Program, document: OpenDocument): SourceFile | undefined {
  const file = analysis.included.get(document.identity);
  return root.language === document.language && file?.text === document.file.text ? file : undefined;
}

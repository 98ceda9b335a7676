import { isDeepStrictEqual } from 'node:util';
import { URI } from 'vscode-uri';
import { type FileAccess, FileError, withBuffers } from '../../languages/common/files';
import { SourceFile } from '../../languages/common/source';
import type { Settings } from '../custom-protocol';
import type { Analysis, Features, Language, Surroundings } from '../language';
import { restoreLostLetters } from './encoding';
import { isInside } from './folders';

/** One version of an editor's buffer. */
export interface OpenDocument {
  readonly uri: string;
  readonly version: number;
  readonly language: Language;
  readonly identity: string;
  readonly file: SourceFile;
}

export interface Program {
  readonly root: OpenDocument;
  readonly analysis: Analysis;
  /** The identity of each path that it tried to include. */
  readonly reads: ReadonlyMap<string, string>;
}

/** A document as part of a program: its own, or that of an open file which includes it. */
export interface View {
  readonly document: OpenDocument;
  readonly program: Program;
  readonly file: SourceFile;
  readonly features: Features;
}

export function pathOf(uri: string): string {
  return /^file:/i.test(uri) ? URI.parse(uri).fsPath : uri;
}

/** The open documents and what they mean. Each is parsed when first needed after a change. */
export class Workspace {
  /** When set, includes must stay inside these folders. */
  private confinement: readonly string[] | undefined;
  private readonly documents = new Map<string, OpenDocument>();
  private readonly settings = new Map<string, Settings>();
  private readonly inputs = new Map<string, string>();
  private readonly parsed = new Map<string, Program>();
  private readonly outdated = new Map<string, Analysis>();
  private roots: readonly Program[] = [];
  private rootsAreKnown = true;

  constructor(
    private readonly disk: FileAccess,
    private readonly defaultSettings: () => Settings,
    private readonly onChange: () => void,
  ) {}

  get uris(): string[] {
    return [...this.documents.keys()];
  }

  /** The open files that no other open file includes. */
  get programs(): readonly Program[] {
    if (this.rootsAreKnown) return this.roots;
    // Those that were programs go first, so that a library is not parsed on its own only to be dropped.
    const order = new Set([...this.roots.map(({ root }) => root.uri), ...this.uris]);
    let roots: Program[] = [];
    for (const document of [...order].flatMap((uri) => this.documents.get(uri) ?? [])) {
      if (roots.some((program) => copyIn(program, document))) continue;
      const program = this.parse(document);
      roots = [...roots.filter(({ root }) => !copyIn(program, root)), program];
    }
    this.rootsAreKnown = true;
    return (this.roots = roots);
  }

  documentAt(uri: string): OpenDocument | undefined {
    return this.documents.get(uri);
  }

  /** The open document of a file, by whichever path it was opened. */
  documentOf(path: string): OpenDocument | undefined {
    const identity = this.disk.identify(path);
    return [...this.documents.values()].find((document) => document.identity === identity);
  }

  viewOf(uri: string): View | undefined {
    const document = this.documents.get(uri);
    if (!document) return undefined;
    const program = this.programs.find((each) => copyIn(each, document)) ?? this.parse(document);
    const file = copyIn(program, document) ?? document.file;
    return { document, program, file, features: program.analysis.featuresOf(file) };
  }

  isCurrent(program: Program): boolean {
    return this.parsed.get(program.root.uri) === program;
  }

  update(uri: string, version: number, language: Language, text: string): void {
    const path = pathOf(uri);
    const file = new SourceFile(path, restoreLostLetters(text, path, this.disk));
    const identity = this.disk.identify(path);
    this.documents.set(uri, { uri, version, language, identity, file });
    this.forget(({ root, reads }) => root.uri === uri || [...reads.values()].includes(identity));
  }

  close(uri: string): void {
    const document = this.documents.get(uri);
    if (!document) return;
    this.documents.delete(uri);
    this.settings.delete(uri);
    this.forget(({ root }) => root.uri === uri);
    this.outdated.delete(uri);
    this.changedOnDisk(uri);
  }

  /** `uri` can be a folder, or another spelling of a file that was missing. */
  changedOnDisk(uri: string): void {
    const places = [pathOf(uri), this.disk.identify(pathOf(uri))];
    this.forget(({ reads, analysis }) =>
      [...reads].some(
        ([path, identity]) =>
          !analysis.included.has(identity) ||
          places.some((place) => isInside(place, path) || isInside(place, identity)),
      ),
    );
  }

  configure(uri: string, settings: Settings): void {
    if (!this.documents.has(uri)) return;
    const isSame = isDeepStrictEqual(settings, this.settings.get(uri));
    this.settings.set(uri, settings);
    this.forget(({ root }) => root.uri === uri && !isSame);
  }

  setInput(uri: string, input: string): void {
    this.inputs.set(pathOf(uri), input);
    this.forget(({ root }) => root.file.path === pathOf(uri));
  }

  confineTo(folderUris: readonly string[]): void {
    this.confinement = folderUris.map((uri) => this.disk.identify(pathOf(uri)));
    this.forget(() => true);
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
    const reads = new Map<string, string>();
    const surroundings: Surroundings = {
      files: this.accessThatRecords(reads),
      settings: this.settings.get(root.uri) ?? this.defaultSettings(),
      input: this.inputs.get(root.file.path) ?? '',
      listFolder: (path) => (this.allows(this.disk.identify(path)) ? this.disk.list(path) : []),
      openPrograms: () => this.programs.map((program) => program.analysis),
    };
    const outdated = this.outdated.get(root.uri);
    this.outdated.delete(root.uri);
    const program = { root, analysis: root.language(root.file, surroundings, outdated), reads };
    this.parsed.set(root.uri, program);
    return program;
  }

  private accessThatRecords(reads: Map<string, string>): FileAccess {
    const files = withBuffers(this.disk, (identity) => this.documentOf(identity)?.file.text);
    const read: FileAccess['read'] = (path, maxBytes) => {
      const identity = files.identify(path);
      if (!this.allows(identity)) throw new FileError(path, 'it is outside this untrusted workspace');
      reads.set(path, identity);
      return files.read(path, maxBytes);
    };
    return { ...files, read };
  }

  private allows(identity: string): boolean {
    return this.confinement?.some((folder) => isInside(folder, identity)) ?? true;
  }
}

/** A file can be open twice, through a link, with different text; only one of the two is the included one. */
function copyIn({ root, analysis }: Program, document: OpenDocument): SourceFile | undefined {
  const file = analysis.included.get(document.identity);
  return root.language === document.language && file?.text === document.file.text ? file : undefined;
}

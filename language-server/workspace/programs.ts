// The cache of parsed programs, and the choice of program for a document: its own, or one that includes it. A program
// is parsed when first needed, and forgotten when a file that it read changes.
import { SourceFile } from '../../languages/common/source';
import type { Settings } from '../custom-protocol';
import type { ServerHost } from '../host';
import type { Analysis, Features, Language, AnalysisContext } from '../language';
import { isProgramDocument, type OpenDocument, OpenDocuments, type Root } from './documents';
import { IncludeRoots } from '../../languages/common/include-roots';
import { ReadScheduler } from './read-scheduler';
import { readSettings } from './settings';
import { Sources } from './sources';

export interface ParsedProgram {
  readonly root: Root;
  readonly analysis: Analysis;
  /** The path of each file that it tried to read, by identity. */
  readonly reads: ReadonlyMap<string, string>;
}

/** A document as part of a program: its own, or that of a file which includes it. */
export interface DocumentInProgram {
  readonly document: OpenDocument;
  readonly program: ParsedProgram;
  readonly file: SourceFile;
  readonly features: Features;
}

export type LanguageFinder = (path: string, languageId?: string) => Language | undefined;

export class Programs {
  readonly documents = new OpenDocuments();
  readonly reader: ReadScheduler;
  private readonly folders: IncludeRoots;
  private readonly sources: Sources;
  private readonly settings = new Map<string, Settings>();
  private readonly inputs = new Map<string, string>();
  private readonly parsed = new Map<string, ParsedProgram>();
  private readonly outdated = new Map<string, Analysis>();
  /** By the URI of a document, the path of the closed program that it was last seen as part of. */
  private readonly closedIncluders = new Map<string, string>();
  private knownRoots: readonly ParsedProgram[] = [];
  private rootsAreKnown = true;

  constructor(
    private readonly host: ServerHost,
    private readonly findLanguage: LanguageFinder,
    private readonly onChange: () => void,
  ) {
    const folders = (this.folders = new IncludeRoots(host.files));
    this.sources = new Sources(host.files, folders, this.documents, findLanguage, (identity) => {
      this.forgetUsersOf(identity);
    });
    this.reader = new ReadScheduler(host, folders, this.documents, this.sources, findLanguage, () => [
      ...this.closedIncluders.values(),
    ]);
  }

  /** Undefined for a document that is not open, or is in neither language. */
  documentInProgram(uri: string): DocumentInProgram | undefined {
    const document = this.documents.get(uri);
    if (!isProgramDocument(document)) return undefined;
    const program = this.openRoots.find((each) => copyIn(each, document)) ?? this.programFor(document);
    const file = copyIn(program, document) ?? document.file;
    return { document, program, file, features: program.analysis.featuresOf(file) };
  }

  isCurrent(program: ParsedProgram): boolean {
    return this.parsed.get(program.root.uri) === program;
  }

  /** An editor that opens such a file by itself, to edit it, takes it for UTF-8 and loses its accented letters. */
  isClosedWindows1252(identity: string): boolean {
    return !this.documents.withIdentity(identity) && this.sources.saved.isWindows1252(identity);
  }

  update(uri: string, version: number, languageId: string, text: string): void {
    const path = this.host.files.fromUri(uri);
    const [identity, language] = [this.host.files.identify(path), this.findLanguage(path, languageId)];
    this.documents.set(uri, { uri, version, language, identity, text, file: new SourceFile(path, text) });
    this.reader.invalidate();
    this.forgetUsersOf(identity);
  }

  close(uri: string): void {
    const document = this.documents.get(uri);
    if (!document) return;
    this.documents.delete(uri);
    this.settings.delete(uri);
    this.closedIncluders.delete(uri);
    this.forgetUsersOf(document.identity);
    this.outdated.delete(uri);
    this.changedOnDisk(uri);
  }

  changedOnDisk(uri: string): void {
    this.reader.invalidate(this.host.files.fromUri(uri));
    this.onChange();
  }

  configure(uri: string, settings: Settings): void {
    if (!this.documents.has(uri)) return;
    const isSame = JSON.stringify(settings) === JSON.stringify(this.settings.get(uri));
    this.settings.set(uri, settings);
    this.forget(({ root }) => !isSame && (root.uri === uri || !this.documents.has(root.uri)));
  }

  /** With `undefined`, none is chosen. */
  setInput(uri: string, input: string | undefined): void {
    const path = this.host.files.fromUri(uri);
    if (input === undefined) this.inputs.delete(path);
    else this.inputs.set(path, input);
    this.forget(({ root }) => root.file.path === path);
  }

  setFolders(uris: readonly string[], isTrusted: boolean): void {
    this.folders.isTrusted = isTrusted;
    this.folders.set(uris);
    this.reader.invalidate();
    this.forget(() => !isTrusted);
  }

  /** The open files that no other open file includes. */
  private get openRoots(): readonly ParsedProgram[] {
    if (this.rootsAreKnown) return this.knownRoots;
    // Those that were programs go first, so that a library is not parsed on its own only to be dropped.
    const order = new Set([...this.knownRoots.map(({ root }) => root.uri), ...this.documents.keys()]);
    let roots: ParsedProgram[] = [];
    for (const document of [...order].map((uri) => this.documents.get(uri)).filter(isProgramDocument)) {
      if (roots.some((program) => copyIn(program, document))) continue;
      const program = this.parse(document);
      roots = [...roots.filter(({ root }) => !copyIn(program, root)), program];
    }
    this.rootsAreKnown = true;
    return (this.knownRoots = roots);
  }

  /** The document's own program, unless it makes sense only as part of a closed one that includes it. */
  private programFor(document: Root): ParsedProgram {
    const own = this.parse(document);
    const outermost = this.sources
      .reaching(document.identity)
      .filter((identity) => !this.documents.withIdentity(identity))
      .flatMap((identity) => this.sources.closedRoot(identity) ?? [])
      .at(-1);
    const includer = outermost && this.parse(outermost, document);
    if (includer && copyIn(includer, document) && own.analysis.dependsOn?.(includer.analysis)) {
      this.closedIncluders.set(document.uri, includer.root.file.path);
      return includer;
    }
    this.closedIncluders.delete(document.uri);
    return own;
  }

  private programsWith(identity: string, asking: Root): Analysis[] {
    return this.sources.reaching(identity).flatMap((each) => {
      const open = this.documents.programs.filter((document) => document.identity === each);
      const closed = open.length > 0 ? undefined : this.sources.closedRoot(each);
      return (closed ? [closed] : open).map((root) => this.parse(root, asking).analysis);
    });
  }

  private forgetUsersOf(identity: string): void {
    this.forget(({ root, reads }) => root.identity === identity || reads.has(identity));
  }

  private forget(isStale: (program: ParsedProgram) => boolean): void {
    for (const [uri, program] of this.parsed) {
      if (!isStale(program)) continue;
      this.parsed.delete(uri);
      if (this.documents.has(uri)) this.outdated.set(uri, program.analysis);
      else this.outdated.delete(uri);
    }
    this.rootsAreKnown = false;
    this.onChange();
  }

  /** A closed file has no settings of its own, so it takes those of the one that it is parsed for. */
  private parse(root: Root, asking = root): ParsedProgram {
    const known = this.parsed.get(root.uri);
    if (known) return known;
    const { files, clock } = this.host;
    const reads = new Map<string, string>();
    const context: AnalysisContext = {
      files: this.sources.access(({ identity, path }) => reads.set(identity, path)),
      settings: this.settings.get(root.uri) ?? this.settings.get(asking.uri) ?? readSettings(undefined),
      input: this.inputs.get(root.file.path),
      now: () => clock.now(),
      memoryIsLow: () => this.host.memoryIsLow(),
      listFolder: async (path) => (this.folders.allows(path) ? files.list(path) : []),
      programsWith: (identity) => this.programsWith(identity, asking),
    };
    const outdated = this.outdated.get(root.uri);
    this.outdated.delete(root.uri);
    const program = { root, analysis: root.language(root.file, context, outdated), reads };
    this.parsed.set(root.uri, program);
    return program;
  }
}

/**
 * The program's copy of `document`, if it includes it. A file can be open twice, through a link, with different text;
 * only one of the two is the included one.
 */
function copyIn({ root, analysis }: ParsedProgram, document: Root): SourceFile | undefined {
  const file = analysis.included.get(document.identity);
  return root.language === document.language && file?.text === document.file.text ? file : undefined;
}

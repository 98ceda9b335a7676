// The include graph of the workspace, with every text that parsing one of its programs will ask for.
//
// Files are read asynchronously, and a parser cannot wait. So they are prefetched: before a parse, the includes are
// walked, and each file's text and edges are stored. The parser then reads from that store, through `access`. Files
// are known by *identity*, their path with links followed, and an open buffer takes the place of its file.
//
// Say main.tntnt includes lib.tntnt, which includes link.inc, a link to a.inc. The graph is main → lib → a.
//
// - If a.inc changes, its text differs at the next reading, and `onChange(a)` has each program that read it parsed
//   again.
// - If the link is pointed at b.inc, no text changes, but lib's edges do. That is `onChange(lib)`.
// - A rename in a.inc follows the edges backwards, with `reaching(a)`, to find lib and main even if they are closed.
//
// read-scheduler.ts decides when to read, and programs.ts parses.
import { casesPathOf } from '../../languages/cases/case';
import { MAX_CASE_FILE_BYTES } from '../../languages/cases/read';
import type { FileAccess } from '../../languages/common/files';
import { type IncludingText, readIncludes } from '../../languages/common/include-walk';
import { LIMITS } from '../../languages/common/limits';
import { SourceFile } from '../../languages/common/source';
import type { HostFiles } from '../host';
import type { Language } from '../language';
import type { OpenDocument, OpenDocuments, Root } from './documents';
import { hasLostLetters, restoreLostLetters } from './lost-letters';
import type { IncludeRoots } from '../../languages/common/include-roots';
import { type FileLocation, SavedTexts } from './saved-texts';

export class Sources {
  readonly saved: SavedTexts;
  /** By identity. */
  private readonly nodes = new Map<string, Node>();
  private knownIncluders: Map<string, string[]> | undefined;

  /** `onChange` hears of each file whose text differs from the last reading, or whose includes lead elsewhere. */
  constructor(
    private readonly files: HostFiles,
    private readonly folders: IncludeRoots,
    private readonly documents: OpenDocuments,
    private readonly languageOf: (path: string) => Language | undefined,
    private readonly onChange: (identity: string) => void,
  ) {
    this.saved = new SavedTexts(files, onChange);
  }

  /** The paths of the files that have a program's extension and include others. */
  get includers(): string[] {
    return [...this.nodes.values()].filter((node) => this.isIncluder(node)).map(({ path }) => path);
  }

  /** An open document stands in for its file. `onRead` hears of each file that is asked for. */
  access(onRead: (location: FileLocation) => void): FileAccess {
    const { folders } = this;
    return {
      resolve: (from, written) => folders.resolve(from, written),
      identify: (path) => folders.identify(path),
      read: (path) => {
        folders.requireAllowed(path);
        const location = this.locationOf(path);
        onRead(location);
        return this.bufferOf(location.identity) ?? this.saved.require(location);
      },
    };
  }

  /** The file itself, then all that include it, the nearest first. */
  reaching(identity: string): string[] {
    const includers = (this.knownIncluders ??= this.findIncluders());
    const found = new Set([identity]);
    for (const each of found) for (const includer of includers.get(each) ?? []) found.add(includer);
    return [...found];
  }

  /** A file on disk as the start of a program. Undefined unless it has the extension of a language with includes. */
  closedRoot(identity: string): Root | undefined {
    const path = this.nodes.get(identity)?.path;
    const language = path === undefined ? undefined : this.languageOf(path);
    if (path === undefined || !language?.includesOf) return undefined;
    const file = new SourceFile(path, this.saved.textOf(identity));
    return { uri: this.files.toUri(path), identity, language, file };
  }

  /** Reads again all that a document needs. `fresh` gathers the files that were read, so that none is read twice. */
  async readOpen(document: OpenDocument, fresh: Set<string>): Promise<void> {
    await this.restoreLetters(document);
    const { file, identity, language } = document;
    if (!language) return;
    const includes = await this.link(file, identity, language);
    await readIncludes({ identity, text: file.text, includes }, (each) =>
      this.refresh(each, language, fresh),
    );
  }

  /** The same for a file on disk, if it is a program that includes others, or was. */
  async readClosed(path: string, fresh: Set<string>): Promise<void> {
    const language = this.languageOf(path);
    if (!language?.includesOf || !this.folders.allows(path)) return;
    const location = this.locationOf(path);
    if (!this.nodes.has(location.identity)) {
      const { text } = await this.saved.read(path, LIMITS.programBytes);
      if (language.includesOf(new SourceFile(path, text)).length === 0) return;
    }
    const root = { ...location, ...(await this.refresh(location, language, fresh)) };
    await readIncludes(root, (each) => this.refresh(each, language, fresh));
  }

  /** Drops the files that are not open, include nothing, and are needed by no file that is kept. */
  prune(): void {
    const needed = new Set([...this.documents.values()].map(({ identity }) => identity));
    for (const [identity, node] of this.nodes) if (this.isIncluder(node)) needed.add(identity);
    for (const each of needed) {
      const { includes = [], cases = [] } = this.nodes.get(each) ?? {};
      for (const { identity } of [...includes, ...cases]) needed.add(identity);
    }
    for (const identity of this.nodes.keys()) if (!needed.has(identity)) this.nodes.delete(identity);
    this.saved.keepOnly(needed);
    this.knownIncluders = undefined;
  }

  /** Reads one file again and updates its node, unless it is in `fresh`. */
  private async refresh(
    location: FileLocation,
    language: Language,
    fresh: Set<string>,
  ): Promise<IncludingText<FileLocation>> {
    const { path, identity } = location;
    if (!fresh.has(identity)) {
      fresh.add(identity);
      if (this.bufferOf(identity) === undefined) await this.saved.reread(location, LIMITS.programBytes);
      await this.link(new SourceFile(path, this.textOf(identity)), identity, language);
    }
    return { text: this.textOf(identity), includes: this.nodes.get(identity)?.includes ?? [] };
  }

  /** Notes what a file includes, and reads its cases. */
  private async link(
    file: SourceFile,
    identity: string,
    language: Language,
  ): Promise<readonly FileLocation[]> {
    const { folders } = this;
    const allowed = (paths: string[]): FileLocation[] =>
      paths.filter((path) => folders.allows(path)).map((path) => this.locationOf(path));
    const includes = allowed(
      (language.includesOf?.(file) ?? []).map((each) => folders.resolve(file.path, each)),
    );
    // A program that is opened through a symbolic link also has the cases beside the real file.
    const cases = allowed([...new Set([file.path, identity])].map(casesPathOf));
    const before = this.nodes.get(identity)?.includes ?? [];
    this.nodes.set(identity, { path: file.path, includes, cases });
    if (
      includes.length !== before.length ||
      includes.some((each, at) => each.identity !== before[at]?.identity)
    ) {
      this.knownIncluders = undefined;
      this.onChange(identity);
    }
    for (const each of cases) await this.saved.reread(each, MAX_CASE_FILE_BYTES);
    return includes;
  }

  private async restoreLetters(document: OpenDocument): Promise<void> {
    const { text, file, identity } = document;
    if (!hasLostLetters(text)) return;
    const saved = await this.saved.read(file.path, LIMITS.programBytes);
    const restored = restoreLostLetters(text, saved.text);
    if (restored === file.text) return;
    document.file = new SourceFile(file.path, restored);
    this.onChange(identity);
  }

  /** Sorted, so that the order does not depend on which file was read first. */
  private findIncluders(): Map<string, string[]> {
    const includers = new Map<string, string[]>();
    for (const includer of [...this.nodes.keys()].sort()) {
      for (const { identity } of this.nodes.get(includer)?.includes ?? []) {
        if (!includers.get(identity)?.push(includer)) includers.set(identity, [includer]);
      }
    }
    return includers;
  }

  private isIncluder({ path, includes }: Node): boolean {
    return includes.length > 0 && this.languageOf(path) !== undefined;
  }

  private locationOf(path: string): FileLocation {
    return { path, identity: this.folders.identify(path) };
  }

  private textOf(identity: string): string {
    return this.bufferOf(identity) ?? this.saved.textOf(identity);
  }

  private bufferOf(identity: string): string | undefined {
    return this.documents.withIdentity(identity)?.file.text;
  }
}

interface Node {
  readonly path: string;
  readonly includes: readonly FileLocation[];
  readonly cases: readonly FileLocation[];
}

import { decodeText } from '../../languages/common/decode';
import { type FileAccess, FileError } from '../../languages/common/files';
import { LIMITS } from '../../languages/common/limits';
import { SourceFile } from '../../languages/common/source';
import type { HostFiles } from '../host';
import type { Language } from '../language';
import type { OpenDocument, OpenDocuments } from './documents';
import { hasLostLetters, restoreLostLetters } from './encoding';
import type { Folders } from './folders';

/**
 * The texts that programs are made of. The host's files come later, and a parser cannot wait, so
 * all that a program includes is read ahead and kept here. All maps are by identity.
 */
export class Sources {
  private readonly saved = new Map<string, string | FileError>();
  private readonly includes = new Map<string, readonly Place[]>();

  /** `onChange` hears of each file whose text differs from the last reading, or whose includes lead elsewhere. */
  constructor(
    private readonly files: HostFiles,
    private readonly folders: Folders,
    private readonly documents: OpenDocuments,
    private readonly onChange: (identity: string) => void,
  ) {}

  /** An open document stands in for its file. `onRead` hears of each file that is asked for. */
  access(onRead: (place: Place) => void): FileAccess {
    const { files } = this;
    return {
      resolve: (from, written) => files.resolve(from, written),
      identify: (path) => files.identify(path),
      read: (path) => {
        this.folders.requireAllowed(path);
        const identity = files.identify(path);
        onRead({ path, identity });
        const text = this.documents.withIdentity(identity)?.file.text ?? this.saved.get(identity);
        if (typeof text === 'string') return text;
        throw text ?? new FileError(path, 'it has not been read yet');
      },
    };
  }

  /** Reads again all that the open documents include. */
  async refresh(): Promise<void> {
    const documents = [...this.documents.values()];
    const fresh = new Set<string>();
    for (const document of documents) await this.restoreLetters(document);
    for (const { file, identity, language } of documents) {
      await this.follow(this.link(file, identity, language), language, fresh);
    }
  }

  /** Drops what no open document needs. */
  prune(): void {
    const needed = new Set([...this.documents.values()].map(({ identity }) => identity));
    for (const each of needed) for (const { identity } of this.includes.get(each) ?? []) needed.add(identity);
    for (const map of [this.saved, this.includes])
      for (const identity of map.keys()) if (!needed.has(identity)) map.delete(identity);
  }

  /** In the parser's order, and like the parser it stops at the limit of a program's size. */
  private async follow(places: readonly Place[], language: Language, fresh: Set<string>): Promise<void> {
    const pending = places.toReversed();
    const seen = new Set<string>();
    for (let place, length = 0; length <= LIMITS.programBytes && (place = pending.pop());) {
      const { path, identity } = place;
      if (seen.has(identity)) continue;
      seen.add(identity);
      const buffer = this.documents.withIdentity(identity)?.file.text;
      if (!fresh.has(identity)) {
        fresh.add(identity);
        this.link(new SourceFile(path, buffer ?? (await this.reread(place))), identity, language);
      }
      length += (buffer ?? this.savedText(identity)).length;
      for (const next of this.includes.get(identity)?.toReversed() ?? []) pending.push(next);
    }
  }

  private link(file: SourceFile, identity: string, language: Language): readonly Place[] {
    const places = (language.includesOf?.(file) ?? [])
      .map((written) => this.files.resolve(file.path, written))
      .filter((path) => this.folders.allows(path))
      .map((path) => ({ path, identity: this.files.identify(path) }));
    const before = this.includes.get(identity) ?? [];
    this.includes.set(identity, places);
    if (
      places.length !== before.length ||
      places.some((place, at) => place.identity !== before[at]?.identity)
    )
      this.onChange(identity);
    return places;
  }

  /** Empty if it cannot be read. */
  private async reread({ path, identity }: Place): Promise<string> {
    const now = await this.files.readBytes(path, LIMITS.programBytes).then(decodeText, (error: unknown) => {
      if (error instanceof FileError) return error;
      throw error;
    });
    const before = this.saved.get(identity);
    this.saved.set(identity, now);
    const failsAlike =
      now instanceof FileError && before instanceof FileError && now.reason === before.reason;
    if (now !== before && !failsAlike) this.onChange(identity);
    return this.savedText(identity);
  }

  private savedText(identity: string): string {
    const text = this.saved.get(identity);
    return typeof text === 'string' ? text : '';
  }

  private async restoreLetters(document: OpenDocument): Promise<void> {
    const { text, file, identity } = document;
    if (!hasLostLetters(text)) return;
    const restored = restoreLostLetters(text, await this.reread({ path: file.path, identity }));
    if (restored === file.text) return;
    document.file = new SourceFile(file.path, restored);
    this.onChange(identity);
  }
}

export interface Place {
  readonly path: string;
  readonly identity: string;
}

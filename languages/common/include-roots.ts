// The include rule of an untrusted workspace: no path outside its folders is read, or even looked up.
import { type FileAccess, FileError } from './files';
import type { Paths } from './host';

export interface RootedFiles extends Pick<Paths, 'fromUri'>, Pick<FileAccess, 'resolve' | 'identify'> {
  /** Where a path that is written in the file `from` leads. Unlike `resolve`, it does not look there. */
  beside(from: string, written: string): string;
  /** Judged by the two spellings alone. A folder is inside itself. */
  isInside(folder: string, path: string): boolean;
}

export class IncludeRoots {
  isTrusted = true;
  private paths: readonly string[] = [];
  private identities: readonly string[] = [];

  constructor(private readonly files: RootedFiles) {}

  get all(): readonly string[] {
    return this.paths;
  }

  set(uris: readonly string[]): void {
    this.paths = uris.map((uri) => this.files.fromUri(uri));
    this.identities = this.paths.map((path) => this.files.identify(path));
  }

  /** `from` must be an open file, or one that is allowed. */
  resolve(from: string, written: string): string {
    const { files } = this;
    if (this.isTrusted) return files.resolve(from, written);
    const places = [files.beside(from, written), files.beside(files.identify(from), written)] as const;
    const inside = places.filter((path) => this.mayTouch(path));
    return inside.length === places.length ? files.resolve(from, written) : (inside[0] ?? places[0]);
  }

  identify(path: string): string {
    return this.mayTouch(path) ? this.files.identify(path) : path;
  }

  allows(path: string): boolean {
    return this.isTrusted || (this.mayTouch(path) && this.holds(this.files.identify(path), this.identities));
  }

  requireAllowed(path: string): void {
    if (!this.allows(path)) throw new FileError(path, 'it is outside this untrusted workspace');
  }

  /** Merely looking up a path can reach a network share. */
  private mayTouch(path: string): boolean {
    return this.isTrusted || this.holds(path, this.paths) || this.holds(path, this.identities);
  }

  private holds(path: string, folders: readonly string[]): boolean {
    return folders.some((folder) => this.files.isInside(folder, path));
  }
}

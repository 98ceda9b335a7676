// The workspace's folders, and workspace trust: while the workspace is not trusted, no path outside them is touched.
import { FileError } from '../../languages/common/files';
import type { HostFiles } from '../host';

export class Folders {
  isTrusted = true;
  private paths: readonly string[] = [];
  private identities: readonly string[] = [];

  constructor(private readonly files: HostFiles) {}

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

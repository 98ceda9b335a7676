import { FileError } from '../../languages/common/files';
import type { HostFiles } from '../host';

/** The workspace's folders, which hold includes in while it is not trusted. */
export class Folders {
  isTrusted = true;
  private identities: readonly string[] = [];

  constructor(private readonly files: HostFiles) {}

  set(uris: readonly string[]): void {
    this.identities = uris.map((uri) => this.files.identify(this.files.pathOf(uri)));
  }

  allows(path: string): boolean {
    const { files } = this;
    return this.isTrusted || this.identities.some((folder) => files.isInside(folder, files.identify(path)));
  }

  requireAllowed(path: string): void {
    if (!this.allows(path)) throw new FileError(path, 'it is outside this untrusted workspace');
  }
}

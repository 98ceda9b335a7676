// The text of each file as it was last read, by identity. The host reads asynchronously, and a parser cannot wait.
import { decodeFile } from '../../languages/common/decode';
import { FileError } from '../../languages/common/files';
import type { HostFiles } from '../host';

export interface FileLocation {
  readonly path: string;
  readonly identity: string;
}

export class SavedTexts {
  private readonly readings = new Map<string, Reading>();

  constructor(
    private readonly files: HostFiles,
    private readonly onChange: (identity: string) => void,
  ) {}

  /** Throws the `FileError` that reading it gave. */
  require({ path, identity }: FileLocation): string {
    const { text, error } =
      this.readings.get(identity) ?? failure(new FileError(path, 'it has not been read yet'));
    if (error) throw error;
    return text;
  }

  /** Empty if it could not be read. */
  textOf(identity: string): string {
    return this.readings.get(identity)?.text ?? '';
  }

  isWindows1252(identity: string): boolean {
    return this.readings.get(identity)?.isWindows1252 ?? false;
  }

  async reread({ path, identity }: FileLocation, maxBytes: number): Promise<void> {
    const now = await this.read(path, maxBytes);
    const before = this.readings.get(identity);
    this.readings.set(identity, now);
    if (now.text !== before?.text || now.error?.reason !== before.error?.reason) this.onChange(identity);
  }

  /** Reads a file without storing it. */
  read(path: string, maxBytes: number): Promise<Reading> {
    return this.files.readBytes(path, maxBytes).then(decodeFile, (error: unknown) => {
      if (error instanceof FileError) return failure(error);
      throw error;
    });
  }

  keepOnly(identities: ReadonlySet<string>): void {
    for (const identity of this.readings.keys())
      if (!identities.has(identity)) this.readings.delete(identity);
  }
}

interface Reading {
  readonly text: string;
  readonly isWindows1252?: boolean;
  readonly error?: FileError;
}

function failure(error: FileError): Reading {
  return { text: '', error };
}

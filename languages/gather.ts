// Reads a program's files ahead of a parse, for a host that must wait for files: a parser cannot wait.
import { FileError, type Unreadable } from './common/files';
import { type IncludingText, readIncludes } from './common/include-walk';
import { LIMITS } from './common/limits';
import { SourceFile } from './common/source';
import type { LanguageId } from './language';
import { includesOf } from './tntnt/syntax/includes';

/** The paths that a file includes, as written. Undefined for a language that has no includes. */
export const INCLUDE_FINDERS: Record<LanguageId, ((file: SourceFile) => string[]) | undefined> = {
  ntfj: undefined,
  tntnt: includesOf,
};

export interface AsyncReader {
  /** The path that `written` names in the file `from`, in one spelling for each file. Undefined to leave it out. */
  resolve(from: string, written: string): string | undefined;
  /** The decoded text, or undefined to leave out the file and all that it includes. Rejects with a `FileError`. */
  read(path: string, maxBytes: number): Promise<string | undefined>;
}

/** Texts, and the reasons why files could not be read, by path. They fit the launch arguments of the same names. */
export class GatheredFiles {
  readonly buffers = new Map<string, string>();
  readonly unreadable = new Map<string, Unreadable>();

  constructor(private readonly reader: AsyncReader) {}

  /** Adds a program and all that it includes. One without includes costs one read and one search of its text. */
  async addProgram(language: LanguageId | undefined, path: string): Promise<void> {
    const findIncludes = language && INCLUDE_FINDERS[language];
    const read = async ({ identity }: Located): Promise<IncludingText<Located>> => {
      const text = (await this.add(identity, LIMITS.programBytes)) ?? '';
      const includes = (findIncludes?.(new SourceFile(identity, text)) ?? [])
        .flatMap((written) => this.reader.resolve(identity, written) ?? [])
        .map((included) => ({ identity: included }));
      return { text, includes };
    };
    await readIncludes({ identity: path, ...(await read({ identity: path })) }, read);
  }

  /** Adds one file, such as an input or a case file. Gives its text, if it could be read. */
  async add(path: string, maxBytes: number): Promise<string | undefined> {
    try {
      const text = await this.reader.read(path, maxBytes);
      if (text !== undefined) this.buffers.set(path, text);
      return text;
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      this.unreadable.set(path, { reason: error.reason, tooLarge: error.tooLarge });
      return undefined;
    }
  }
}

/** The reader gives each file one path, so that path is its identity. */
interface Located {
  readonly identity: string;
}

// The documents that are open in the editor.
import type { SourceFile } from '../../languages/common/source';
import type { Language } from '../language';

/** The file at which a program starts. It need not be open. */
export interface Root {
  readonly uri: string;
  readonly identity: string;
  readonly language: Language;
  readonly file: SourceFile;
}

/** One version of an editor's buffer. */
export interface OpenDocument {
  readonly uri: string;
  readonly identity: string;
  readonly version: number;
  /**
   * Undefined for a buffer that is no program, such as a case file. Its text still takes the place of the saved file.
   */
  readonly language: Language | undefined;
  /** As the editor has it. */
  readonly text: string;
  /** The text that is parsed: `text`, with any lost letters put back (lost-letters.ts). */
  file: SourceFile;
}

/** By URI. */
export class OpenDocuments extends Map<string, OpenDocument> {
  /** Those that are in one of the languages. */
  get programs(): (OpenDocument & Root)[] {
    return [...this.values()].filter(isProgramDocument);
  }

  /** The document of a file, by whichever path it was opened. */
  withIdentity(identity: string): OpenDocument | undefined {
    return [...this.values()].find((document) => document.identity === identity);
  }
}

export function isProgramDocument(document: OpenDocument | undefined): document is OpenDocument & Root {
  return document?.language !== undefined;
}

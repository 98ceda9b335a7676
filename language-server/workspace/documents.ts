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
  /** Undefined for a buffer that only stands in for its file, as that of a case file does. */
  readonly language: Language | undefined;
  /** As the editor has it. */
  readonly text: string;
  /** The same, until the letters that the editor lost are put back. */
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

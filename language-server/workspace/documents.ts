import type { SourceFile } from '../../languages/common/source';
import type { Language } from '../language';

/** One version of an editor's buffer. */
export interface OpenDocument {
  readonly uri: string;
  readonly version: number;
  readonly language: Language;
  readonly identity: string;
  /** As the editor has it. */
  readonly text: string;
  /** The same, until the letters that the editor lost are put back. */
  file: SourceFile;
}

/** By URI. */
export class OpenDocuments extends Map<string, OpenDocument> {
  /** The document of a file, by whichever path it was opened. */
  withIdentity(identity: string): OpenDocument | undefined {
    return [...this.values()].find((document) => document.identity === identity);
  }
}

// The formatter of each language, behind one function.
import type { SourceFile } from './common/source';
import type { LanguageId } from './language';
import { readNtfj } from './ntfj/document';
import { inEveryDialect, type ProgramDialects } from './ntfj/rewrite/every-dialect';
import { formatNtfj } from './ntfj/rewrite/format';
import { formatTntnt } from './tntnt/rewrite/format';

export interface FormatOptions {
  readonly indent: string;
  readonly dialects: ProgramDialects;
}

/** The whole new text. Throws a `UserError` if formatting could change what the program does. */
export function formatProgram(language: LanguageId, file: SourceFile, options: FormatOptions): string {
  return FORMATTERS[language](file, options);
}

const FORMATTERS: Record<LanguageId, (file: SourceFile, options: FormatOptions) => string> = {
  ntfj: (file, { indent, dialects }) =>
    inEveryDialect(readNtfj(file, dialects[0]), dialects, (document) => formatNtfj(document, indent), String),
  tntnt: (file, { indent }) => formatTntnt(file, indent),
};

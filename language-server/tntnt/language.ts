import { parseTntnt } from '../../languages/tntnt/program';
import type { Language } from '../language';
import { diagnose } from './diagnostics';

export const tntnt: Language = (root, { files }) => {
  const parse = parseTntnt(root, files);
  return {
    included: new Map(parse.program.files.slice(1).map(({ identity, file }) => [identity, file])),
    featuresOf: (file) => ({
      diagnostics: () => diagnose(parse, file),
      hover: () => undefined,
      hints: () => [],
      definition: () => undefined,
      references: () => [],
      highlights: () => [],
      actions: () => [],
      format: () => file.text,
    }),
  };
};

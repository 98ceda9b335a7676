import { editsTo } from '../../languages/common/edits';
import { readNtfj } from '../../languages/ntfj/document';
import { formatNtfj } from '../../languages/ntfj/rewrite/format';
import { insertJump, insertText } from '../../languages/ntfj/rewrite/insert';
import { minify, minifyToNine } from '../../languages/ntfj/rewrite/minify';
import { labelToRename, renameLabel } from '../../languages/ntfj/rewrite/rename';
import type { Features, Language } from '../language';
import { actions } from './actions';
import { diagnose } from './diagnostics';
import { hints } from './hints';
import { hover } from './hover';
import { jumpTargets } from './jump-targets';
import { complete, outline } from './labels';
import { definition, highlights, references } from './navigation';
import { roles } from './roles';

export const ntfj: Language = (file, { settings: { ntfj: settings } }) => {
  const document = readNtfj(file, settings.dialect);
  const diagnostics = diagnose(document, settings);
  const features: Features = {
    diagnostics: () => diagnostics,
    hover: (offset) => hover(document, offset),
    hints: (range) => hints(document, range, settings.inlayHints),
    definition: (offset) => definition(document, offset),
    references: (offset) => references(document, offset),
    highlights: (offset) => highlights(document, offset),
    actions: (range) => actions(document, diagnostics, range),
    outline: () => outline(document),
    roles: (range) => roles(document, range),
    complete: (offset) => complete(document, offset),
    prepareRename: (offset) => labelToRename(document, offset).span,
    rename: (offset, newName) => renameLabel(document, offset, newName),
    format: (indent) => formatNtfj(document, indent),
    minify: () => editsTo(file, minify(document)),
    minifyToNine() {
      const { text, note } = minifyToNine(document);
      return { edits: editsTo(file, text), note };
    },
    insertText: (offset, text) => insertText(document, offset, text),
    insertJump: (offset, target) => insertJump(document, offset, target),
    jumpTargets: () => jumpTargets(document),
  };
  return { included: new Map(), featuresOf: () => features };
};

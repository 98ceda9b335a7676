// NTFJ as the language server sees it: parses a file, and hands each feature to a file of this folder or to a rewrite.
import { dialectsOf } from '../../languages/cases/dialects';
import { applyEdits, type Edit, editsTo } from '../../languages/common/edits';
import { UserError } from '../../languages/common/errors';
import type { Span } from '../../languages/common/source';
import { type NtfjDocument, readNtfj } from '../../languages/ntfj/document';
import { dialectsDiffer, inEveryDialect } from '../../languages/ntfj/rewrite/every-dialect';
import { formatNtfj } from '../../languages/ntfj/rewrite/format';
import { insertJump, insertText } from '../../languages/ntfj/rewrite/insert';
import { linkKnown, requireLabels } from '../../languages/ntfj/rewrite/link';
import { minify, minifyToNine } from '../../languages/ntfj/rewrite/minify';
import { labelToRename, renameLabel } from '../../languages/ntfj/rewrite/rename';
import type { FeatureAction, Features, Language } from '../language';
import { ntfjActions } from './actions';
import { ntfjDiagnostics } from './diagnostics';
import { ntfjHints } from './hints';
import { ntfjHover } from './hover';
import { jumpTargets } from './jump-targets';
import { completeLabel, labelOutline } from './labels';
import { ntfjDefinition, ntfjHighlights, ntfjReferences } from './navigation';
import { ntfjRoles } from './roles';

export const ntfj: Language = (file, { files, settings: { ntfj: settings } }) => {
  const dialects = dialectsOf(file.path, files, { fallback: settings.dialect });
  const document = readNtfj(file, dialects[0]);
  const diagnostics = ntfjDiagnostics(document, settings);
  // Every rewrite goes through one of these two, so that none breaks the program in another of its dialects.
  const edit = (rewrite: (document: NtfjDocument) => Edit[]): Edit[] =>
    inEveryDialect(document, dialects, rewrite, (edits) => applyEdits(file.text, edits));
  const retype = <Result extends { text: string }>(rewrite: (document: NtfjDocument) => Result): Result =>
    inEveryDialect(document, dialects, rewrite, ({ text }) => text);
  const editsOfAction = (action: FeatureAction, range: Span): Edit[] =>
    edit((each) =>
      each === document
        ? action.edits()
        : sameAction(action, ntfjActions(each, ntfjDiagnostics(each, settings), range)).edits(),
    );

  const features: Features = {
    diagnostics: () => diagnostics,
    hover: (offset) => ntfjHover(document, offset),
    hints: (range) => ntfjHints(document, range, settings.inlayHints),
    definition: (offset) => ntfjDefinition(document, offset),
    references: (offset) => ntfjReferences(document, offset),
    highlights: (offset) => ntfjHighlights(document, offset),
    actions: (range) =>
      ntfjActions(document, diagnostics, range).map((action) => ({
        ...action,
        edits: () => editsOfAction(action, range),
      })),
    outline: () => labelOutline(document),
    roles: (range) => ntfjRoles(document, range),
    complete: (offset) => completeLabel(document, offset),
    prepareRename: (offset) => labelToRename(document, offset).span,
    rename: (offset, newName) => edit((each) => renameLabel(each, offset, newName)),
    format: (indent) => retype((each) => ({ text: formatNtfj(each, indent) })).text,
    minify: () => edit((each) => editsTo(file, minify(each))),
    minifyToNine() {
      const { text, note } = retype(minifyToNine);
      return { edits: editsTo(file, text), note };
    },
    insertText: (offset, text) => edit((each) => insertText(each, offset, text)),
    insertJump: (offset, target) => edit((each) => insertJump(each, offset, target)),
    jumpTargets: () => jumpTargets(document),
    link() {
      let edits: Edit[] = [];
      try {
        if (document.labels.uses.length > 0) edits = edit(linkKnown);
        requireLabels(document);
        return { edits };
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        // Nobody asked for a change in so many words, so the message must say what it is about.
        return { edits, refusal: error.message.replace('Nothing was changed', 'Linking is refused') };
      }
    },
  };
  return { included: new Map(), featuresOf: () => features };
};

/** The counterpart of an action, among those that another dialect offers for the same range. */
function sameAction({ title, kind, fixes }: FeatureAction, offered: readonly FeatureAction[]): FeatureAction {
  const same = offered.find(
    (each) => each.title === title && each.kind === kind && each.fixes?.span.start === fixes?.span.start,
  );
  if (!same) throw dialectsDiffer();
  return same;
}

import type { Language, Prose } from '../../language-server/language';
import { ntfj } from '../../language-server/ntfj/language';
import { tntnt } from '../../language-server/tntnt/language';
import { readSettings } from '../../language-server/workspace/settings';
import { applyEdits, type Edit } from '../../languages/common/edits';
import { SourceFile, type Span } from '../../languages/common/source';
import { memoryFiles } from './files';

export interface FixtureOptions {
  files?: Record<string, string>;
  settings?: object;
  input?: string;
  memoryIsLow?: () => boolean;
}

export const openNtfj = (source: string, options?: FixtureOptions) =>
  open(ntfj, 'main.ntfj', source, options);
export const openTntnt = (source: string, options?: FixtureOptions) =>
  open(tntnt, 'main.tntnt', source, options);

/** The text with `«»` around each span. */
export function marked(spans: readonly Span[]) {
  const marks = spans.flatMap((span) => [
    { span: { ...span, end: span.start }, text: '«' },
    { span: { ...span, start: span.end }, text: '»' },
  ]);
  return spans.length > 0 ? applyEdits(spans[0].file.text, marks) : '';
}

export function plain(prose: Prose | undefined) {
  return prose?.map((block) => (typeof block === 'string' ? block : block.code)).join('\n');
}

/** In `source`, `‸` marks the cursor, and a second one the end of a selection. */
function open(language: Language, path: string, source: string, options: FixtureOptions = {}) {
  const { files = {}, settings, input, memoryIsLow = () => false } = options;
  const file = new SourceFile(path, source.replaceAll('‸', ''));
  const cursor = Math.max(0, source.indexOf('‸'));
  const selection = { file, start: cursor, end: Math.max(cursor, source.lastIndexOf('‸') - 1) };
  const whole = { file, start: 0, end: file.text.length };
  const analysis = language(file, {
    files: memoryFiles(files),
    settings: readSettings(settings),
    input,
    now: () => performance.now(),
    memoryIsLow,
    listFolder: async (folder) => {
      const prefix = folder === '.' ? '' : folder;
      const inside = Object.keys(files).filter((name) => name.startsWith(prefix));
      return inside
        .map((name) => name.slice(prefix.length).split('/'))
        .map(([name, more]) => ({ name, isFolder: !!more }));
    },
    programsWith: () => [],
  });
  while (analysis.work?.() === false);
  const features = analysis.featuresOf(file);
  const edited = (edits: readonly Edit[], target = file) =>
    applyEdits(
      target.text,
      edits.filter(({ span }) => span.file === target),
    );
  return {
    ...features,
    analysis,
    file,
    cursor,
    selection,
    whole,
    edited,
    hoverText: () => plain(features.hover(cursor)?.prose),
    titles: () => features.actions(selection).map(({ title }) => title),
    /** The text with each hint between `⟨⟩`. */
    hinted: () =>
      edited(
        features
          .hints(whole)
          .map(({ offset, label }) => ({ span: { file, start: offset, end: offset }, text: `⟨${label}⟩` })),
      ),
    /** The text after the action whose title starts so. */
    after(title: string) {
      const action = features.actions(selection).find((each) => each.title.startsWith(title));
      if (!action) throw new Error(`No action starts with "${title}".`);
      return edited(action.edits());
    },
  };
}

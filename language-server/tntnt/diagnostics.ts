// The diagnostics that one file of a TNTNT program shows.
import type { Diagnostic } from '../../languages/common/diagnostic';
import { describeLine, type SourceFile } from '../../languages/common/source';
import { grouped, visible } from '../../languages/common/wording';
import { problemsOf, type TntntParse } from '../../languages/tntnt/program';

/** The errors in `file`, and at each of its `$i` lines a summary of those that the line brings in. */
export function tntntDiagnostics(parse: TntntParse, file: SourceFile): readonly Diagnostic[] {
  const [{ program }, diagnostics] = [parse, problemsOf(parse)];
  const own = diagnostics.filter(({ span }) => span.file === file);
  if (own.length === diagnostics.length) return own;
  const targets = new Map<SourceFile, SourceFile[]>(program.files.map((each) => [each.file, []]));
  for (const { written, target } of program.includes)
    if (target) targets.get(written.file)?.push(target.file);

  const reported = new Set([file]);
  const summaries = program.includes.flatMap(({ written, target }): Diagnostic | [] => {
    if (written.file !== file || !target || reported.has(target.file)) return [];
    const reached = new Set([target.file]);
    for (const each of reached) {
      reported.add(each);
      for (const next of targets.get(each) ?? []) if (!reported.has(next)) reached.add(next);
    }
    const inside = diagnostics.filter(({ span }) => reached.has(span.file));
    const [first] = inside;
    if (!first) return [];
    const others = inside.length > 1 ? ` (and ${grouped(inside.length - 1)} more)` : '';
    const message = `Error on ${visible(describeLine(first.span, file))}${others}: ${first.message}`;
    return {
      span: written,
      severity: 'error',
      code: 'include',
      message,
      related: inside.slice(0, MAX_RELATED),
    };
  });
  return [...summaries, ...own];
}

const MAX_RELATED = 20;

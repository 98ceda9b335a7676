// Where proof lines stand in the program and the files that it includes.
import { itemAt } from '../../languages/common/search';
import type { SourceFile, Span } from '../../languages/common/source';
import type { TntntProgram } from '../../languages/tntnt/program';
import type { SourceMap } from '../roles/source-map';

export function lineSourceMap(program: TntntProgram): SourceMap {
  const { files, lines, statements } = program;
  let byFile: Map<SourceFile, number[]> | undefined;
  return {
    files: files.map(({ file }) => file),
    siteNoun: 'proof line',
    sitesAreLines: true,
    spanOf: (site) => itemAt(lines, site),
    siteBefore: (file, offset) => lastLineBefore(program, file, offset),
    sitesIn(file) {
      const sites = (byFile ??= sitesByFile(program)).get(file) ?? [];
      return { length: sites.length, at: (index) => itemAt(sites, index) };
    },
    includeOn(file, line) {
      const sites: number[] = [];
      let span: Span | undefined;
      let site = 0;
      let isInside = false;
      for (const statement of statements) {
        if (statement.file === file) {
          isInside = statement.kind === 'include' && file.positionAt(statement.start).line === line;
          if (isInside) span = statement;
        }
        if (statement.kind !== 'proof') continue;
        if (isInside) sites.push(site);
        isInside = false;
        site++;
      }
      return span && sites.length > 0 ? { span, sites } : undefined;
    },
  };
}

function sitesByFile({ lines }: TntntProgram): Map<SourceFile, number[]> {
  const byFile = new Map<SourceFile, number[]>();
  for (const [site, { file }] of lines.entries()) {
    const sites = byFile.get(file) ?? [];
    byFile.set(file, sites);
    sites.push(site);
  }
  for (const sites of byFile.values()) sites.sort((a, b) => itemAt(lines, a).start - itemAt(lines, b).start);
  return byFile;
}

/** It walks the first copy of `file` in running order, with what that includes, up to `offset`. */
function lastLineBefore(
  { statements, includes }: TntntProgram,
  file: SourceFile,
  offset: number,
): number | undefined {
  const first = statements.findIndex((statement) => statement.file === file);
  if (first < 0) return undefined;
  // The copy ends at the next statement of the file that included it, since includes form no cycle.
  const inside = filesFrom(file, includes);
  let site = statements.slice(0, first).filter(({ kind }) => kind === 'proof').length;
  let found: number | undefined;
  for (const statement of statements.slice(first)) {
    if (!inside.has(statement.file) || (statement.file === file && statement.end > offset)) break;
    if (statement.kind === 'proof') found = site++;
  }
  return found;
}

/** `file`, and all that it includes at any depth. */
function filesFrom(file: SourceFile, includes: TntntProgram['includes']): Set<SourceFile> {
  const files = new Set([file]);
  // An include is listed after one that leads to its file, unless that file came in earlier by another way.
  for (let size = 0; size < files.size;) {
    size = files.size;
    for (const { written, target } of includes) if (target && files.has(written.file)) files.add(target.file);
  }
  return files;
}

// Where proof lines stand in the program and the files that it includes.
import { itemAt } from '../../languages/common/search';
import type { Span } from '../../languages/common/source';
import type { TntntProgram } from '../../languages/tntnt/program';
import type { SourceMap } from '../roles/source-map';

export function lineSourceMap({ files, lines, statements }: TntntProgram): SourceMap {
  return {
    files: files.map(({ file }) => file),
    siteNoun: 'proof line',
    spanOf: (site) => itemAt(lines, site),
    sitesIn(file) {
      const sites = [...lines.keys()].filter((site) => itemAt(lines, site).file === file);
      return sites.sort((a, b) => itemAt(lines, a).start - itemAt(lines, b).start);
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

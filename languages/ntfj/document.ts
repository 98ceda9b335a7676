// An NTFJ program with all that the rewrites and the editor need to know of it: labels, constants and jumps.
import { textOfUnits } from '../common/decode';
import type { Diagnostic } from '../common/diagnostic';
import type { SourceFile, Span } from '../common/source';
import { commandOf } from './commands';
import { type Constants, findConstants } from './constants';
import type { Labels } from './labels';
import { parseNtfj } from './parser';
import { commandFrom, type Dialect, type NtfjProgram, spanOfCommand } from './program';

export interface NtfjDocument extends Constants {
  readonly program: NtfjProgram;
  /** The program without its comments: character `i` is command `i`. */
  readonly commands: string;
  readonly labels: Labels;
  readonly parseDiagnostics: readonly Diagnostic[];
}

export function readNtfj(file: SourceFile, dialect: Dialect): NtfjDocument {
  const { program, labels, diagnostics } = parseNtfj(file, dialect);
  const { offsets } = program;
  const units = new Uint16Array(offsets.length);
  offsets.forEach((offset, site) => (units[site] = file.text.charCodeAt(offset)));
  return {
    program,
    commands: textOfUnits(units),
    labels,
    parseDiagnostics: diagnostics,
    ...findConstants(program),
  };
}

/** The command after the cursor, or else the one just before it. */
export function commandAt({ program }: NtfjDocument, offset: number): number | undefined {
  const next = commandFrom(program, offset);
  if (program.offsets[next] === offset) return next;
  return program.offsets[next - 1] === offset - 1 ? next - 1 : undefined;
}

export function spanOfCommands({ program }: NtfjDocument, first: number, count = 1): Span {
  return { ...spanOfCommand(program, first), end: spanOfCommand(program, first + count - 1).end };
}

/** "12 OUT", or "the end". */
export function indexAndName({ ops }: NtfjProgram, site: number): string {
  const op = ops[site];
  return op === undefined ? 'the end' : `${site} ${commandOf(op).name}`;
}

/** Whether anything but commands comes before the last command. */
export function hasLayout({ program: { offsets } }: NtfjDocument): boolean {
  return (offsets.at(-1) ?? -1) !== offsets.length - 1;
}

/** Where `pattern` starts in the commands, from `from` up to `to`. Matches do not overlap. */
export function sitesOfPattern(
  { commands }: NtfjDocument,
  pattern: string,
  from = 0,
  to = Infinity,
): number[] {
  const sites: number[] = [];
  for (let site = commands.indexOf(pattern, from); site >= 0 && site < to;) {
    sites.push(site);
    site = commands.indexOf(pattern, site + pattern.length);
  }
  return sites;
}

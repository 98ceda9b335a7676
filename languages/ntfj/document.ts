import { textOfUnits } from '../common/decode';
import type { Diagnostic } from '../common/diagnostic';
import type { SourceFile, Span } from '../common/source';
import { commandOf } from './commands';
import { parseNtfj } from './parser';
import { commandFrom, type Dialect, type NtfjProgram, spanOfCommand } from './program';
import { type Constants, findConstants } from './constants';

export interface NtfjDocument extends Constants {
  readonly program: NtfjProgram;
  /** The program without its comments: character `i` is command `i`. */
  readonly commands: string;
  readonly parseDiagnostics: readonly Diagnostic[];
}

export function readNtfj(file: SourceFile, dialect: Dialect): NtfjDocument {
  const { program, diagnostics } = parseNtfj(file, dialect);
  const { offsets } = program;
  const units = new Uint16Array(offsets.length);
  offsets.forEach((offset, site) => (units[site] = file.text.charCodeAt(offset)));
  return { program, commands: textOfUnits(units), parseDiagnostics: diagnostics, ...findConstants(program) };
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
export function describeCommand({ ops }: NtfjProgram, site: number): string {
  const op = ops[site];
  return op === undefined ? 'the end' : `${site} ${commandOf(op).name}`;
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

/** A computed jump, or one that another jump enters halfway through its operand, so that it can pop other values. */
export function firstUncertainJump({ jumps, computedJumps, commands }: NtfjDocument): number | undefined {
  const isTarget = new Uint8Array(commands.length + 1);
  for (const { target } of jumps) isTarget[target] = 1;
  return (
    computedJumps[0] ??
    jumps.find(({ first, site }) => isTarget.subarray(first + 1, site + 1).includes(1))?.site
  );
}

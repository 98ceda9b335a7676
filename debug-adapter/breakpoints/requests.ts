import type { DebugProtocol } from '@vscode/debugprotocol';
import { UserError } from '../../languages/common/errors';
import type { SourceFile, Span } from '../../languages/common/source';
import { quoted } from '../../languages/common/wording';
import type { Client } from '../protocol/client';
import type { Target } from '../target';
import { locationAt } from './locations';
import type { StopReason, Trigger } from './probe';

/** A breakpoint as the client asked for it. It outlives a run, and is bound again at each restart. */
export interface BreakpointRequest {
  readonly reason: StopReason;
  readonly condition?: string;
  readonly hitCondition?: string;
  readonly logMessage?: string;
  /** The file that it stands in, if it is a source breakpoint. */
  readonly path?: string;
  /** Throws a `UserError` that says why it cannot be set. */
  resolve(target: Target): Resolved;
}

export interface Resolved {
  readonly trigger: Trigger;
  /** Equal for requests that mean the same place or event. */
  readonly key: string;
  readonly span?: Span;
  readonly message?: string;
  readonly instructionReference?: string;
}

export function sourceRequest(
  path: string,
  asked: DebugProtocol.SourceBreakpoint,
  client: Client,
): BreakpointRequest {
  const position = client.toPosition(asked.line, asked.column);
  return {
    ...asked,
    reason: 'breakpoint',
    path,
    resolve(target) {
      const file = fileIn(target, path, client);
      const { span, sites } = target.includeOn?.(file, position.line) ?? locationAt(target, file, position);
      const { line } = file.positionAt(span.start);
      const message =
        line > position.line ? `Moved to the next ${target.siteNoun}, on line ${line + 1}.` : undefined;
      return { trigger: { sites }, key: String(span.start), span, message };
    },
  };
}

export function functionRequest(asked: DebugProtocol.FunctionBreakpoint): BreakpointRequest {
  const name = asked.name.trim();
  return {
    ...asked,
    reason: 'function breakpoint',
    resolve: (target) => ({ trigger: target.functionTrigger(name), key: name }),
  };
}

export function dataRequest(asked: DebugProtocol.DataBreakpoint): BreakpointRequest {
  const { dataId } = asked;
  return {
    ...asked,
    reason: 'data breakpoint',
    resolve: (target) => ({ trigger: target.dataTrigger(dataId), key: dataId }),
  };
}

export function instructionRequest(asked: DebugProtocol.InstructionBreakpoint): BreakpointRequest {
  return {
    ...asked,
    reason: 'instruction breakpoint',
    resolve(target) {
      const { machine } = target.run;
      const site = siteOfAddress(asked.instructionReference) + (asked.offset ?? 0);
      if (!target.instructionAt || !(Number.isInteger(site) && site >= 0 && site < machine.siteCount)) {
        throw new UserError('There is no command at this address.');
      }
      return {
        trigger: { sites: [site] },
        key: String(site),
        span: machine.spanOf(site),
        instructionReference: addressOf(site),
      };
    },
  };
}

export function fileIn(target: Target, path: string, client: Client): SourceFile {
  const file = client.findFile(target.files, path);
  if (!file) throw new UserError('This file is not part of the program that is running.');
  return file;
}

/** A command's address is its index. */
export function addressOf(site: number): string {
  return site < 0 ? String(site) : `0x${site.toString(16).padStart(4, '0')}`;
}

export function siteOfAddress(address: string): number {
  if (!/^(?:0x[\da-f]+|-?\d+)$/i.test(address))
    throw new UserError(`${quoted(address)} is not the address of a command.`);
  return Number(address);
}

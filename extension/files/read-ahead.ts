import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { LaunchArguments } from '../../debug-adapter/custom-protocol';
import { casesPathOf } from '../../languages/cases/case';
import { MAX_CASE_FILE_BYTES } from '../../languages/cases/read';
import { decodeText } from '../../languages/common/decode';
import { FileError, type Unreadable } from '../../languages/common/files';
import { LIMITS } from '../../languages/common/limits';
import { SourceFile } from '../../languages/common/source';
import { isVirtual, virtualBeside } from '../../languages/common/uris';
import { languageOf, MAX_INPUT_BYTES } from '../../languages/load';
import { includesOf } from '../../languages/tntnt/syntax/includes';
import { fromAdapterPath } from '../documents';
import type { Host, Platform } from '../host';
import { readBytes } from './read';

/**
 * An adapter cannot wait for a file in the middle of a parse. So each request that loads a program takes along the
 * files that the adapter cannot read itself, and later requests wait their turn.
 */
export function readingAhead(platform: Platform): Host {
  return {
    startAdapter(listener, cwd) {
      const link = platform.startAdapter(listener, cwd);
      let turn = Promise.resolve();
      const send = (request: DebugProtocol.Request): void => {
        turn = turn.then(async () => {
          // It is the adapter that explains arguments which make no sense.
          link.send(await withFiles(request, platform.hasDisk).catch(() => request));
        });
      };
      return { ...link, send };
    },
  };
}

async function withFiles(request: DebugProtocol.Request, hasDisk: boolean): Promise<DebugProtocol.Request> {
  const complete = async <Holder extends { arguments?: unknown }>(holder: Holder): Promise<Holder> => {
    const launch = holder.arguments as LaunchArguments;
    return { ...holder, arguments: { ...launch, ...(await new Gatherer(launch, hasDisk).gather()) } };
  };
  if (request.command === 'restart')
    return { ...request, arguments: await complete(request.arguments as object) };
  return request.command === 'launch' || request.command === 'tarpit/runCase' ? complete(request) : request;
}

class Gatherer {
  /** By URI. */
  private readonly texts = new Map<string, string>();
  private readonly unreadable = new Map<string, Unreadable>();

  constructor(
    private readonly launch: LaunchArguments,
    private readonly hasDisk: boolean,
  ) {
    for (const [path, text] of Object.entries(launch.buffers ?? {}))
      this.texts.set(fromAdapterPath(path).toString(), text);
  }

  async gather(): Promise<Pick<LaunchArguments, 'buffers' | 'unreadable'>> {
    const { type, program, input, inputFile, cwd, buffers } = this.launch;
    const unsaved = new Set(this.texts.keys());
    const root = fromAdapterPath(program, cwd);
    if (inputFile) await this.read(fromAdapterPath(inputFile, cwd), MAX_INPUT_BYTES);
    else if ((input ?? undefined) === undefined)
      await this.read(root.with({ path: casesPathOf(root.path) }), MAX_CASE_FILE_BYTES);
    if ((type ?? languageOf(root.path)) === 'tntnt') await this.readWithIncludes(root);
    else await this.read(root, LIMITS.programBytes);
    return {
      buffers: { ...buffers, ...Object.fromEntries([...this.texts].filter(([uri]) => !unsaved.has(uri))) },
      unreadable: Object.fromEntries(this.unreadable),
    };
  }

  /** In the parser's order, and like the parser it stops at the limit of a program's size. */
  private async readWithIncludes(root: vscode.Uri): Promise<void> {
    const { cwd } = this.launch;
    const home = cwd && fromAdapterPath(cwd).toString();
    const pending = [root];
    const seen = new Set<string>();
    for (let uri, length = 0; length <= LIMITS.programBytes && (uri = pending.pop());) {
      const path = uri.toString();
      if (seen.has(path) || this.isOnDisk(uri)) continue;
      seen.add(path);
      await this.read(uri, LIMITS.programBytes);
      const text = this.texts.get(path) ?? '';
      length += text.length;
      for (const written of includesOf(new SourceFile(path, text)).reverse()) {
        const include = virtualBeside(path, written, home);
        if (include) pending.push(vscode.Uri.parse(include));
      }
    }
  }

  private async read(uri: vscode.Uri, maxBytes: number): Promise<void> {
    const path = uri.toString();
    if (this.texts.has(path) || !isVirtual(path) || this.isOnDisk(uri)) return;
    try {
      this.texts.set(path, decodeText(await readBytes(uri, maxBytes)));
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      this.unreadable.set(path, { reason: error.reason, tooLarge: error.tooLarge });
    }
  }

  private isOnDisk({ scheme }: vscode.Uri): boolean {
    return this.hasDisk && scheme === 'file';
  }
}

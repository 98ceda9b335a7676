// Adds to a launch the files that only the editor can read, such as those of a virtual workspace.
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { LaunchArguments } from '../../debug-adapter/custom-protocol';
import { casesPathOf } from '../../languages/cases/case';
import { MAX_CASE_FILE_BYTES } from '../../languages/cases/read';
import { decodeText } from '../../languages/common/decode';
import { isVirtual, virtualBeside } from '../../languages/common/uris';
import { GatheredFiles } from '../../languages/gather';
import { LANGUAGE_IDS, languageOf } from '../../languages/language';
import { MAX_INPUT_BYTES } from '../../languages/loader';
import type { AdapterLauncher } from '../../view/client/adapter-link';
import { fromAdapterPath } from '../documents';
import type { Platform } from '../host';
import { readBytes } from './read';

/**
 * An adapter cannot wait for a file in the middle of a parse. So each request that loads a program takes along the
 * files that the adapter cannot read itself, and later requests wait their turn.
 */
export function readingAhead(platform: Platform): AdapterLauncher {
  return {
    startAdapter(listener, cwd) {
      const link = platform.startAdapter(listener, cwd);
      const withFiles = fileAdder(platform.hasDisk);
      let turn = Promise.resolve();
      const send = (request: DebugProtocol.Request): void => {
        turn = turn.then(async () => {
          // It is the adapter that explains arguments which make no sense.
          link.send(await withFiles(request).catch(() => request));
        });
      };
      return { ...link, send };
    },
  };
}

/** For one adapter, since a reload needs the arguments of its last launch. */
function fileAdder(hasDisk: boolean): (request: DebugProtocol.Request) => Promise<DebugProtocol.Request> {
  let launched: LaunchArguments | undefined;
  const complete = async (launch: LaunchArguments): Promise<LaunchArguments> => ({
    ...launch,
    ...(await filesFor(launch, hasDisk)),
  });
  const completed = async ({ command, arguments: given }: DebugProtocol.Request): Promise<unknown> => {
    const args = Object(given) as LaunchArguments & { arguments: LaunchArguments };
    if (command === 'launch') return complete((launched = args));
    if (command === 'restart') return { ...args, arguments: await complete((launched = args.arguments)) };
    if (command === 'tarpit/runCase') return complete(args);
    // Any other request that brings the unsaved texts is a reload.
    return launched && args.buffers
      ? { ...args, ...(await filesFor({ ...launched, buffers: args.buffers }, hasDisk)) }
      : given;
  };
  return async (request) => ({ ...request, arguments: await completed(request) });
}

/** The launch's own buffers, and its program, includes, cases and input where they are on no disk that the adapter has. */
async function filesFor(
  launch: LaunchArguments,
  hasDisk: boolean,
): Promise<Pick<LaunchArguments, 'buffers' | 'unreadable'>> {
  const { type, program, inputFile, cwd, buffers } = launch;
  const uriOf = (path: string): string => fromAdapterPath(path).toString();
  const unsaved = new Map(Object.entries(buffers ?? {}).map(([path, text]) => [uriOf(path), text]));
  const files = new GatheredFiles({
    resolve(from, written) {
      const path = virtualBeside(from, written, cwd && uriOf(cwd));
      return path && vscode.Uri.parse(path).toString();
    },
    async read(path, maxBytes) {
      const uri = vscode.Uri.parse(path);
      if (hasDisk && uri.scheme === 'file') return undefined;
      return unsaved.get(path) ?? (isVirtual(path) ? decodeText(await readBytes(uri, maxBytes)) : undefined);
    },
  });

  const root = fromAdapterPath(program, cwd);
  if (inputFile) await files.add(fromAdapterPath(inputFile, cwd).toString(), MAX_INPUT_BYTES);
  await files.add(root.with({ path: casesPathOf(root.path) }).toString(), MAX_CASE_FILE_BYTES);
  await files.addProgram(LANGUAGE_IDS.find((id) => id === type) ?? languageOf(root.path), root.toString());
  return {
    buffers: { ...buffers, ...Object.fromEntries([...files.buffers].filter(([uri]) => !unsaved.has(uri))) },
    unreadable: Object.fromEntries(files.unreadable),
  };
}

// Lists the workspace's folders breadth first to find closed programs, giving way to other messages every 20 ms.
import { URI, Utils } from 'vscode-uri';
import type { ServerHost } from '../host';

export const MAX_FOLDERS = 20_000;

/**
 * Calls `visit` with the path of each file whose name `isWanted`: in `flat`, and at any depth in `deep`.
 * False if there were too many folders to look in all that are not hidden.
 */
export async function scanFolders(
  { flat, deep }: { flat: readonly string[]; deep: readonly string[] },
  { files, clock }: ServerHost,
  isWanted: (name: string) => boolean,
  visit: (path: string) => Promise<void>,
): Promise<boolean> {
  let turnEnds = clock.now() + TURN_MS;
  const giveWay = async (): Promise<void> => {
    if (clock.now() < turnEnds) return;
    await new Promise<void>((resolve) => {
      clock.soon(resolve);
    });
    turnEnds = clock.now() + TURN_MS;
  };
  // Hidden folders are mostly caches, so they get what is left of the limit.
  const [shown, hidden] = [new Set(deep), new Set<string>()];
  const look = async (folder: string, queue?: Set<string>): Promise<void> => {
    const uri = URI.parse(files.toUri(folder));
    for (const { name, isFolder } of await files.list(folder)) {
      if (isFolder ? !queue || SKIPPED.has(name) : !isWanted(name)) continue;
      const path = files.fromUri(Utils.joinPath(uri, name).toString());
      if (isFolder) (name.startsWith('.') ? hidden : queue)?.add(path);
      else await visit(path).then(giveWay);
    }
    await giveWay();
  };

  for (const folder of new Set(flat)) await look(folder);
  let count = 0;
  for (const queue of [shown, hidden]) {
    for (const folder of queue) {
      if (++count > MAX_FOLDERS) return queue === hidden;
      await look(folder, queue);
    }
  }
  return true;
}

const SKIPPED = new Set(['.git', 'node_modules']);
const TURN_MS = 20;

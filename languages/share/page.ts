// A run as a page: the playground's file, with the run's JSON in one of its elements.
import { UserError } from '../common/errors';
import { parseSharedRun, type SharedRun } from './shared-run';

export const RUN_ELEMENT_ID = 'shared-run';

const WORKER_SLOT = '<script id="worker" type="text/plain">';
const SLOT = new RegExp(`(<script id="${RUN_ELEMENT_ID}" type="application/json">)[^<]*`);

/**
 * The same as `dist/playground.html`, from two other files of that folder. The extension needs the worker's script as a
 * file too, and would otherwise carry it twice.
 */
export async function blankPage(read: (name: string) => string | PromiseLike<string>): Promise<string> {
  const [frame, worker] = await Promise.all([read('playground-frame.html'), read('worker.js')]);
  return frame.replace(WORKER_SLOT, (slot) => slot + worker);
}

/** It replaces any run that `page` holds. Throws a `UserError` if the page would refuse to open it. */
export function pageWith(page: string, run: SharedRun): string {
  // With no `<` in it, no text can end the element.
  const json = JSON.stringify(run).replaceAll('<', '\\u003c');
  try {
    parseSharedRun(json);
  } catch (error) {
    throw error instanceof UserError ? new UserError(`This run cannot be shared. ${error.message}`) : error;
  }
  return page.replace(SLOT, (_, start: string) => start + json);
}

/** `add.ntfj.html`, so that it stands beside its program in a folder. */
export function pageNameOf({ name }: Pick<SharedRun, 'name'>): string {
  return `${name}.html`;
}

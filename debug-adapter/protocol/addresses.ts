// The protocol's ids for the one thread, the one frame and each command.
import { UserError } from '../../languages/common/errors';
import { quoted } from '../../languages/common/wording';

/** Neither language has threads or calls. */
export const THREAD_ID = 1;
export const FRAME_ID = 1;

export function checkFrame(frameId: number | null | undefined): void {
  if ((frameId ?? FRAME_ID) !== FRAME_ID) throw new UserError('There is no such frame.');
}

/** A command's address is its index. */
export function addressOfSite(site: number): string {
  return site < 0 ? String(site) : `0x${site.toString(16).padStart(4, '0')}`;
}

export function siteOfAddress(address: string): number {
  if (!/^(?:0x[\da-f]+|-?\d+)$/i.test(address))
    throw new UserError(`${quoted(address)} is not the address of a command.`);
  return Number(address);
}

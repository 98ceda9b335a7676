// A run as a link: an address that ends in `#v1=` and the base64url of the raw deflate of the run's JSON.
import { Deflate, FlateErrorCode, Inflate } from 'fflate';
import { textOfUnits } from '../common/decode';
import { UserError } from '../common/errors';
import { grouped } from '../common/wording';
import { parseSharedRun, SHARE_LIMITS, type SharedRun, TOO_LARGE } from './shared-run';

/** Every browser takes an address of this length. A longer one is still read. */
export const MAX_FRAGMENT_LENGTH = 64_000;

export const TOO_LONG_FOR_A_LINK = `This program is too long for a link, which holds ${grouped(MAX_FRAGMENT_LENGTH)} characters.`;

/** Both ways go in pieces, so that they can stop at a limit. One of these inflates to at most 4 MiB. */
const PACKED_PIECE = 4096;
const PLAIN_PIECE = 65_536;
const CUT = 'It is cut short. Copy the whole link again, or ask for the page as a file.';
const DAMAGED = 'It is damaged. Copy the whole link again, or ask for the page as a file.';

/** What follows the page's address, from the `#` on. Undefined if it would be too long. */
export function fragmentOf(run: SharedRun): string | undefined {
  let packed = '';
  const deflate = new Deflate({ level: 9 }, (piece) => {
    packed += textOfUnits(new Uint16Array(piece));
  });
  const plain = new TextEncoder().encode(JSON.stringify(run));
  if (plain.length > SHARE_LIMITS.jsonBytes) return undefined;
  for (let at = 0; at < plain.length && packed.length <= MAX_FRAGMENT_LENGTH; at += PLAIN_PIECE)
    deflate.push(plain.subarray(at, at + PLAIN_PIECE), at + PLAIN_PIECE >= plain.length);
  const fragment = `#v1=${btoa(packed).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
  return fragment.length <= MAX_FRAGMENT_LENGTH ? fragment : undefined;
}

/** `address` is where the page is hosted. Throws a `UserError` if it is none, or if the program is too long. */
export function linkTo(address: string, run: SharedRun): string {
  if (!URL.canParse(address) || !/^(https?|file):\/\//i.test(address))
    throw new UserError("The playground's address must start with https://, http:// or file://.");
  const fragment = fragmentOf(run);
  if (fragment === undefined) throw new TooLongForLink(TOO_LONG_FOR_A_LINK);
  return new URL(fragment, address).href;
}

export class TooLongForLink extends UserError {}

/** Undefined if there is no fragment. Throws a `UserError` that says what is wrong with it. */
export function runOfFragment(fragment: string): SharedRun | undefined {
  if (fragment.length <= 1) return undefined;
  const [, version, data = ''] = /^#v(\d+)(?:=|%3D)(.*)$/is.exec(fragment) ?? [];
  if (version === undefined) throw new UserError(/^#v\d*$/.test(fragment) ? CUT : 'It holds no program.');
  if (Number(version) > 1)
    throw new UserError('It was made by a later version of Tarpit. Open it in a newer playground.');
  // What follows the data, such as padding or the full stop of a sentence, is no part of it.
  return parseSharedRun(inflated(bytesOf(/^[\w-]*/.exec(data)?.[0] ?? '')));
}

function bytesOf(base64url: string): Uint8Array {
  // One letter of a last group holds no whole byte.
  const whole = base64url.length % 4 === 1 ? base64url.slice(0, -1) : base64url;
  const binary = atob(whole.replaceAll('-', '+').replaceAll('_', '/'));
  return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
}

function inflated(packed: Uint8Array): string {
  if (packed.length === 0) throw new UserError(CUT);
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let [text, bytes] = ['', 0];
  const inflate = new Inflate((piece, isLast) => {
    bytes += piece.length;
    if (bytes > SHARE_LIMITS.jsonBytes) throw new UserError(TOO_LARGE);
    text += decoder.decode(piece, { stream: !isLast });
  });
  try {
    for (let at = 0; at < packed.length; at += PACKED_PIECE)
      inflate.push(packed.subarray(at, at + PACKED_PIECE), at + PACKED_PIECE >= packed.length);
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError((error as { code?: number }).code === FlateErrorCode.UnexpectedEOF ? CUT : DAMAGED);
  }
  return text;
}

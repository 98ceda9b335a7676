// Shows an expanded expression in a hover, with long numbers shortened.
import { grouped, shorten } from '../../languages/common/wording';
import { type Form, printForm } from '../../languages/tntnt/syntax/forms';

/** Fully parenthesised, and cut to a length that can be read. */
export function showForm(form: Form): string {
  return shorten(printForm(form, MAX_SHOWN, showNumber), MAX_SHOWN);
}

/** `123456789012…345678901234 (300 digits)` for a long number. */
function showNumber(value: bigint): string {
  if (value >> MAX_EXACT_BITS > 0n) {
    const digits = Math.round(value.toString(16).length * Math.log10(16));
    return `…${String(value % 10n ** 12n).padStart(12, '0')} (about ${grouped(digits)} digits)`;
  }
  const text = String(value);
  return text.length <= 40
    ? text
    : `${text.slice(0, 12)}…${text.slice(-12)} (${grouped(text.length)} digits)`;
}

const MAX_SHOWN = 1000;
/** Beyond this, writing the number in decimal takes long enough to notice. */
const MAX_EXACT_BITS = 200_000n;

import { UserError } from '../../languages/common/errors';
import { quoted, visible } from '../../languages/common/wording';
import { compileWatch, type Watch, type Watches } from '../roles/watches';

const COMPARISONS = new Map<string, (count: number, n: number) => boolean>([
  ['', (count, n) => count === n],
  ['=', (count, n) => count === n],
  ['==', (count, n) => count === n],
  ['>', (count, n) => count > n],
  ['>=', (count, n) => count >= n],
  ['<', (count, n) => count < n],
  ['<=', (count, n) => count <= n],
  ['%', (count, n) => count % n === 0],
]);

export function compileHitTest(text: string): (count: number) => boolean {
  const [, operator = 'none', digits] = /^\s*([=<>%]*)\s*(\d+)\s*$/.exec(text) ?? [];
  const compare = COMPARISONS.get(operator);
  const n = Number(digits);
  if (!compare) throw new UserError(`${quoted(text)} is not a hit count. Write 5, >=5 or %5.`);
  const canHold = operator.startsWith('>') || (n > 0 && (compare(1, n) || compare(n, n)));
  if (!canHold) throw new UserError(`${quoted(text)} can never hold: hits count from 1.`);
  return (count) => compare(count, n);
}

/** `{expression}` is evaluated; `{{` and `}}` are plain braces. */
export function compileLogMessage(message: string, watches: Watches): () => string {
  const pieces = [...message.matchAll(PIECE)].map(([piece, expression]): string | Watch => {
    if (expression !== undefined) return compileWatch(expression, watches);
    if (piece === '{') throw new UserError('A `{` in the message has no `}`. Write `{{` for a plain brace.');
    return piece === '{{' || piece === '}}' ? piece.slice(1) : piece;
  });
  return () => pieces.map((piece) => (typeof piece === 'string' ? piece : valueOf(piece))).join('');
}

const PIECE = /\{\{|\}\}|\{((?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[^}'"])*)\}|[^{}]+|[{}]/g;

function valueOf(watch: Watch): string {
  try {
    return visible(watch.plain());
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return `<${error.message}>`;
  }
}

// Compiles a breakpoint's condition, hit count and log message.
import { UserError } from '../../languages/common/errors';
import { quoted, visible } from '../../languages/common/wording';
import { HitTest } from '../probes/hit-test';
import { compileWatch, type Watch, type Watches } from '../roles/watches';

export interface Modifiers {
  readonly condition?: string;
  readonly hitCondition?: string;
  readonly logMessage?: string;
}

/** Throws a `UserError` that says which is wrong. */
export function compileModifiers(
  { condition, hitCondition, logMessage }: Modifiers,
  watches: Watches,
): { condition?: Watch; hitTest?: HitTest; logMessage?: () => string } {
  return {
    logMessage: logMessage ? compileLogMessage(logMessage, watches) : undefined,
    condition: condition?.trim() ? compileWatch(condition, watches) : undefined,
    hitTest: hitCondition?.trim() ? compileHitTest(hitCondition) : undefined,
  };
}

/** The first and last count that pass, and the distance between those that do. */
const COMPARISONS = new Map<string, (n: number) => [number, number, number?]>([
  ['', (n) => [n, n]],
  ['=', (n) => [n, n]],
  ['==', (n) => [n, n]],
  ['>', (n) => [n + 1, Infinity]],
  ['>=', (n) => [Math.max(1, n), Infinity]],
  ['<', (n) => [1, n - 1]],
  ['<=', (n) => [1, n]],
  ['%', (n) => [n, Infinity, n]],
]);

export function compileHitTest(text: string): HitTest {
  const [, operator = 'none', digits] = /^\s*([=<>%]*)\s*(\d+)\s*$/.exec(text) ?? [];
  const counts = COMPARISONS.get(operator)?.(Math.min(Number(digits), Number.MAX_SAFE_INTEGER));
  if (!counts) throw new UserError(`${quoted(text)} is not a hit count. Write 5, >=5 or %5.`);
  const [first, last] = counts;
  if (first < 1 || last < first) throw new UserError(`${quoted(text)} can never hold: hits count from 1.`);
  return new HitTest(...counts);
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

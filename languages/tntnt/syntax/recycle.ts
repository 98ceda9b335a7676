// Incremental parsing: gives the parser the trees of lines that an edit has not changed. A line is known by its first
// token, which rescan.ts carries over. Its tree is reused if each name in it still has the same arity and kind.
import { move } from './rescan';
import type { NameScope } from './scope';
import type { Token } from './tokens';
import type { Expression, ProofLine } from './tree';

export class Recycler {
  private readonly byFirstToken = new Map<Token, ProofLine>();

  constructor(outdated: readonly ProofLine[]) {
    for (const line of outdated) {
      const { valid, expression, life } = line;
      // A line that starts with `+` has no token here to be known by, and is simply parsed again.
      const first = life && life.start < (expression?.head.start ?? 0) ? life : expression?.head;
      if (valid && first && (first === life || expression?.kind !== 'repeat'))
        this.byFirstToken.set(first, line);
    }
  }

  /** The line that starts with `first`, if parsing it in `scope` would give the same tree and no error. */
  lineAt(first: Token, scope: NameScope): ProofLine | undefined {
    const line = this.byFirstToken.get(first);
    if (!line?.expression) return undefined;
    // A file that is included twice has the same tokens in two lines.
    this.byFirstToken.delete(first);
    const shift = first.start - line.start;
    const pending = [line.expression];
    for (let expression; (expression = pending.pop());) {
      if (!rebind(expression, scope)) return undefined;
      move(expression, first.file, shift);
      for (const operand of expression.operands) pending.push(operand);
    }
    move(line, first.file, shift);
    return line;
  }
}

/** False if the head no longer means the same kind of thing, with as many operands. */
function rebind(
  expression: { -readonly [Key in keyof Expression]: Expression[Key] },
  scope: NameScope,
): boolean {
  const { kind, head, operands } = expression;
  expression.numerals = scope.numerals;
  if (head.kind !== 'name') return kind !== 'quote';
  const { arity, setBy } = scope.arityOf(head);
  if (arity !== (kind === 'repeat' ? 2 : operands.length) || scope.isNumeral(head) !== (kind === 'numeral'))
    return false;
  if (!expression.macro) return setBy !== 'macro';
  expression.macro = scope.macros.get(head.text);
  return setBy === 'macro' && expression.macro?.valid === true;
}

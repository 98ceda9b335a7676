// Matches and repairs brackets after lexing. `F(a` gets an error and a `)` of no width, and a stray `)` becomes an
// invalid token.
import { type Diagnostic, type DiagnosticCode, errorAt } from '../../common/diagnostic';
import { LIMITS } from '../../common/limits';
import type { SourceFile } from '../../common/source';
import { addError } from './errors';
import { lex, type Lexed } from './lexer';
import { Token } from './tokens';

/**
 * The tokens of one file, repaired so that the parser can trust their structure:
 * each `(`, `[` and `$m` is closed, each closer has an opener, and each command has a line to itself.
 */
export function scan(file: SourceFile, from = 0, to = file.text.length): Lexed {
  const { tokens, comments, diagnostics } = lex(file, from, to);
  return { tokens: new Balancer(file, from, diagnostics).balance(tokens), comments, diagnostics };
}

const ALONE = 'A command needs a line to itself.';

class Balancer {
  private readonly result: Token[] = [];
  private readonly open: Token[] = [];
  /** The members of `open` that are not parentheses. */
  private readonly scopes: Token[] = [];

  constructor(
    private readonly file: SourceFile,
    private readonly from: number,
    private readonly diagnostics: Diagnostic[],
  ) {}

  balance(tokens: readonly Token[]): Token[] {
    this.pairSquareBrackets(tokens);
    for (const token of tokens) {
      if (this.diagnostics.length >= LIMITS.diagnostics) break;
      this.take(token);
    }
    // With too many errors the rest is left unread, and with it the `]` that these were paired with.
    for (const opener of this.open) opener.closer = undefined;
    this.endLine();
    this.supply('newline');
    return this.result;
  }

  // Only `[` spans lines, so one that is never closed would otherwise swallow the rest of the file.
  private pairSquareBrackets(tokens: readonly Token[]): void {
    const open: Token[] = [];
    for (const token of tokens) {
      if (token.kind === '[') open.push(token);
      if (token.kind !== ']') continue;
      const opener = open.pop();
      if (opener) opener.closer = token;
      else token.faulty = true;
    }
  }

  private take(token: Token): void {
    this.separateFromCommand(token);
    if (token.kind === ')') this.closeBracketInParentheses();
    const innermost = this.open.at(-1);
    switch (token.kind) {
      case 'newline':
        this.endLine();
        break;
      case ',':
        if (innermost?.kind === '(') innermost.commas++;
        else token = this.reject(token, 'syntax', 'A comma belongs between parentheses.');
        break;
      case ')':
        if (innermost?.kind === '(') this.close(token);
        else token = this.reject(token, 'unmatched-paren', 'Unmatched `)`: no `(` on this line opens it.');
        break;
      case ']':
        if (token.faulty) token = this.reject(token, 'unmatched-paren', 'Unmatched `]`: no `[` opens it.');
        else this.closeScope(token, '[');
        break;
      case ';':
        if (this.scopes.at(-1)?.kind === 'define') this.closeScope(token, 'define');
        else token = this.reject(token, 'syntax', 'A `;` only ends a command.');
        break;
      case 'define':
      case 'numerals':
      case 'include':
        if (!this.atLineStart()) token = this.reject(token, 'syntax', ALONE);
        break;
    }
    if (token.kind === '[' || token.kind === 'define') this.scopes.push(token);
    if (token.kind === '[' || token.kind === 'define' || token.kind === '(') this.open.push(token);
    this.result.push(token);
  }

  private atLineStart(): boolean {
    const previous = this.result.at(-1)?.kind;
    return previous === undefined || previous === 'newline' || previous === '[';
  }

  private separateFromCommand(token: Token): void {
    const previous = this.result.at(-1)?.kind;
    if (previous !== ';' && previous !== 'numerals' && previous !== 'include') return;
    if (token.kind === 'newline' || token.kind === ']') return;
    addError(this.diagnostics, errorAt(token, 'syntax', ALONE));
    this.supply('newline');
  }

  /** In `F([a)`, it is the `]` that is missing. */
  private closeBracketInParentheses(): void {
    const [outer, inner] = [this.open.at(-2), this.open.at(-1)];
    if (outer?.kind === '(' && inner?.kind === '[' && !inner.closer) this.closeMissing(inner);
  }

  private endLine(): void {
    // A `$t` at the end of a line stands after the whole expression, so what is missing goes before it.
    const life =
      this.open.at(-1)?.kind === '(' && this.result.at(-1)?.kind === 'life' ? this.result.pop() : undefined;
    for (let opener; life && (opener = this.open.at(-1)) && opener.kind === '(';) this.closeMissing(opener);
    if (life) this.result.push(life);
    for (let opener; (opener = this.open.at(-1)) && !opener.closer;) this.closeMissing(opener);
  }

  private closeScope(closer: Token, kind: '[' | 'define'): void {
    for (let opener; (opener = this.open.at(-1)) && opener.kind !== kind;) this.closeMissing(opener);
    this.close(closer);
  }

  private closeMissing(opener: Token): void {
    opener.faulty = true;
    if (opener.kind === 'define') {
      addError(this.diagnostics, errorAt(opener, 'syntax', 'This macro needs a `;` at the end of its line.'));
      this.close(this.supply(';'));
    } else if (opener.kind === '(') {
      addError(
        this.diagnostics,
        errorAt(opener, 'unmatched-paren', 'Unmatched `(`: no `)` on this line closes it.'),
      );
      this.close(this.supply(')'));
    } else {
      addError(this.diagnostics, errorAt(opener, 'unmatched-paren', 'Unmatched `[`: no `]` closes it.'));
      this.close(this.supply(']'));
    }
  }

  private close(closer: Token): void {
    const opener = this.open.pop();
    if (opener) opener.closer = closer;
    if (opener?.kind !== '(') this.scopes.pop();
  }

  private supply(kind: ')' | ']' | ';' | 'newline'): Token {
    const at = this.result.at(-1)?.end ?? this.from;
    const token = new Token(kind, this.file, at, at);
    this.result.push(token);
    return token;
  }

  private reject(token: Token, code: DiagnosticCode, message: string): Token {
    addError(this.diagnostics, errorAt(token, code, message));
    const invalid = new Token('invalid', this.file, token.start, token.end);
    invalid.faulty = true;
    return invalid;
  }
}

// Parses tokens into statements. Start here for this folder.
//
// The language is Polish notation with optional parentheses, so `Imp Not a b` can be read only once each name's arity
// is known, and a later line may set it. A program therefore goes through these stages:
//
//     lexer.ts, tokens.ts   text to tokens, one file at a time
//     brackets.ts           repairs brackets, so that no later stage meets an unbalanced one
//     includes.ts           splices in the tokens of included files
//     arities.ts            a first pass over all tokens, which finds each name's arity
//     parser.ts, tree.ts    tokens to a tree, with scope.ts for what each name means
//     expander.ts           the tree of a line to a `Form` (forms.ts), with macros, `+` and `[...]` expanded
//     size.ts               the size of an expansion without making it; number-limit.ts bounds numbers
//
// The parser is shift-reduce. A name that takes operands is pushed on a stack. A complete expression goes to the top
// of the stack, which it may complete in turn. If `Not` has arity 1, `Imp Not a b` is read so:
//
//     token   stack afterwards
//     Imp     Imp(_,_)
//     Not     Imp(_,_)  Not(_)
//     a       Imp(Not(a),_)
//     b       empty: the line is Imp(Not(a),b)
//
// An error makes only its own line invalid. After an edit, rescan.ts and recycle.ts reuse the unchanged lines.
import { type Diagnostic, type DiagnosticCode, errorAt } from '../../common/diagnostic';
import { LIMIT_MESSAGES, LIMITS } from '../../common/limits';
import { itemAt } from '../../common/search';
import type { Span } from '../../common/source';
import { leftOver, wrongArity } from './arity-errors';
import { addError } from './errors';
import { engineHoldsNumeral, NUMBER_TOO_LARGE } from './number-limit';
import { Recycler } from './recycle';
import { NameScope, type Vocabulary } from './scope';
import type { Token } from './tokens';
import type { Expression, ExpressionKind, MacroDefinition, ProofLine, Statement } from './tree';

export interface ParsedTokens {
  readonly statements: Statement[];
  readonly vocabulary: Vocabulary;
}

/**
 * `tokens` must be balanced, as `scan` leaves them. Errors go to `diagnostics`.
 * `outdated` are the lines of an earlier parse. Those whose tokens are still here are taken over where they fit.
 */
export function parseTokens(
  tokens: readonly Token[],
  outer: Vocabulary,
  diagnostics: Diagnostic[],
  allowWildcards = false,
  outdated: readonly ProofLine[] = [],
): ParsedTokens {
  return new Parser(tokens, outer, diagnostics, allowWildcards).parse(new Recycler(outdated));
}

/** An expression that still waits for operands. */
interface Pending {
  readonly expression: Expression;
  /** `parens` ends at its `)`, `bare` at its last operand, `repeat` wherever its surroundings end. */
  readonly style: 'parens' | 'bare' | 'repeat';
  /** How many operands it can have by now. */
  room: number;
}

/** The program, or one `[...]` in it. */
interface Level {
  readonly statements: Statement[];
  readonly quote: Expression | undefined;
  readonly pending: Pending[];
  current: ProofLine | MacroDefinition | undefined;
}

// A loop over explicit stacks, because 10,000 levels of nesting would overflow the call stack.
class Parser {
  private readonly scope: NameScope;
  private readonly outerLevels: Level[] = [];
  private readonly top = newLevel(undefined);
  private level = this.top;
  private nesting = 0;
  private index = 0;
  /** The line has an error that makes its operand counts meaningless, so errors about them are held back. */
  private garbled = false;

  constructor(
    private readonly tokens: readonly Token[],
    outer: Vocabulary,
    private readonly diagnostics: Diagnostic[],
    private readonly allowWildcards: boolean,
  ) {
    this.scope = new NameScope(tokens, outer, (diagnostic) => {
      this.report(diagnostic);
    });
  }

  parse(recycler: Recycler): ParsedTokens {
    const { tokens, top } = this;
    for (let token; (token = tokens[this.index++]);) {
      const line = top.current ? undefined : recycler.lineAt(token, this.scope);
      if (line) {
        top.statements.push(line);
        while (itemAt(tokens, this.index).kind !== 'newline') this.index++;
      } else this.take(token);
    }
    const { arities, macros, numerals } = this.scope;
    return { statements: this.top.statements, vocabulary: { arities, macros, numerals } };
  }

  private take(token: Token): void {
    switch (token.kind) {
      case 'newline':
      case ';':
        this.endStatement(token);
        return;
      case ']':
        this.endQuote(token);
        return;
      case 'define':
        this.startMacro(token);
        return;
      case 'numerals':
      case 'include':
        this.takeCommand(token, token.kind);
        return;
      default:
        this.takeInStatement(token, this.level.current ?? this.startProofLine(token));
    }
  }

  private takeInStatement(token: Token, statement: ProofLine | MacroDefinition): void {
    statement.end = token.end;
    if (token.faulty) this.garble();
    switch (token.kind) {
      case 'name':
        this.takeName(token);
        break;
      case '+':
        this.takeRepeat(token);
        break;
      case '(':
        this.fail(token, 'syntax', 'A `(` must follow a name. Parentheses do not group.');
        this.open(this.node('wildcard', token, token), 'parens', 1);
        break;
      case ',':
      case ')':
        this.endOperand(token);
        break;
      case '[':
        this.startQuote(token);
        break;
      case 'life':
        this.takeLife(token, statement);
        break;
      case '?':
        if (!this.allowWildcards)
          this.fail(token, 'syntax', '`?` has no meaning in a program, only in a watch.');
        this.deliver(this.node('wildcard', token));
        break;
      case 'parameter':
        if (this.top.current?.kind !== 'macro') {
          this.report(
            errorAt(token, 'macro', `\`${token.text}\` has a meaning only in the body of a macro.`),
          );
        }
        this.deliver(this.node('parameter', token));
        break;
      case 'counter':
      case 'each':
        this.deliver(this.node(token.kind, token));
        break;
    }
  }

  private takeName(name: Token): void {
    const macro = this.macroFor(name);
    const kind = macro ? 'macro' : this.scope.isNumeral(name) ? 'numeral' : 'name';
    if (kind === 'numeral' && !engineHoldsNumeral(name.text))
      this.report(errorAt(name, 'limit', NUMBER_TOO_LARGE));
    const open = this.tokens[this.index];
    if (open?.kind === '(') {
      this.index++;
      if (open.faulty) this.garble();
      else this.scope.checkArity(name, open.commas + 1);
      this.open(this.node(kind, name, open, macro), 'parens', 1);
      return;
    }
    const { arity } = this.scope.arityOf(name);
    if (arity === 0) this.deliver(this.node(kind, name, undefined, macro));
    else this.open(this.node(kind, name, undefined, macro), 'bare', arity);
  }

  private takeRepeat(plus: Token): void {
    const name = this.tokens[this.index];
    if (name?.kind !== 'name' || this.tokens[this.index + 1]?.kind === '(') {
      this.fail(plus, 'syntax', 'Write `+` like this: `+And a b c`.');
      return;
    }
    this.index++;
    if (this.level.current) this.level.current.end = name.end;
    this.scope.checkArity(name, 2);
    this.open(
      { ...this.node('repeat', name, undefined, this.macroFor(name)), start: plus.start },
      'repeat',
      Infinity,
    );
  }

  private macroFor(name: Token): MacroDefinition | undefined {
    const { current } = this.top;
    const macro = this.scope.macroFor(name, current?.kind === 'macro' ? current : undefined);
    if (macro && !macro.valid) this.invalidate();
    if (macro && current?.kind === 'proof') current.plain = false;
    return macro;
  }

  private takeLife(life: Token, statement: ProofLine | MacroDefinition): void {
    const next = this.tokens[this.index]?.kind;
    const atEdge = statement.start === life.start || next === 'newline' || next === ']';
    if (statement.kind === 'macro') this.fail(life, 'macro', '`$t` belongs on a proof line, not in a macro.');
    else if (statement.life) this.fail(life, 'syntax', 'A line can have only one `$t`.');
    else if (!atEdge) this.fail(life, 'syntax', "`$t` goes before or after the line's whole expression.");
    else statement.life = life;
  }

  private takeCommand(token: Token, kind: 'numerals' | 'include'): void {
    this.level.statements.push({ kind, token, file: token.file, start: token.start, end: token.end });
    if (kind === 'include') return;
    if (this.level.quote) this.fail(token, 'macro', '`$n` is not allowed inside `[...]`.');
    else this.scope.setNumerals(itemAt(token.parts, 0), itemAt(token.parts, 1));
  }

  private startProofLine({ file, start, end }: Token): ProofLine {
    const line: ProofLine = {
      kind: 'proof',
      file,
      start,
      end,
      expression: undefined,
      extras: [],
      valid: true,
      life: undefined,
      plain: true,
    };
    return (this.level.current = line);
  }

  private startMacro(token: Token): void {
    const { file, start, end } = token;
    const name = itemAt(token.parts, 0);
    const { arity } = this.scope.arityOf(name);
    this.level.current = {
      kind: 'macro',
      file,
      start,
      end,
      expression: undefined,
      extras: [],
      valid: true,
      name,
      arity,
    };
    if (token.faulty) this.garble();
    if (this.level.quote) this.fail(token, 'macro', 'A macro cannot be defined inside `[...]`.');
  }

  private endStatement(ender: Token): void {
    const { level } = this;
    const statement = level.current;
    if (!statement) return;
    this.closeLooseExpressions();
    if (ender.kind === ';') statement.end = ender.end;
    if (!statement.expression && !this.garbled)
      this.fail(statement, 'syntax', 'An expression is missing here.');
    if (statement.kind === 'macro') this.scope.define(statement);
    level.statements.push(statement);
    level.current = undefined;
    if (level === this.top) this.garbled = false;
  }

  private startQuote(bracket: Token): void {
    if (this.top.current?.kind === 'proof') this.top.current.plain = false;
    const quote = { ...this.node('quote', bracket), statements: [] };
    this.deepen(bracket);
    this.outerLevels.push(this.level);
    this.level = newLevel(quote);
  }

  private endQuote(bracket: Token): void {
    this.endStatement(bracket);
    const { quote } = this.level;
    this.level = this.outerLevels.pop() ?? this.top;
    if (!quote) return;
    this.nesting--;
    quote.end = bracket.end;
    if (this.level.current) this.level.current.end = bracket.end;
    this.deliver(quote);
  }

  private endOperand(ender: Token): void {
    this.closeLooseExpressions();
    const parens = this.level.pending.at(-1);
    if (!parens) return;
    const { expression } = parens;
    if (expression.operands.length < parens.room && !this.garbled) {
      this.fail(ender, 'syntax', `An expression is missing before this \`${ender.kind}\`.`);
    }
    parens.room = expression.operands.length + 1;
    if (ender.kind === ',') return;
    expression.end = ender.end;
    this.deliver(this.close(parens));
  }

  /** Ends the expressions that have no `)` to end them. */
  private closeLooseExpressions(): void {
    for (let loose; (loose = this.level.pending.at(-1)) && loose.style !== 'parens';) {
      const { head, operands } = loose.expression;
      if (!this.garbled && loose.style === 'bare') {
        this.report(wrongArity(head, this.scope.arityOf(head), operands.length));
      } else if (!this.garbled && operands.length === 0) {
        this.report(errorAt(loose.expression, 'arity', '`+` needs at least one operand after its name.'));
      }
      this.deliver(this.close(loose));
    }
  }

  /** Hands a complete expression to whatever waits for it, which may complete that in turn. */
  private deliver(expression: Expression): void {
    for (let parent; (parent = this.level.pending.at(-1)); expression = this.close(parent)) {
      const { operands } = parent.expression;
      const count = operands.length;
      if (count >= parent.room) {
        this.takeExtra(expression, itemAt(operands, count - 1));
        return;
      }
      addOperand(parent.expression, expression);
      if (parent.style !== 'bare' || count + 1 < parent.room) return;
    }
    const { current } = this.level;
    if (current?.expression) this.takeExtra(expression, current.expression);
    else if (current) current.expression = expression;
  }

  private takeExtra(extra: Expression, complete: Expression): void {
    this.level.current?.extras.push(extra);
    if (this.garbled) return;
    const named = complete.kind === 'name' || complete.kind === 'macro';
    this.report(leftOver(extra, complete, named ? this.scope.arityOf(complete.head) : undefined));
    this.garbled = true;
  }

  private open(expression: Expression, style: Pending['style'], room: number): void {
    this.deepen(expression.head);
    this.level.pending.push({ expression, style, room });
  }

  private close(pending: Pending): Expression {
    this.nesting--;
    this.level.pending.pop();
    return pending.expression;
  }

  private deepen(at: Token): void {
    if (++this.nesting === LIMITS.nesting + 1 && !this.garbled)
      this.fail(at, 'limit', LIMIT_MESSAGES.nesting);
  }

  private node(kind: ExpressionKind, head: Token, open?: Token, macro?: MacroDefinition): Expression {
    const { file, start, end } = head;
    const { numerals } = this.scope;
    return {
      kind,
      file,
      start,
      end,
      head,
      open,
      operands: NO_OPERANDS,
      numerals,
      macro,
      statements: undefined,
    };
  }

  private fail(span: Span, code: DiagnosticCode, message: string): void {
    this.report(errorAt(span, code, message));
    this.garbled = true;
  }

  private garble(): void {
    this.invalidate();
    this.garbled = true;
  }

  private report(diagnostic: Diagnostic): void {
    addError(this.diagnostics, diagnostic);
    this.invalidate();
  }

  private invalidate(): void {
    if (this.top.current) this.top.current.valid = false;
  }
}

function newLevel(quote: Expression | undefined): Level {
  return { statements: quote?.statements ?? [], quote, pending: [], current: undefined };
}

/** One array for every expression without operands. `addOperand` replaces it, and never adds to it. */
const NO_OPERANDS: Expression[] = [];

// A first `push` reserves room for 17 items. On every expression, that would be a third of a parse's memory.
function addOperand(parent: Expression, operand: Expression): void {
  const first = parent.operands[0];
  if (!first) parent.operands = [operand];
  else if (parent.operands.length === 1) parent.operands = [first, operand];
  else parent.operands.push(operand);
  parent.end = operand.end;
}

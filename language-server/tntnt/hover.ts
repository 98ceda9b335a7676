// Hovers for TNTNT.
import { type Span, textOf, touches } from '../../languages/common/source';
import { quoted, shorten } from '../../languages/common/wording';
import {
  expressionAt,
  type PlacedStatement,
  statementAt,
  type TntntDocument,
} from '../../languages/tntnt/program-index';
import { expandedFormOf } from '../../languages/tntnt/rewrite/expansion';
import type { Token } from '../../languages/tntnt/syntax/tokens';
import type { Expression } from '../../languages/tntnt/syntax/tree';
import type { Hover, Prose } from '../language';
import type { LiveCheck } from './live-check';
import { showForm } from './show-form';
import { verdictOf } from './verdicts';
import { describeName, DOLLAR_WORDS } from './words';

/** What is under the cursor, then its line written out, then what the check found. */
export function hover(
  document: TntntDocument,
  check: LiveCheck | undefined,
  offset: number,
): Hover | undefined {
  // A `]` belongs to the statement around it, not to the one that it ends.
  const placed = statementAt(document, offset + Number(document.file.text[offset] === ']'));
  if (!placed || !touches(placed.statement, offset)) return undefined;
  const { statement, top } = placed;
  const part = partAt(document, placed, offset);
  const whole = 'expression' in statement && statement.expression;
  const form = whole ? expandedFormOf(document.index, placed, whole) : undefined;
  const prose = [
    ...(part?.prose ?? []),
    ...(form ? [{ code: showForm(form) }] : []),
    ...(check && top === statement && top.kind === 'proof' && top.valid ? verdictOf(top, check) : []),
  ];
  return prose.length > 0 ? { span: part?.span ?? statement, prose } : undefined;
}

function partAt(document: TntntDocument, placed: PlacedStatement, offset: number): Hover | undefined {
  const { statement } = placed;
  const expression = expressionAt(placed, offset);
  if (expression) {
    const span = expression.kind === 'quote' ? expression : { ...expression, end: expression.head.end };
    return { span, prose: ofExpression(document, placed, expression) };
  }
  if (statement.kind === 'macro') {
    const { name } = statement;
    if (touches(name, offset)) return { span: name, prose: ofName(document, name) };
    return offset < name.start ? ofWord({ ...statement, end: name.start }, '$m') : undefined;
  }
  const token = statement.kind === 'proof' ? statement.life : statement.token;
  if (!token || !touches(token, offset)) return undefined;
  const name = token.kind === 'numerals' && token.parts.find((each) => touches(each, offset));
  return name ? { span: name, prose: ofName(document, name) } : ofWord(token, token.text);
}

function ofExpression(document: TntntDocument, placed: PlacedStatement, expression: Expression): Prose {
  const { kind, head, numerals } = expression;
  if (kind === 'quote') {
    const form = expandedFormOf(document.index, placed, expression);
    return [`The Gödel number of the program between the brackets${form ? `: ${showForm(form)}` : '.'}`];
  }
  if (kind === 'numeral' && numerals)
    return [
      `A numeral: ${quoted(head.text)} times ${quoted(numerals.successor)} around ${quoted(numerals.zero)}.`,
    ];
  if (head.kind !== 'name') return ofWord(head, head.text)?.prose ?? [];
  const nesting =
    kind === 'repeat' ? ['`+` nests its operands to the right: `+And a b c` is `And(a,And(b,c))`.'] : [];
  return [...ofName(document, head), ...nesting];
}

function ofName({ index, file }: TntntDocument, { text }: Token): Prose {
  const { arities, macros } = index.program.vocabulary;
  const [arity, macro] = [arities.get(text), macros.get(text)];
  return [
    ...(arity ? [describeName(text, arity, file)] : []),
    ...(macro ? [{ code: shorten(textOf(macro), 500) }] : []),
  ];
}

function ofWord(span: Span, word: string): Hover | undefined {
  const known = DOLLAR_WORDS.find((each) => each.word === word);
  return known && { span, prose: [`\`${known.usage}\`: ${known.meaning}.`] };
}

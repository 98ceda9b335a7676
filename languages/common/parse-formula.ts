// Parses watch expressions to a small tree. Only its forms exist, so a user's text is never run as JavaScript.

import jsep from 'jsep';
import { messageOf, UserError } from './errors';
import { codePointOf, type Formula, type Value } from './formula';
import { quoted } from './wording';

/** Keeps the recursion of parsing and evaluating far from the end of the call stack. */
const MAX_LENGTH = 1000;

export function parseFormula(text: string): Formula {
  if (text.trim() === '') throw new UserError('The expression is empty.');
  if (text.length > MAX_LENGTH) throw new UserError('An expression can be at most 1,000 characters long.');
  let tree: jsep.Expression;
  try {
    tree = jsep(withDecimalNumbers(text));
  } catch (error) {
    throw new UserError(`${quoted(text)} is not an expression: ${messageOf(error)}.`);
  }
  return convert(tree, text);
}

// jsep reads only decimal numbers. Quoted text is matched first so that it stays as it is.
function withDecimalNumbers(text: string): string {
  return text.replace(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\b(0x[\da-f]+|0b[01]+)\b/gi, (match, number) =>
    number === undefined ? match : decimalOf(match),
  );
}

/** By way of a double, as all arithmetic here is: `BigInt` throws on a long enough literal in Firefox. */
function decimalOf(literal: string): string {
  return Number.isFinite(Number(literal)) ? String(Number(literal)) : '1e999';
}

function convert(tree: jsep.Expression, text: string): Formula {
  const node = tree as jsep.CoreExpression;
  const part = (child: jsep.Expression): Formula => convert(child, text);
  switch (node.type) {
    case 'Literal':
      return { kind: 'literal', value: literalValue(node) };
    case 'Identifier':
      return { kind: 'name', name: node.name };
    case 'MemberExpression':
      if (node.computed)
        return { kind: 'index', name: nameOf(node.object, text), index: part(node.property) };
      return { kind: 'name', name: nameOf(node, text) };
    case 'CallExpression': {
      const name = nameOf(node.callee, text);
      const [argument, extra] = node.arguments as jsep.CoreExpression[];
      if (argument?.type === 'Literal' && typeof argument.value === 'string' && !extra) {
        return { kind: 'call', name, text: unescaped(argument.raw.slice(1, -1), asJsepReadsIt) };
      }
      throw new UserError(
        `${quoted(name)} is not a function that takes this. A function takes one quoted text.`,
      );
    }
    case 'UnaryExpression':
      return { kind: 'unary', operator: node.operator, operand: part(node.argument) };
    case 'BinaryExpression':
      return { kind: 'binary', operator: node.operator, left: part(node.left), right: part(node.right) };
    case 'ConditionalExpression':
      return { kind: 'choice', test: part(node.test), yes: part(node.consequent), no: part(node.alternate) };
    default:
      throw notOneExpression(text);
  }
}

function literalValue({ value, raw }: jsep.Literal): Value {
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  if (typeof value !== 'string') throw new UserError(`${quoted(raw)} has no meaning in a watch.`);
  const text = unescaped(raw.slice(1, -1));
  return raw.startsWith("'") ? (codePointOf(text) ?? text) : text;
}

const ESCAPES: Partial<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  0: '\0',
  '\\': '\\',
  "'": "'",
  '"': '"',
};

/** Decodes every escape that the debugger itself prints, and leaves any other to `other`. */
function unescaped(written: string, other: (escape: string) => string = noEscape): string {
  return written.replace(
    /\\(u\{[\da-fA-F]{1,6}\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|[^])/g,
    (escape, body: string) => {
      const codePoint = parseInt(body.replace(/^.\{?/, ''), 16);
      return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : (ESCAPES[body] ?? other(escape));
    },
  );
}

function noEscape(escape: string): never {
  throw new UserError(`${quoted(escape)} is no escape. There are \\n, \\r, \\t, \\0 and \\u{…}.`);
}

/** A function's argument accepts any escape, such as `\q`, because stored conditions may hold one. */
function asJsepReadsIt(escape: string): string {
  return String((jsep(`"${escape}"`) as jsep.Literal).value);
}

function nameOf(tree: jsep.Expression, text: string): string {
  const node = tree as jsep.CoreExpression;
  if (node.type === 'Identifier') return node.name;
  if (node.type !== 'MemberExpression' || node.computed) throw notOneExpression(text);
  return `${nameOf(node.object, text)}.${nameOf(node.property, text)}`;
}

function notOneExpression(text: string): UserError {
  return new UserError(`${quoted(text)} is not one expression of names, numbers and operators.`);
}

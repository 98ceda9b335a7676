// The fields that a case file may hold, as validation rules. `syntaxes/cases.schema.json` lists the same for editors.
import type { Node } from 'jsonc-parser';
import { quoted } from '../common/wording';
import type { LanguageId } from '../language';
import { DIALECTS } from '../ntfj/program';
import { isStackValue } from '../ntfj/values';
import { ENDS } from './case';
import { fieldsOf, type JsonProblem } from './json';

/** Checks all but the cases themselves. */
export function checkRoot(root: Node): JsonProblem[] {
  if (root.type !== 'object') return [{ at: root, message: 'The file must hold `{ "cases": [ … ] }`.' }];
  const problems = objectOf({ $schema: text, cases: listOf('a list of cases', () => []) })(root, 'the file');
  const isEmpty = fieldsOf(root).every(({ name }) => name === '$schema');
  return isEmpty ? [{ at: root, message: 'The file has no `cases`.' }] : problems;
}

export function checkCase(node: Node, language: LanguageId | undefined): JsonProblem[] {
  return CASE_RULES[language ?? 'either'](node, 'a case');
}

/** `subject` names the value in a message. */
type Rule = (node: Node, subject: string) => JsonProblem[];

const text = plain('text in double quotes', (value) => typeof value === 'string');
const count = plain('a whole number from 0 up', (value) => Number.isInteger(value) && Number(value) >= 0);
const integer = plain('a signed 32-bit integer', isStackValue);
const integers = listOf('a list of integers', integer);
const textOrIntegers: Rule = (node, subject) =>
  node.type === 'string' ? [] : listOf('text, or a list of integers', integer)(node, subject);

const error = objectOf({
  ...{ file: text, line: count, column: count, endLine: count, endColumn: count },
  ...{ severity: text, code: text, message: text },
});
const OF_NTFJ = { stack: integers };
const OF_TNTNT = { loop: count, theorems: listOf('a list of theorems', text) };

const CASE_RULES: Record<LanguageId | 'either', Rule> = {
  ntfj: caseRule(textOrIntegers, OF_NTFJ),
  tntnt: caseRule(text, OF_TNTNT),
  either: caseRule(textOrIntegers, { ...OF_NTFJ, ...OF_TNTNT }),
};

function caseRule(input: Rule, ofLanguage: Record<string, Rule>): Rule {
  const errors = listOf('a list of errors', error);
  const results = { end: oneOf(ENDS), steps: count, output: text, ...ofLanguage, errors };
  const expect: Rule = (node, subject) => [...objectOf(results)(node, subject), ...besideErrors(node)];
  return objectOf({ name: text, input, dialect: oneOf(DIALECTS), maxSteps: count, expect }, (name) =>
    Object.hasOwn(results, name) ? 'It belongs inside `expect`.' : undefined,
  );
}

function besideErrors(expect: Node): JsonProblem[] {
  const fields = fieldsOf(expect);
  const errors = fields.find(({ name, value }) => name === 'errors' && value.children?.length);
  if (!errors || fields.length === 1) return [];
  return [
    { at: errors.key, message: 'A program with errors does not run, so `errors` stands alone in `expect`.' },
  ];
}

function objectOf(rules: Record<string, Rule>, adviceFor?: (name: string) => string | undefined): Rule {
  const known = `Its fields are ${Object.keys(rules).map(quoted).join(', ')}.`;
  return (node, subject) => {
    if (node.type !== 'object') return mustBe(node, subject, 'an object, between `{` and `}`');
    const seen = new Set<string>();
    return fieldsOf(node).flatMap(({ name, key, value }) => {
      const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
      if (!rule)
        return [
          { at: key, message: `${quoted(name)} is no field of ${subject}. ${adviceFor?.(name) ?? known}` },
        ];
      if (seen.has(name)) return [{ at: key, message: `${quoted(name)} is given twice.` }];
      seen.add(name);
      return rule(value, quoted(name));
    });
  };
}

function listOf(description: string, item: Rule): Rule {
  return (node, subject) =>
    node.type === 'array'
      ? (node.children ?? []).flatMap((child) => item(child, `each item of ${subject}`))
      : mustBe(node, subject, description);
}

function oneOf(choices: readonly unknown[]): Rule {
  return plain(`one of ${choices.map((choice) => JSON.stringify(choice)).join(', ')}`, (value) =>
    choices.includes(value),
  );
}

function plain(description: string, accepts: (value: unknown) => boolean): Rule {
  return (node, subject) => (accepts(node.value) ? [] : mustBe(node, subject, description));
}

function mustBe(at: Node, subject: string, description: string): JsonProblem[] {
  return [{ at, message: `${subject.charAt(0).toUpperCase()}${subject.slice(1)} must be ${description}.` }];
}

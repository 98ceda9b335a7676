// Follows docs/tutorial.md step by step. What is typed, and what should come of it, are both read from the page.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { parseCases } from '../languages/cases/read';
import { SourceFile } from '../languages/common/source';
import { ROOT } from './support/files';
import { openNtfj, openTntnt } from './support/lsp-fixture';
import { Typist } from './view/typist';

const page = readFileSync(path.join(ROOT, 'docs', 'tutorial.md'), 'utf8');

const blocksIn = (language: string) =>
  [...page.matchAll(/^```(\w+)\n([^]*?)^```$/gm)]
    .filter(([, each]) => each === language)
    .map(([, , text]) => text);

/** What stands for each `…` of the phrase, in the one place where the page says it. */
function said(phrase: string) {
  const pattern = phrase
    .replace(/[.*+?^$()[\]{}|\\]/g, '\\$&')
    .replaceAll(' ', '\\s+')
    .replaceAll('…', '([^`]+?)');
  const found = [...page.matchAll(new RegExp(pattern, 'g'))];
  expect(found, `The tutorial says "${phrase}"`).toHaveLength(1);
  return found[0].slice(1);
}

const textOf = (typist: Typist) => typist.texts[typist.path];
const outputOf = async (typist: Typist) => (await typist.seen()).output;

async function explainRow(typist: Typist, index: number) {
  await typist.settle();
  const { rows } = await typist.run.ask('tarpit/picture', { start: 0, count: 100 });
  return typist.run.ask('tarpit/proof', rows.at(index).address);
}

/** Types at the offset, and then links the jumps as the editor does. */
function typeAndLink(typist: Typist, offset: number, text: string) {
  typist.moveTo(offset);
  typist.type(text);
  const document = openNtfj(textOf(typist));
  typist.texts[typist.path] = document.edited(document.link().edits);
  typist.run.edited();
}

test('write an NTFJ program, and find its bug', async () => {
  const [prompt, loop, mask, ...unused] = blocksIn('ntfj');
  expect(unused).toEqual([]);
  const [name] = said('Create `…`, and [the view]');
  const typist = new Typist('ntfj', { [`/${name}`]: '' });
  const expectCase = (state: string) =>
    expect.poll(() => typist.status.cases.map((each) => each.state), { timeout: 60_000 }).toEqual([state]);

  typeAndLink(typist, 0, prompt);
  expect([await outputOf(typist)]).toEqual(said('Words are comments. The output is `…`'));
  const [command, value] = said('put the cursor after `…`, and the stack holds `…`');
  typist.moveTo(prompt.indexOf(command) + 1);
  expect((await typist.seen()).rows).toEqual([value]);

  [typist.input] = said("Type `…` into the view's **Input**");
  typeAndLink(typist, prompt.length, loop);
  const [jump, echo] = said('rewrites it as `…`. The output is now `…`');
  expect(textOf(typist).split(/\s+/)).toContain(jump);
  expect(await outputOf(typist)).toBe(echo);

  expect(said('Create `…` with one [case]')).toEqual([`${name}.cases.json`]);
  typist.cases = [...parseCases(new SourceFile('cases.json', blocksIn('json')[0])).cases];
  typist.run.refresh();
  said('marks the case ✗');
  await expectCase('failed');

  const [below] = said('add this line above `…`');
  typeAndLink(typist, textOf(typist).lastIndexOf('\n', textOf(typist).indexOf(below)) + 1, mask);
  const [wrong] = said('The case still fails, and the output is `…`');
  expect(await outputOf(typist)).toBe(wrong);
  await expect.poll(() => typist.status.cases[0].reason, { timeout: 60_000 }).toContain(wrong[1]);

  await typist.run.showCase(0);
  const { theorem, premises } = await explainRow(typist, 0);
  expect([textOf(typist)[typist.cursor.offset - 1]]).toEqual(said('the cursor to the `…` that ran last'));
  expect(
    [
      parseInt(theorem.text),
      theorem.justification.split(' ')[0],
      ...premises.map(({ text }) => parseInt(text)),
    ].map(String),
  ).toEqual(said('`…` came from `…` of `…` and `…`'));

  const [fix, right] = said('type `…` at the cursor. The output becomes `…`, and the case shows ✓');
  typeAndLink(typist, typist.cursor.offset, fix);
  expect(await outputOf(typist)).toBe(right);
  await expectCase('passed');
  typist.run.setAwake(false);
});

test('prove something in TNTNT', async () => {
  const [attempt, proof, ...unused] = blocksIn('tntnt');
  expect(unused).toEqual([]);
  const [name, input] = said('Create `…`, and give it the input `…`');
  const verdictsOf = (document) => document.hints(document.whole).map(({ label }) => label.trim());

  const before = openTntnt(`${attempt.trimEnd()}‸\n`, { input });
  expect(verdictsOf(before).slice(-1)).toEqual(said("the last line's verdict is `…`"));
  const [title] = said('choose **…**');
  expect(before.titles()).toContain(title);
  expect(before.after(title)).toBe(proof);
  expect(verdictsOf(openTntnt(proof, { input })).slice(1)).toEqual(
    said('and gets `…`. The last is modus ponens, and gets `…`'),
  );

  const typist = new Typist('tntnt', { [`/${name}`]: proof }, { input });
  typist.moveTo(proof.length - 1);
  const [, rule, conclusion] = proof.split('\n');
  const { theorem, premises } = await explainRow(typist, -1);
  expect([theorem, ...premises].map(({ text }) => text)).toEqual([conclusion, rule, input]);
  expect(await outputOf(typist)).toBe(`${said('The output is `…`: a proof')[0]}\n`);
  typist.run.setAwake(false);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TextDiff } from '../../debugger/places/text-diff';

/** `|` marks the character after it, in both texts. */
function expectFollows(before: string, after: string) {
  const diff = new TextDiff(before.replace('|', ''), after.replace('|', ''));
  expect(diff.follow(before.indexOf('|'))).toMatchObject({ start: after.indexOf('|'), isKept: true });
}

test.each([
  ['a word is typed before one that starts alike', '# |~*', '# ~$ |~*'],
  ['a line is added before one that starts alike', '#\n|#*\n#', '#\n#$\n|#*\n#'],
  ['operands on both sides are rewritten', '~#~@^ ##|* ~~#@^', '#~#~@^ ##|* #~@^'],
  ['very much is pasted just before it', '# |* ~', `# ${': $ '.repeat(2000)}|* ~`],
  ['only the spaces move', '~# |~ #', '~ #\n|~#'],
  ['the comments tell equal commands apart', '# a\n|# b\n# c', '|# b\n# c\n# d'],
])('a character is followed when %s', (_, before, after) => {
  expectFollows(before, after);
});

test('a deleted character gives the gap that it left', () => {
  expect(new TextDiff('# $ *', '# *').follow(2)).toEqual({ start: 1, end: 2, isKept: false });
});

test('a word is followed through edits that are too many, and a text that is too long, for one diff', () => {
  const sizes = fc.constantFrom(50, 400, 3000, 30_000);
  fc.assert(
    fc.property(
      sizes,
      fc.constantFrom(13, 500),
      fc.constantFrom(' ', '\n'),
      fc.nat(),
      (size, every, space, pick) => {
        const words = Array.from({ length: size }, (_, index) => `#${index.toString(36)}~*`);
        const marked = words.map((word, index) => (index === pick % size ? `|${word}` : word));
        const edited = marked.map((word, index) => (index % every === 0 ? `$$${space}${word}` : word));
        // A copy of the middle, where the diff looks for an anchor, is pasted at the top.
        const pasted = edited
          .slice(0.48 * size, 0.52 * size)
          .join(space)
          .replace('|', '');
        expectFollows(marked.join(space), [pasted, ...edited].join(space));
      },
    ),
    { numRuns: fc.readConfigureGlobal().numRuns / 5 },
  );
});

test('a long text that repeats itself is followed through edits at both its ends', () => {
  const half = '#$'.repeat(100_000);
  expectFollows(`${half}|#$${half}`, `~*${half}|#$${half}*`);
});

test('two long texts with nothing in common give up', () => {
  expect(new TextDiff('#$'.repeat(200_000), '~*'.repeat(200_000)).follow(1000).isKept).toBe(false);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LIMITS } from '../../languages/common/limits';
import { walkIncludes } from '../../languages/common/include-walk';
import { SourceFile } from '../../languages/common/source';
import { GatheredFiles } from '../../languages/gather';
import { parseTntnt } from '../../languages/tntnt/program';
import { memoryFiles } from '../support/files';

async function gather(texts: Record<string, string>, language = 'tntnt') {
  const { read, resolve } = memoryFiles(texts);
  const reads: string[] = [];
  const files = new GatheredFiles({
    resolve,
    read: async (path, most) => (reads.push(path), read(path, most)),
  });
  await files.addProgram(language, 'f0');
  return { ...files, reads };
}

/** For each file, those that it includes. The last number names a file that is missing. */
const graphs = fc.array(fc.array(fc.nat(4), { maxLength: 3 }), { minLength: 4, maxLength: 4 });

test('gathering reads the files that the parser asks for, once each and in its order', () =>
  fc.assert(
    fc.asyncProperty(graphs, async (graph) => {
      const texts = Object.fromEntries(
        graph.map((includes, at) => [
          `f${at}`,
          `${includes.map((each) => `$i:f${each};\n`).join('')}L${at} // $i:no;`,
        ]),
      );
      const asked = new Set(['f0']);
      const access = memoryFiles(texts);
      parseTntnt(new SourceFile('f0', texts.f0), {
        ...access,
        read: (path) => (asked.add(path), access.read(path, 0)),
      });
      const { reads, buffers, unreadable } = await gather(texts);
      expect(reads).toEqual([...asked]);
      expect([...buffers]).toEqual(reads.filter((path) => path in texts).map((path) => [path, texts[path]]));
      expect([...unreadable.keys()]).toEqual(asked.has('f4') ? ['f4'] : []);
    }),
  ));

test('a language without includes has only its own file gathered', async () => {
  expect((await gather({ f0: '$i:f1;', f1: '' }, 'ntfj')).reads).toEqual(['f0']);
});

test('the walk enters what a recursive splice does, up to the last byte of the limit', () => {
  const quarter = LIMITS.programBytes / 4;
  const sizes = fc.array(
    fc.constantFrom(1, quarter - 1, quarter, quarter, quarter, quarter + 1, 2 * quarter),
    { minLength: 4, maxLength: 4 },
  );
  fc.assert(
    fc.property(graphs, sizes, (graph, bytes) => {
      const files = graph.map((includes, name) => ({ name, includes, bytes: bytes[name] }));
      const expected: string[] = [];
      let total = files[0].bytes;
      const splice = (chain: number[]) => {
        expected.push(`enter ${chain.at(-1)}`);
        for (const name of graph[chain.at(-1)]) {
          if (total > LIMITS.programBytes || !files[name]) continue;
          if (chain.includes(name)) expected.push(`cycle ${[...chain, name]}`);
          else if ((total += bytes[name]) > LIMITS.programBytes) expected.push(`limit ${name}`);
          else splice([...chain, name]);
        }
        expected.push(`leave ${chain.at(-1)}`);
      };
      splice([0]);

      const found: string[] = [];
      const walk = walkIncludes(files[0], {
        entered: ({ name }) => found.push(`enter ${name}`),
        left: ({ name }) => found.push(`leave ${name}`),
        foundCycle: (_, chain) => found.push(`cycle ${chain.map(({ name }) => name)}`),
        passedLimit: (name) => found.push(`limit ${name}`),
      });
      for (let step = walk.next(); !step.done;) step = walk.next(files[step.value]);
      expect(found).toEqual(expected);
    }),
  );
});

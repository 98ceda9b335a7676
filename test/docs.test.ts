// Holds the manual to the product: its examples run, and its links, paths, settings and codes exist.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { isPassedOver } from '../languages/cases/case';
import manifest from '../package.json';
import { tarpit } from './support/command';
import { ntfj } from './support/debugger';
import { folderWith, ROOT } from './support/files';

const names = [
  'README.md',
  ...readdirSync(path.join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (name: string) => readFileSync(path.resolve(ROOT, name), 'utf8');
const blocks = names.flatMap((page) =>
  [...read(page).matchAll(/^```(\w+)(?: file=(\S+))?\n([^]*?)^```$/gm)].map(([, language, file, text]) => ({
    page,
    language,
    file,
    text,
  })),
);
const blocksIn = (...languages: string[]) => blocks.filter(({ language }) => languages.includes(language));

describe('the examples in the docs', () => {
  test.each(blocksIn('console'))('$page: $text', ({ page, text }) => {
    const files = blocks.filter((block) => block.page === page && block.file);
    const at = folderWith(Object.fromEntries(files.map(({ file, text }) => [file, text])));
    const [, line, expected] = /^\$ tarpit (.*)\n([^]*)/.exec(text);
    const args = [...line.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
    const { stdout, stderr } = tarpit(args, { cwd: at() });
    expect((stdout + stderr).trimEnd()).toBe(expected.trimEnd());
  });

  // tutorial.test.ts runs the tutorial's.
  const programs = blocksIn('ntfj', 'tntnt').filter(({ page }) => page !== 'docs/tutorial.md');
  test.each(programs)('$page: a command uses the program $file', ({ page, file }) => {
    expect(blocksIn('console').some((block) => block.page === page && block.text.includes(` ${file}`))).toBe(
      true,
    );
  });

  test.each(blocksIn('json').filter(({ text }) => text.includes('"program"')))(
    '$page: the launch runs to its end',
    async ({ text }) => {
      const launch = JSON.parse(text.replace('${workspaceFolder}', JSON.stringify(ROOT).slice(1, -1)));
      const session = await ntfj('', { launch: { cwd: ROOT, ...launch, stopOnEntry: false } });
      expect(session.first).toMatch(launch.stopAtEnd ? /^end/ : 'exit 0');
    },
  );
});

test.each(names)('every link in %s leads to a file and a heading', (page) => {
  const broken = [...read(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)].filter(
    ([, target, anchor]) => {
      const file = path.join(ROOT, target ? path.join(path.dirname(page), target) : page);
      const slugOf = (heading: string) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .trim()
          .replaceAll(' ', '-');
      return (
        !existsSync(file) ||
        (anchor &&
          !read(file)
            .match(/^#+ .*/gm)
            .map(slugOf)
            .includes(anchor))
      );
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

/** The project's folders, from the root down. The docs name a path from any of them, as in `time/` for `debugger/time/`. */
function foldersUnder(folder: string): string[] {
  const inner = readdirSync(path.join(ROOT, folder), { withFileTypes: true }).filter(
    (entry) => entry.isDirectory() && !isPassedOver(entry.name),
  );
  return [folder, ...inner.flatMap(({ name }) => foldersUnder(path.join(folder, name)))];
}

test.each(names)('every path of the project that %s names exists', (page) => {
  const starts = foldersUnder('');
  const named = read(page).match(/(?<=[`\s"'(])(?:[\w-]+\/)+(?:[\w.-]*\w)?(?=[`\s"'),.])/g) ?? [];
  const exists = (each: string) => starts.some((start) => existsSync(path.join(ROOT, start, each)));
  // A path that starts at none of our folders is the user's, unless it is a source file or a folder of the architecture.
  const isOurs = (each: string) =>
    page === 'docs/architecture.md' || each.endsWith('.ts') || exists(each.split('/')[0]);
  const files = page === 'docs/architecture.md' ? (read(page).match(/(?<=`)[\w-]+\.ts(?=`)/g) ?? []) : [];
  const paths = [...named.filter((each) => /\/$|\.\w+$/.test(each)), ...files];
  expect(paths.filter((each) => isOurs(each) && !exists(each))).toEqual([]);
});

test('every setting and launch argument is in the docs', () => {
  const { configuration, debuggers } = manifest.contributes;
  const groups = [configuration, debuggers.map((each) => each.configurationAttributes.launch)].flat();
  const text = names.map(read).join('\n');
  expect(
    groups
      .flatMap(({ properties }) => Object.keys(properties))
      .filter((name) => !text.includes(`\`${name}\``)),
  ).toEqual([]);
});

test('the reference has each diagnostic code once, and no other', () => {
  const declarations = [
    /type DiagnosticCode =([^;]*)/.exec(read('languages/common/diagnostic.ts'))[1],
    /Diagnostic\['code'\](.*)/.exec(read('language-server/ntfj/diagnostics.ts'))[1],
    /\bcode: (.*)/.exec(read('language-server/tntnt/verdicts.ts'))[1],
  ];
  const rows = read('docs/reference.md').match(/^\|[^|]*(?=\| (?:error|warning|hint) )/gm);
  const codesIn = (texts: string[]) =>
    texts
      .join()
      .match(/(?<=['`])[a-z-]+(?=['`])/g)
      .sort();
  expect(codesIn(rows)).toEqual(codesIn(declarations));
});

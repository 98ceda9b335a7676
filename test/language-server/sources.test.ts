import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tntnt } from '../../language-server/tntnt/language';
import { Programs } from '../../language-server/workspace/programs';
import { FileError } from '../../languages/common/files';
import { SourceFile } from '../../languages/common/source';
import { parseTntnt } from '../../languages/tntnt/program';

const FOLDER = 'vfs://repo/work';
const at = (name: string) => `${FOLDER}/${name}`;
const FILES = ['main.tntnt', 'a.tntnt', 'b.tntnt', 'c.inc'].map(at);
const LINKS = ['one.link', 'two.link'].map(at);
const [MAIN] = FILES;
const CASES = `${MAIN}.cases.json`;

/** Files and links in one folder, and the server's picture of them. */
class Disk {
  readonly texts = new Map<string, string>();
  readonly links = new Map<string, string>();
  identify = (path: string) => this.links.get(path) ?? path;
  resolve = (_: string, written: string) => (written === '.' ? FOLDER : at(written));
  read = (path: string) => {
    const text = this.texts.get(this.identify(path));
    if (text === undefined) throw new FileError(path, 'there is no such file');
    return text;
  };

  async serve(buffer: string) {
    const files = {
      ...this,
      fromUri: (uri: string) => uri,
      toUri: (path: string) => path,
      beside: this.resolve,
      readBytes: async (path: string) => new TextEncoder().encode(this.read(path)),
      list: async () => [...this.texts.keys()].map((path) => ({ name: path.slice(FOLDER.length + 1) })),
    };
    const host = { files, clock: { now: () => 0 }, memoryIsLow: () => false };
    const programs = new Programs(
      host,
      (path) => (path.endsWith('.tntnt') ? tntnt : undefined),
      () => {},
    );
    programs.setFolders([FOLDER], true);
    programs.update(MAIN, 1, '', buffer);
    await programs.reader.scan();
    return programs;
  }
}

/** What the server says of the open file, in the respects that rest on other files. */
async function answersOf(programs: Programs) {
  await programs.reader.catchUp();
  const { program, features } = programs.documentInProgram(MAIN);
  while (program.analysis.work() === false);
  return {
    included: [...program.analysis.included].map(([identity, { text }]) => [identity, text]),
    codes: features.diagnostics().map(({ code }) => code),
    lens: features.lenses()[0].title,
  };
}

const texts = fc
  .tuple(fc.array(fc.constantFrom(...FILES.slice(1), ...LINKS, ...LINKS), { maxLength: 2 }), fc.nat(3))
  .map(
    ([includes, line]) =>
      `L${line}\n${includes.map((path) => `$i:${path.slice(FOLDER.length + 1)};\n`).join('')}`,
  );
const targets = fc.constantFrom(...FILES.slice(1));
const changes = fc.oneof(
  fc.record({ path: targets, text: fc.option(texts, { nil: undefined }) }),
  fc.record({ path: fc.constant(CASES), text: fc.nat(3).map((line) => `{"cases":[{"input":"L${line}"}]}`) }),
  fc.record({ path: fc.constantFrom(...LINKS), target: targets }),
  fc.record({ typed: texts }),
);

test('after any change of a file, a link or the buffer, the server says what a new one would', () =>
  fc.assert(
    fc.asyncProperty(
      fc.tuple(texts, texts, texts, texts),
      fc.tuple(targets, targets),
      fc.array(changes, { minLength: 4, maxLength: 8 }),
      async (firstTexts, firstTargets, script) => {
        const disk = new Disk();
        FILES.forEach((path, index) => disk.texts.set(path, firstTexts[index]));
        LINKS.forEach((path, index) => disk.links.set(path, firstTargets[index]));
        let [buffer] = firstTexts;
        const programs = await disk.serve(buffer);
        await answersOf(programs);
        for (const { path, text, target, typed } of script) {
          if (typed) programs.update(MAIN, 2, '', (buffer = typed));
          else if (target) disk.links.set(path, target);
          else if (text) disk.texts.set(path, text);
          else disk.texts.delete(path);
          if (path) programs.changedOnDisk(path);
          const answers = await answersOf(programs);
          expect(answers).toEqual(await answersOf(await disk.serve(buffer)));
          const { files } = parseTntnt(new SourceFile(MAIN, buffer), disk).program;
          expect(answers.included).toEqual(files.slice(1).map(({ identity, file }) => [identity, file.text]));
        }
      },
    ),
  ));

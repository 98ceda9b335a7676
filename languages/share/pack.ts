// Gathers a program's includes and cases for sharing, under names that say nothing of the machine that they came from.
//
// A file is named by the path that the `$i` commands spell from the program's folder, such as `../lib/a.tntnt`, so the
// texts stay as they are. Where that will not do, because the path is absolute or two files would get one name, the file
// is put beside the one that includes it and that `$i` command is rewritten.
import { getNodeValue } from 'jsonc-parser';
import { parseJson } from '../cases/json';
import { parseCases } from '../cases/read';
import { UserError } from '../common/errors';
import { type FileAccess, isAbsolute } from '../common/files';
import { LIMITS } from '../common/limits';
import { fileName, SourceFile } from '../common/source';
import { grouped } from '../common/wording';
import { INCLUDE_FINDERS } from '../gather';
import { type LanguageId, languageOf } from '../language';
import { SHARE_LIMITS, type SharedRun } from './shared-run';

export interface PackedFiles extends Pick<FileAccess, 'resolve' | 'identify'> {
  read(path: string, maxBytes: number): string | Promise<string>;
}

/** The program must have no errors, so that its includes exist and form no cycle. */
export async function packProgram(
  language: LanguageId,
  path: string,
  files: PackedFiles,
  ownName = fileName(path),
): Promise<Pick<SharedRun, 'name' | 'source' | 'files'>> {
  const findIncludes = INCLUDE_FINDERS[language] ?? ((): string[] => []);
  // The name must tell the language, also for standard input or an untitled buffer.
  const name = languageOf(ownName) === language ? ownName : `main.${language}`;
  const paths = new Map([[name, path]]);
  const texts = new Map<string, string>();
  // The loop also visits the entries that it adds.
  for (const [from, fromPath] of paths) {
    const file = new SourceFile(fromPath, await files.read(fromPath, LIMITS.programBytes));
    const rewrites = new Map<string, string>();
    for (const written of new Set(findIncludes(file))) {
      const target = files.resolve(fromPath, written);
      const isFree = (spelling: string): boolean =>
        files.identify(paths.get(nameBeside(from, spelling)) ?? target) === files.identify(target);
      let spelling = isAbsolute(written) ? fileName(written) : written;
      for (let copy = 2; !isFree(spelling); copy++) spelling = `${copy}-${fileName(written)}`;
      if (spelling !== written) rewrites.set(written, spelling);
      if (!paths.has(nameBeside(from, spelling))) paths.set(nameBeside(from, spelling), target);
    }
    if (paths.size - 1 > SHARE_LIMITS.files)
      throw new UserError(`A shared program can include at most ${grouped(SHARE_LIMITS.files)} files.`);
    texts.set(from, rewrites.size > 0 ? rewritten(file.text, rewrites, findIncludes) : file.text);
  }
  const source = texts.get(name) ?? '';
  texts.delete(name);
  return { name, source, files: texts.size > 0 ? Object.fromEntries(texts) : undefined };
}

/** The cases of a case file that have no error, as they are written. */
export function packCases(file: SourceFile): SharedRun['cases'] {
  const { cases } = parseCases(file);
  const { root } = parseJson(file.text);
  if (!root || cases.length === 0) return undefined;
  const written = (getNodeValue(root) as { cases: unknown[] }).cases;
  return cases.slice(0, SHARE_LIMITS.cases).map(({ index }) => written[index]);
}

/** The name that `written` leads to from the file `from`. It keeps each `..` that leaves the program's folder. */
export function nameBeside(from: string, written: string): string {
  const parts = from.split('/').slice(0, -1);
  for (const part of written.split(/[\\/]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}

function rewritten(
  text: string,
  rewrites: ReadonlyMap<string, string>,
  findIncludes: (file: SourceFile) => string[],
): string {
  return text.replace(/[^\r\n]+/g, (line) => {
    const [written = ''] = findIncludes(new SourceFile('', line));
    const spelling = rewrites.get(written);
    const at = line.indexOf(written, line.indexOf(':'));
    return spelling === undefined ? line : line.slice(0, at) + spelling + line.slice(at + written.length);
  });
}

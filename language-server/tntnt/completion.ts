import type { Span } from '../../languages/common/source';
import { statementAt, type TntntDocument } from '../../languages/tntnt/program-index';
import { isName, type Token } from '../../languages/tntnt/syntax/tokens';
import type { Completion, Surroundings } from '../language';
import { DOLLAR_WORDS, summarizeName } from './words';

export function complete(
  document: TntntDocument,
  offset: number,
  listFolder: Surroundings['listFolder'],
): Completion[] {
  const { file } = document;
  const before = file.text.slice(file.lineStart(file.positionAt(offset).line), offset);
  const path = /(?:^|\[)\s*\$i\s*:([^;]*)$/.exec(before)?.[1]?.trimStart();
  const code = before.replace(/\$i\s*:[^;]*;?/g, '');
  if (code.includes('//')) return [];
  if (path !== undefined) return paths(document, offset, path, listFolder);

  const characters = Array.from(before.slice(-MAX_WORD));
  const word = characters.slice(characters.findLastIndex((each) => !isName(each)) + 1).join('');
  const replaces = { file, start: offset - word.length, end: offset };
  const lead = before.slice(0, before.length - word.length);
  if (lead.endsWith('$'))
    return dollarWords(document, { ...replaces, start: replaces.start - 1 }, lead.trim() === '$');
  // `:`, `/` and `>` start a completion for the sake of paths and of NTFJ. A new macro's name is not one to choose, either.
  if (/[:/>]$/.test(before) || /\$m\s*:\s*$/.test(lead)) return [];
  return names(document, replaces, lead);
}

const MAX_WORD = 1000;

function paths(
  { index, file }: TntntDocument,
  offset: number,
  typed: string,
  list: Surroundings['listFolder'],
): Completion[] {
  const folder = typed.slice(0, Math.max(typed.lastIndexOf('/'), typed.lastIndexOf('\\')) + 1);
  const replaces = { file, start: offset - (typed.length - folder.length), end: offset };
  const own = index.files.identify(file.path);
  return list(index.files.resolve(file.path, folder || '.')).flatMap(
    ({ name, isFolder }): Completion | [] => {
      if (/^\.|[;\r\n]/.test(name)) return [];
      if (isFolder) return { label: `${name}/`, kind: 'folder', replaces };
      const suits =
        /\.tntnt$/i.test(name) && index.files.identify(index.files.resolve(file.path, folder + name)) !== own;
      return suits ? { label: name, kind: 'file', replaces } : [];
    },
  );
}

function dollarWords(document: TntntDocument, replaces: Span, startsLine: boolean): Completion[] {
  const inMacro = statementAt(document, replaces.start)?.top.kind === 'macro' && !startsLine;
  const allowed = startsLine ? 'mintca' : inMacro ? 'ca12' : 'tca';
  return DOLLAR_WORDS.filter(({ word }) => allowed.includes(word.charAt(1))).map(
    ({ word, meaning, snippet }) => {
      return { label: word, kind: 'keyword', detail: meaning, replaces, snippet };
    },
  );
}

function names(document: TntntDocument, replaces: Span, lead: string): Completion[] {
  const { index, file } = document;
  const { arities, macros } = index.program.vocabulary;
  const isTyped = (token: Token): boolean => token.file === file && token.start === replaces.start;
  const known = new Set(
    index.occurrences.filter(({ token }) => !isTyped(token)).map(({ token }) => token.text),
  );
  const afterPlus = lead.trimEnd().endsWith('+');
  const wantsOperands = !afterPlus && !/\$n\s*:/.test(lead) && file.text[replaces.end] !== '(';

  return [...arities].flatMap(([label, arity]): Completion | [] => {
    const macro = macros.get(label);
    const comesLater = macro?.file === file && macro.end > replaces.start;
    if (comesLater || (arity.place && !known.has(label)) || (afterPlus && arity.arity !== 2)) return [];
    const snippet =
      wantsOperands && arity.arity > 0 ? `${label}(${arity.arity === 1 ? '$1' : '$1,$2'})` : undefined;
    return { label, kind: macro ? 'macro' : 'name', detail: summarizeName(label, arity), replaces, snippet };
  });
}

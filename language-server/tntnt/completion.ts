// Completes names, `$` words and the paths of includes.
import type { SourceFile, Span } from '../../languages/common/source';
import { statementAt, type TntntDocument } from '../../languages/tntnt/program-index';
import { isName, NAME_PATTERN, type Token } from '../../languages/tntnt/syntax/tokens';
import type { Completion, AnalysisContext } from '../language';
import { DOLLAR_WORDS, summarizeName } from './words';

export function complete(document: TntntDocument, offset: number): Completion[] {
  const { file } = document;
  const before = codeBefore(file, offset);
  if (before === undefined) return [];
  const characters = Array.from(before.slice(-MAX_WORD));
  const word = characters.slice(characters.findLastIndex((each) => !isName(each)) + 1).join('');
  REST_OF_NAME.lastIndex = offset;
  const replaces = {
    file,
    start: offset - word.length,
    end: REST_OF_NAME.test(file.text) ? REST_OF_NAME.lastIndex : offset,
  };
  const lead = before.slice(0, before.length - word.length);
  if (word === '' && file.text[offset] === '$' && !/[:/>]$/.test(before))
    return complete(document, offset + 1);
  if (lead.endsWith('$'))
    return dollarWords(document, { ...replaces, start: replaces.start - 1 }, lead.trim() === '$');
  // `:`, `/` and `>` start a completion for the sake of paths and of NTFJ. A new macro's name is not one to choose, either.
  if (/[:/>]$/.test(before) || /\$m\s*:\s*$/.test(lead)) return [];
  return names(document, replaces, lead, replaces.end > offset);
}

/** Undefined unless the cursor is in the path of a `$i`. */
export function completePath(
  document: TntntDocument,
  offset: number,
  context: AnalysisContext,
): Promise<Completion[]> | undefined {
  const typed = /(?:^|\[)\s*\$i\s*:([^;]*)$/.exec(codeBefore(document.file, offset) ?? '')?.[1]?.trimStart();
  return typed === undefined ? undefined : paths(document, offset, typed, context);
}

const MAX_WORD = 1000;
const REST_OF_NAME = new RegExp(NAME_PATTERN, 'uy');

/** The line up to the cursor. Undefined in a comment. */
function codeBefore(file: SourceFile, offset: number): string | undefined {
  const before = file.text.slice(file.lineStart(file.positionAt(offset).line), offset);
  return before.replace(/\$i\s*:[^;]*;?/g, '').includes('//') ? undefined : before;
}

async function paths(
  { index, file }: TntntDocument,
  offset: number,
  typed: string,
  context: AnalysisContext,
): Promise<Completion[]> {
  const folder = typed.slice(0, Math.max(typed.lastIndexOf('/'), typed.lastIndexOf('\\')) + 1);
  // A file's name ends the path, and a folder's ends at its slash.
  const after = file.text.slice(offset, file.lineEnd(file.positionAt(offset).line));
  const rest = after.replace(/(?:;|\s\/\/|\](?!.*;)).*/, '').trimEnd();
  const replaces = { file, start: offset - (typed.length - folder.length), end: offset + rest.length };
  const upToSlash = { ...replaces, end: offset + (/^.*?[/\\]/.exec(rest)?.[0] ?? rest).length };
  const own = index.files.identify(file.path);
  const entries = await context.listFolder(index.files.resolve(file.path, folder || '.'));
  return entries.flatMap(({ name, isFolder }): Completion | [] => {
    if (/^\.|[;\r\n]/.test(name)) return [];
    if (isFolder) return { label: `${name}/`, kind: 'folder', replaces: upToSlash };
    const suits =
      /\.tntnt$/i.test(name) && index.files.identify(index.files.resolve(file.path, folder + name)) !== own;
    return suits ? { label: name, kind: 'file', replaces } : [];
  });
}

function dollarWords(document: TntntDocument, replaces: Span, startsLine: boolean): Completion[] {
  const inMacro = statementAt(document, replaces.start)?.top.kind === 'macro' && !startsLine;
  const allowed = startsLine ? 'mintca' : inMacro ? 'ca12' : 'tca';
  const goesOn = /^[:(]/.test(document.file.text.charAt(replaces.end));
  return DOLLAR_WORDS.filter(({ word }) => allowed.includes(word.charAt(1))).map(
    ({ word, meaning, snippet }) => {
      return {
        label: word,
        kind: 'keyword',
        detail: meaning,
        replaces,
        snippet: goesOn ? undefined : snippet,
      };
    },
  );
}

function names(document: TntntDocument, replaces: Span, lead: string, isInsideWord: boolean): Completion[] {
  const { index, file } = document;
  const { arities, macros } = index.program.vocabulary;
  const isTyped = (token: Token): boolean => token.file === file && token.start === replaces.start;
  const known = new Set(
    index.occurrences.filter(({ token }) => !isTyped(token)).map(({ token }) => token.text),
  );
  const afterPlus = lead.trimEnd().endsWith('+');
  // A word that goes on after the cursor was written before, and has its operands.
  const wantsOperands =
    !isInsideWord && !afterPlus && !/\$n\s*:/.test(lead) && file.text[replaces.end] !== '(';

  return [...arities].flatMap(([label, arity]): Completion | [] => {
    const macro = macros.get(label);
    const comesLater = macro?.file === file && macro.end > replaces.start;
    if (comesLater || (arity.place && !known.has(label)) || (afterPlus && arity.arity !== 2)) return [];
    const snippet =
      wantsOperands && arity.arity > 0 ? `${label}(${arity.arity === 1 ? '$1' : '$1,$2'})` : undefined;
    return { label, kind: macro ? 'macro' : 'name', detail: summarizeName(label, arity), replaces, snippet };
  });
}

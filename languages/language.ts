// The list of languages, and the tables by which shared code serves each.
//
// To add a language, add it to `LANGUAGE_IDS`. The compiler then points at every table that lacks it.
import { UserError } from './common/errors';
import { splitAtQuery } from './common/uris';
import type { NtfjMachine } from './ntfj/machine';
import type { TntntMachine } from './tntnt/machine';
import type { Vocabulary } from './tntnt/syntax/scope';

export const LANGUAGE_IDS = ['ntfj', 'tntnt'] as const;
export type LanguageId = (typeof LANGUAGE_IDS)[number];

interface RunParts {
  readonly ntfj: { readonly machine: NtfjMachine };
  readonly tntnt: { readonly machine: TntntMachine; readonly vocabulary: Vocabulary };
}

/** A loaded program: its machine, tagged with its language. */
export type Run<Id extends LanguageId = LanguageId> = {
  [Each in Id]: { readonly language: Each } & RunParts[Each];
}[Id];

/** One function for each language, which gets a run of that language. Call it with `dispatch`. */
export type RunTable<Result, Rest extends unknown[] = []> = {
  readonly [Id in LanguageId]: (run: Run<Id>, ...rest: Rest) => Result;
};

export function dispatch<Id extends LanguageId, Result, Rest extends unknown[]>(
  table: RunTable<Result, Rest>,
  run: Run<Id>,
  ...rest: Rest
): Result {
  return table[run.language](run, ...rest);
}

export function languageOf(path: string): LanguageId | undefined {
  const [named] = splitAtQuery(path);
  return LANGUAGE_IDS.find((id) => named.toLowerCase().endsWith(`.${id}`));
}

/** For a message: ".ntfj or .tntnt". */
export function listExtensions(languages: readonly LanguageId[] = LANGUAGE_IDS, suffix = ''): string {
  return languages.map((id) => `.${id}${suffix}`).join(' or ');
}

export function requireLanguage(path: string): LanguageId {
  const language = languageOf(path);
  if (!language)
    throw new UserError(`Cannot tell the language of ${path}: it must end in ${listExtensions()}.`);
  return language;
}

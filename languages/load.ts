// The way from a program's path and input to a machine, in any language.
import { type Diagnostic, limitOfFile } from './common/diagnostic';
import type { FileAccess } from './common/files';
import { LIMIT_MESSAGES } from './common/limits';
import { SourceFile } from './common/source';
import type { LanguageId } from './language';
import { NTFJ_LOADER } from './load-ntfj';
import { TNTNT_LOADER } from './load-tntnt';
import { type Loaded, type Loader, type LoadRequest, loadWith, readProgram } from './loader';

const LOADERS: Record<LanguageId, Loader> = { ntfj: NTFJ_LOADER, tntnt: TNTNT_LOADER };

/** Throws as `loadWith` does. */
export function load(request: LoadRequest, files: FileAccess): Loaded {
  return loadWith(LOADERS[request.language], request, files);
}

/** What is wrong with a file, which need not be one that can run. Throws as `load` does. */
export function diagnose(request: LoadRequest, files: FileAccess): readonly Diagnostic[] {
  const file = readProgram(request.path, files);
  if (!file) return [limitOfFile(new SourceFile(request.path, ''), LIMIT_MESSAGES.programBytes)];
  return LOADERS[request.language].diagnose(file, request, files);
}

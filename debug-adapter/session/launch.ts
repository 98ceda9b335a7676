// Loads the program and the input that a launch's arguments name.
import type { Debuggee } from '../../debugger/roles/debuggee';
import type { Launch } from '../../debugger/run/execution';
import { debuggeeOf } from '../../debugger/run/languages';
import type { Case } from '../../languages/cases/case';
import { dialectsOf } from '../../languages/cases/dialects';
import { firstCase } from '../../languages/cases/read';
import { type Diagnostic, formatDiagnostic, isError } from '../../languages/common/diagnostic';
import { UserError } from '../../languages/common/errors';
import type { FileAccess } from '../../languages/common/files';
import { fileName, SourceFile } from '../../languages/common/source';
import { isVirtual } from '../../languages/common/uris';
import { plural, visible } from '../../languages/common/wording';
import { LANGUAGE_IDS, languageOf, requireLanguage } from '../../languages/language';
import { load } from '../../languages/load';
import { type LoadRequest, readInputFile, TYPED_INPUT } from '../../languages/loader';
import { type Dialect, DIALECTS } from '../../languages/ntfj/program';
import type { LaunchArguments, ReloadArguments } from '../custom-protocol';
import type { AdapterPaths, AdapterHost } from '../protocol/host';
import { checkArguments } from './launch-arguments';
import { filesOf, notingReads, textsToReload, withinRoots } from './launch-files';

export class ProgramError extends UserError {
  constructor(
    readonly first: Diagnostic,
    readonly all: readonly Diagnostic[],
    mismatch = '',
  ) {
    const more = all.length > 1 ? ` (and ${plural(all.length - 1, 'other error')})` : '';
    super(visible(`${formatDiagnostic(first)}${more} ${mismatch}`.trimEnd()));
  }
}

/** What the arguments of a launch come to, before the program is read. */
export interface ResolvedLaunch {
  readonly args: LaunchArguments;
  readonly request: LoadRequest;
  readonly files: FileAccess;
  readonly usedCase: Case | undefined;
  /** Every path that has been read or tried so far. */
  readonly filesRead: ReadonlySet<string>;
}

export interface PreparedLaunch extends Launch, ResolvedLaunch {
  /** Those that suggest that the program is not what its author means. */
  readonly warnings: readonly Diagnostic[];
  /** Said when the launch's type is not the file's language. */
  readonly mismatch: string | undefined;
}

/** With no input at all, it takes the program's first case. Throws a `UserError` for a bad argument. */
export function resolveLaunch(args: LaunchArguments, host: AdapterHost): ResolvedLaunch {
  const { paths } = host;
  checkArguments(args);
  const path = pathOf(args.program, args, paths);
  const filesRead = new Set<string>();
  const all = filesOf(args, host);
  const files = notingReads(withinRoots(all, path, args, host), filesRead);
  const language = LANGUAGE_IDS.find((id) => id === args.type) ?? requireLanguage(path);
  const usedCase =
    (args.input ?? args.inputFile ?? undefined) === undefined ? firstCase(path, files) : undefined;
  const named = (wanted: unknown): Dialect | undefined => DIALECTS.find((name) => name === wanted);
  const fallback = named(args.defaultDialect);
  // An editor links the jumps in the dialect of the cases, so that is the one that it must run.
  const dialect =
    named(args.dialect ?? usedCase?.dialect) ?? (fallback && dialectsOf(path, files, { fallback })[0]);
  const input = inputOf(
    usedCase ? { ...args, input: usedCase.input } : args,
    notingReads(all, filesRead),
    paths,
  );
  return { args, request: { language, path, dialect, input }, files, usedCase, filesRead };
}

/** The same launch, with its input and dialect as they were, on other texts. */
export function resolveReload(
  launch: ResolvedLaunch,
  given: ReloadArguments,
  host: AdapterHost,
): ResolvedLaunch {
  const args = { ...launch.args, ...textsToReload(given, launch.args, host) };
  checkArguments(args);
  const { request, usedCase } = launch;
  const filesRead = new Set(launch.filesRead);
  const files = notingReads(withinRoots(filesOf(args, host), request.path, args, host), filesRead);
  return { args, request, files, usedCase, filesRead };
}

/** Reads the program as it is now. Throws a `ProgramError` if it has errors. */
export function prepareLaunch(resolved: ResolvedLaunch): PreparedLaunch {
  const { args, request, files, usedCase } = resolved;
  const { run, diagnostics } = load(request, files);
  const errors = diagnostics.filter(isError);
  const mismatch = describeMismatch(request);
  if (!run)
    throw errors[0]
      ? new ProgramError(errors[0], errors, mismatch)
      : new UserError('The program cannot run.');
  const live = args.live ?? false;
  const noDebug = !live && (args.noDebug ?? false);
  const expectedOutput = args.expectOutput ?? undefined;
  return {
    ...resolved,
    debuggee: debuggeeOf(run),
    live,
    noDebug,
    stopOnEntry: live || (!noDebug && (args.stopOnEntry ?? false)),
    stopAtStep: noDebug ? undefined : (args.stopAtStep ?? undefined),
    stopAtEnd: live || expectedOutput !== undefined || (args.stopAtEnd ?? false),
    expectedOutput,
    maxSteps: args.maxSteps ?? usedCase?.maxSteps ?? Infinity,
    warnings: diagnostics.filter(({ severity, code }) => severity === 'warning' && code !== 'nested-paren'),
    mismatch,
  };
}

/** The input as a launch argument would give it. */
export function plainInput({ input }: LoadRequest): LaunchArguments['input'] {
  return input instanceof SourceFile ? input.text : input;
}

function describeMismatch({ path, language }: LoadRequest): string | undefined {
  const own = languageOf(path) ?? language;
  if (own === language) return undefined;
  const [name, as] = [fileName(path), language.toUpperCase()];
  return `${name} is read as ${as}, because the launch configuration's "type" is "${language}". Its own type is "${own}".`;
}

/** The file as a program of its own, to judge breakpoints that come before the launch. */
export function previewOf(path: string, files: FileAccess): Debuggee | undefined {
  const language = languageOf(path);
  try {
    const run = language && load({ language, path }, files).run;
    return run && debuggeeOf(run);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

function inputOf(args: LaunchArguments, files: FileAccess, paths: AdapterPaths): LoadRequest['input'] {
  const { input, inputFile } = args;
  if (inputFile) return readInputFile(pathOf(inputFile, args, paths), files);
  return typeof input === 'string' ? new SourceFile(TYPED_INPUT, input) : (input ?? undefined);
}

function pathOf(given: string, { cwd, buffers }: LaunchArguments, paths: AdapterPaths): string {
  const path = paths.fromUri(given);
  return isVirtual(path) || Object.hasOwn(buffers ?? {}, given)
    ? path
    : paths.absolute(path, cwd && paths.fromUri(cwd));
}

// `tarpit/runCase`, which runs and judges a program apart from any launch.
import { casesPathOf, DEFAULT_TIMEOUT_SECONDS, type Expectation } from '../../languages/cases/case';
import { parseCases } from '../../languages/cases/read';
import { runCase } from '../../languages/cases/run';
import { UserError } from '../../languages/common/errors';
import { SourceFile } from '../../languages/common/source';
import { type LanguageId, load } from '../../languages/load';
import type { AdapterHost } from '../protocol/host';
import type { Handlers } from '../protocol/messages';
import { resolveLaunch } from '../session/launch';

export function caseHandlers(host: AdapterHost): Handlers<'tarpit/runCase'> {
  const timing = { now: () => host.clock.now(), memoryIsLow: () => host.memoryIsLow() };
  return {
    *'tarpit/runCase'(args) {
      const { request, files, usedCase } = resolveLaunch(args, host);
      const trial = {
        expect: checked(args.expect, request.language),
        maxSteps: args.maxSteps ?? usedCase?.maxSteps,
        timeoutSeconds: DEFAULT_TIMEOUT_SECONDS,
        coverage: args.coverage === true,
      };
      const filesRead = new Set<string>();
      const read = (path: string, maxBytes: number): string => {
        filesRead.add(path);
        return files.read(path, maxBytes);
      };
      const started = host.clock.now();
      const outcome = yield* runCase(load(request, { ...files, read }), trial, timing);
      const input = request.input instanceof SourceFile ? request.input.text : request.input;
      return {
        ...outcome,
        input,
        dialect: request.dialect,
        filesRead: [...filesRead],
        milliseconds: host.clock.now() - started,
      };
    },
  };
}

/** By the rules of a case file. */
function checked(expect: unknown, language: LanguageId): Expectation {
  const text = JSON.stringify({ cases: [{ expect: expect ?? {} }] });
  const { cases, diagnostics } = parseCases(new SourceFile(casesPathOf(`.${language}`), text));
  if (!cases[0]) throw new UserError(diagnostics[0]?.message);
  return cases[0].expect;
}

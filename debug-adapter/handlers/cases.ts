// `tarpit/runCase`, which runs and judges a program apart from any launch.
import { casesPathOf, DEFAULT_TIMEOUT_SECONDS, type Expectation } from '../../languages/cases/case';
import { parseCases } from '../../languages/cases/read';
import { runCase } from '../../languages/cases/run';
import { UserError } from '../../languages/common/errors';
import { SourceFile } from '../../languages/common/source';
import type { LanguageId } from '../../languages/language';
import { load } from '../../languages/load';
import type { AdapterHost } from '../protocol/host';
import type { Handlers } from '../protocol/messages';
import { plainInput, resolveLaunch } from '../session/launch';
import { notingReads } from '../session/launch-files';

export function caseHandlers(host: AdapterHost): Handlers<'tarpit/runCase'> {
  const timing = { now: () => host.clock.now(), memoryIsLow: () => host.memoryIsLow() };
  return {
    *'tarpit/runCase'(args) {
      const { request, files, usedCase } = resolveLaunch(args, host);
      // These are the files of the program alone, without those that gave it its input.
      const filesRead = new Set<string>();
      const trial = {
        expect: checked(args.expect, request.language),
        maxSteps: args.maxSteps ?? usedCase?.maxSteps,
        timeoutSeconds: Number(args.timeoutSeconds) || DEFAULT_TIMEOUT_SECONDS,
        coverage: args.coverage === true,
      };
      const started = host.clock.now();
      const outcome = yield* runCase(load(request, notingReads(files, filesRead)), trial, timing);
      return {
        ...outcome,
        input: plainInput(request),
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

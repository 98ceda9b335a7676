// The requests that start, restart and end a session, what a launch came to, and the adapter's capabilities.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { DEBUG_SUPPORT } from '../../debugger/run/languages';
import { UserError } from '../../languages/common/errors';
import { LANGUAGE_IDS } from '../../languages/language';
import type { Handlers } from '../protocol/messages';
import type { AdapterSession } from '../session/session';

export function lifecycleHandlers(
  session: AdapterSession,
): Handlers<
  | 'initialize'
  | 'launch'
  | 'restart'
  | 'configurationDone'
  | 'terminate'
  | 'disconnect'
  | 'cancel'
  | 'tarpit/facts'
> {
  const { client, connection } = session;
  const terminate = (): undefined => {
    if (session.current?.state === 'exited') return;
    session.abandon();
    session.reporter.terminated();
  };
  return {
    initialize(args) {
      const capabilities = capabilitiesFor(args.adapterID);
      client.introduce(args);
      client.offeredFilters = capabilities.exceptionBreakpointFilters?.map(({ filter }) => filter) ?? [];
      connection.event('initialized', undefined);
      return capabilities;
    },
    launch(args) {
      if (session.current && session.current.state !== 'exited')
        throw new UserError('A program is already launched.');
      session.launch(args);
    },
    restart(args) {
      session.launch(args.arguments ?? undefined);
    },
    configurationDone() {
      session.finishConfiguration();
    },
    cancel({ requestId, progressId }) {
      connection.cancel(requestId ?? Number(progressId));
    },
    'tarpit/facts': () => session.facts(),
    terminate,
    disconnect() {
      terminate();
      session.host.transport.close();
    },
  };
}

/** A client that names one language is offered only what that language has. */
function capabilitiesFor(adapterId: string): DebugProtocol.Capabilities {
  const named = LANGUAGE_IDS.filter((id) => id === adapterId);
  const languages = (named.length > 0 ? named : LANGUAGE_IDS).map((id) => DEBUG_SUPPORT[id]);
  const hasInstructions = languages.some((language) => language.hasInstructions);
  return {
    supportsConfigurationDoneRequest: true,
    supportsRestartRequest: true,
    supportsTerminateRequest: true,
    supportsCancelRequest: true,
    supportsBreakpointLocationsRequest: true,
    supportsConditionalBreakpoints: true,
    supportsHitConditionalBreakpoints: true,
    supportsLogPoints: true,
    supportsFunctionBreakpoints: true,
    supportsDataBreakpoints: true,
    exceptionBreakpointFilters: languages.flatMap(({ filters }) => filters),
    supportsExceptionInfoRequest: true,
    supportsStepBack: true,
    supportsSteppingGranularity: true,
    supportsGotoTargetsRequest: true,
    supportsSetVariable: languages.some((language) => language.hasAssignableValues),
    supportsEvaluateForHovers: true,
    supportsClipboardContext: true,
    supportsValueFormattingOptions: true,
    supportsCompletionsRequest: true,
    supportsDisassembleRequest: hasInstructions,
    supportsInstructionBreakpoints: hasInstructions,
  };
}

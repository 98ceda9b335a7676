// The requests that move a run: steps, travel, jumps and play.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { jumpLocation } from '../../debugger/roles/source-map';
import { CONTINUE, goToOrigin, type Move, STEP_OUT, stepBack, stepForward } from '../../debugger/run/moves';
import { addressOfSite } from '../protocol/addresses';
import type { Handlers } from '../protocol/messages';
import type { AdapterSession } from '../session/session';

export function movementHandlers(
  session: AdapterSession,
): Handlers<
  | 'continue'
  | 'next'
  | 'stepIn'
  | 'stepOut'
  | 'stepBack'
  | 'reverseContinue'
  | 'pause'
  | 'gotoTargets'
  | 'goto'
  | 'tarpit/goToStep'
  | 'tarpit/goToOrigin'
  | 'tarpit/play'
> {
  const { client } = session;
  const perform = (move: Move): undefined => {
    session.execution.move(move);
  };
  const isWhole = (granularity?: DebugProtocol.SteppingGranularity): boolean => granularity !== 'instruction';
  return {
    continue() {
      perform(CONTINUE);
      return { allThreadsContinued: true };
    },
    next: ({ granularity }) => {
      perform(stepForward(isWhole(granularity)));
    },
    stepIn: () => {
      perform(stepForward(false));
    },
    stepOut: () => {
      perform(STEP_OUT);
    },
    stepBack: ({ granularity }) => {
      perform(stepBack(isWhole(granularity)));
    },
    reverseContinue: () => {
      session.execution.reverseContinue();
    },
    pause() {
      session.execution.pause();
    },

    gotoTargets({ source, line, column }) {
      const { sourceMap } = session.execution.debuggee;
      const file = client.requireFile(sourceMap.files, source.path ?? '');
      const position = client.positionIn(file, line, column);
      const location = position && jumpLocation(sourceMap, file, position);
      const targets = (location?.sites ?? []).map((site, index) => {
        const { line, column, endLine, endColumn } = client.placeOf(sourceMap.spanOf(site));
        const label = `${sourceMap.siteNoun} ${site}${index > 0 ? ' (included again)' : ''}`;
        const instructionPointerReference = sourceMap.instructionAt && addressOfSite(site);
        return { id: site + 1, label, line, column, endLine, endColumn, instructionPointerReference };
      });
      return { targets };
    },
    goto({ targetId }) {
      session.execution.jumpTo(targetId - 1);
    },

    'tarpit/goToStep'({ step }) {
      session.execution.goToStep(step);
    },
    'tarpit/goToOrigin'(thing) {
      session.execution.travel(goToOrigin(session.explain(thing)));
    },
    'tarpit/play'({ stepsPerSecond }) {
      session.execution.play(stepsPerSecond);
    },
  };
}

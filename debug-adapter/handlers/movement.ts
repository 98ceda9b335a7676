import type { DebugProtocol } from '@vscode/debugprotocol';
import { jumpLocation } from '../../debugger/roles/layout';
import { CONTINUE, goToOrigin, type Move, STEP_OUT, stepBack, stepForward } from '../../debugger/run/moves';
import { addressOf } from '../protocol/addresses';
import type { Handlers } from '../protocol/messages';
import type { Session } from '../session/session';

export function movementHandlers(
  session: Session,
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
      const { layout } = session.execution.debuggee;
      const file = client.requireFile(layout.files, source.path ?? '');
      const position = client.positionIn(file, line, column);
      const location = position && jumpLocation(layout, file, position);
      const targets = (location?.sites ?? []).map((site, index) => {
        const { line, column, endLine, endColumn } = client.placeOf(layout.spanOf(site));
        const label = `${layout.siteNoun} ${site}${index > 0 ? ' (included again)' : ''}`;
        const instructionPointerReference = layout.instructionAt && addressOf(site);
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

import type { DebugProtocol } from '@vscode/debugprotocol';
import { UserError } from '../../languages/common/errors';
import { locationsFrom } from '../breakpoints/locations';
import { addressOf, fileIn } from '../breakpoints/requests';
import {
  CONTINUE,
  goToOrigin,
  goToStep,
  type Move,
  REVERSE_CONTINUE,
  STEP_OUT,
  stepBack,
  stepForward,
} from '../engine/moves';
import type { Handlers } from '../protocol/messages';
import type { Session } from '../session';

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
      perform(REVERSE_CONTINUE);
    },
    pause() {
      session.execution.pause();
    },

    gotoTargets({ source, line, column }) {
      const { target } = session.execution;
      const file = fileIn(target, source.path ?? '', client);
      const position = client.toPosition(line, column);
      if (position.line >= file.lineCount) return { targets: [] };
      // A cursor after the last command of a line means that line, not the next.
      const here = locationsFrom(target, file, file.offsetAt(position)).next().value;
      const first = locationsFrom(target, file, file.lineStart(position.line)).next().value;
      const location = here && here.span.start <= file.lineEnd(position.line) ? here : first;
      const targets = (location?.sites ?? []).map((site, index) => {
        const { line, column, endLine, endColumn } = client.placeOf(target.run.machine.spanOf(site));
        const label = `${target.siteNoun} ${site}${index > 0 ? ' (included again)' : ''}`;
        const instructionPointerReference = target.instructionAt && addressOf(site);
        return { id: site + 1, label, line, column, endLine, endColumn, instructionPointerReference };
      });
      return { targets };
    },
    goto({ targetId }) {
      const execution = session.paused;
      const { machine } = execution.target.run;
      if (targetId < 1 || targetId > machine.siteCount)
        throw new UserError('There is no such place to jump to.');
      const apply = (): void => {
        machine.jumpTo(targetId - 1);
      };
      execution.edit({ apply });
      execution.timeline.probes.logAfterJump();
      execution.pauseAt({ event: { reason: 'goto', description: 'Paused after the jump' } });
    },

    'tarpit/goToStep'({ step }) {
      travelToStep(session, step);
    },
    'tarpit/goToOrigin'(address) {
      const { origin } = session.references.itemAt(address);
      if (!origin) throw new UserError('Only a value on the stack or a theorem has a step that made it.');
      session.execution.move(goToOrigin(origin), true);
    },
  };
}

export function travelToStep(session: Session, step: number): void {
  if (!Number.isInteger(step) || step < 0) throw new UserError('A step number is a whole number from 0 up.');
  session.execution.move(goToStep(step), true);
}

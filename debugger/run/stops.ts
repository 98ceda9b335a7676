// Why a run is paused, in the words that the user sees.
import { itemAt } from '../../languages/common/search';
import { describeEnding } from '../../languages/describe-ending';
import type { Ending } from '../../languages/ending';
import type { Run } from '../../languages/language';
import type { Hit, StopReason } from '../probes/probe';

export interface Stop {
  readonly reason: StopReason | 'entry' | 'goto' | 'pause' | 'end';
  /** A short title. An exception always has one. */
  readonly description?: string;
  /** The full explanation. */
  readonly text?: string;
  readonly hits?: readonly Hit[];
}

export const AFTER_EDIT: Stop = { reason: 'goto', description: 'Paused after the edit' };

/** It names only the hits that are true of the state shown, which is the one after the user's edits at that step. */
export function stopForHits(all: readonly Hit[]): Stop {
  const hits = all.filter(({ isOutdated }) => !isOutdated);
  if (hits.length === 0) return AFTER_EDIT;
  const { probe, text: describe } = hits.find((hit) => hit.text) ?? itemAt(hits, 0);
  const { reason, title } = probe.options;
  const text = describe?.();

  return { reason, description: title ?? text, text: text ?? title, hits };
}

export function stopForEnding(run: Run, ending: Ending): Stop {
  const reason = ending === 'halted' ? 'end' : 'exception';
  return { reason, description: ENDING_TITLES[ending], text: describeEnding(run, ending) };
}

const ENDING_TITLES: Record<Ending, string> = {
  halted: 'At the end of the run',
  stuck: 'The proof is stuck',
  'step-limit': 'The step limit is reached',
  'memory-limit': 'A memory limit is reached',
  'out-of-memory': 'A memory limit is reached',
};

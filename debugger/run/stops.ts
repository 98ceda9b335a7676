import { itemAt } from '../../languages/common/search';
import { describeEnding, type Ending } from '../../languages/ending';
import type { Run } from '../../languages/load';
import type { Hit, StopReason } from '../probes/probe';

/** Why the run is paused. */
export interface Stop {
  readonly reason: StopReason | 'entry' | 'goto' | 'pause' | 'end';
  /** A few words. An exception always has them. */
  readonly description?: string;
  /** The whole story. */
  readonly text?: string;
  readonly hits?: readonly Hit[];
}

export function stopForHits(hits: readonly Hit[]): Stop {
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

import type { DebugProtocol } from '@vscode/debugprotocol';
import { itemAt } from '../../languages/common/search';
import { describeEnding, type Ending } from '../../languages/ending';
import type { Run } from '../../languages/load';
import type { Hit } from '../breakpoints/probe';
import { ALL_FILTERS } from '../targets';

/** Why the run is paused, in the protocol's words. */
export interface Stop {
  readonly event: Omit<DebugProtocol.StoppedEvent['body'], 'threadId'>;
  readonly exception?: DebugProtocol.ExceptionInfoResponse['body'];
}

export function stopForHits(hits: readonly Hit[]): Stop {
  const { probe, text: describe } = hits.find((hit) => hit.text) ?? itemAt(hits, 0);
  const { reason, id } = probe.options;
  const text = describe?.();
  const ids = hits.map((hit) => hit.probe.options.id).filter((each) => typeof each === 'number');
  const hitBreakpointIds = ids.length > 0 ? ids : undefined;
  const label = ALL_FILTERS.find(({ filter }) => filter === id)?.label;
  if (label === undefined) return { event: { reason, description: text, text, hitBreakpointIds } };
  return exception(label, text ?? label, hitBreakpointIds);
}

export function stopForEnding(run: Run, ending: Ending): Stop {
  const text = describeEnding(run, ending);
  if (ending === 'halted') return { event: { reason: 'end', description: 'At the end of the run', text } };
  return exception(ENDING_TITLES[ending], text);
}

const ENDING_TITLES = {
  stuck: 'The proof is stuck',
  'step-limit': 'The step limit is reached',
  'memory-limit': 'A memory limit is reached',
  'out-of-memory': 'A memory limit is reached',
};

function exception(title: string, text: string, hitBreakpointIds?: number[]): Stop {
  return {
    event: { reason: 'exception', description: title, text, hitBreakpointIds },
    exception: { exceptionId: title, description: text, breakMode: 'always' },
  };
}

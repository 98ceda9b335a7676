import fc from 'fast-check';
import { dataRequest } from '../../debugger/breakpoints/requests';
import { conditionOf } from './recording';

const HIT_COUNTS = {
  '2': (count) => count === 2,
  '>=1': () => true,
  '%3': (count) => count % 3 === 0,
  '<3': (count) => count < 3,
  '70': (count) => count === 70,
  '%66': (count) => count % 66 === 0,
};

/** Few sites, so that two often share one. */
export const breakpointsOf = (language) =>
  fc.record({
    on: fc.oneof(fc.nat(3), fc.nat(40), fc.constantFrom(...language.dataIds)),
    condition: fc.option(language.conditions, { nil: undefined, freq: 2 }),
    hitCondition: fc.option(fc.constantFrom(...Object.keys(HIT_COUNTS)), { nil: undefined, freq: 2 }),
  });

export function requestOf({ on, ...modifiers }, siteCount: number) {
  if (typeof on === 'string') return dataRequest(on, modifiers);
  const site = on % siteCount;
  return {
    ...modifiers,
    reason: 'breakpoint',
    resolve: () => ({ trigger: { sites: [site] }, key: `${site}`, label: '' }),
  };
}

/** Whether a hit at this step is still true of the state that the edits there leave. */
export function survivesEdits({ found, left }, { on, condition }, language, siteCount: number) {
  const arrives =
    typeof on === 'string' ? language.keepsChange(on, found, left) : left.site === on % siteCount;
  return arrives && conditionOf(condition ?? 'true')(left);
}

/** The steps of a recorded run at which a breakpoint acts. Its count starts again after the step at which it was set. */
export function hitsIn(states, { on, condition, hitCondition, setAt }, language, siteCount: number) {
  const holds = conditionOf(condition ?? 'true');
  let count = 0;
  return [...states.keys()].filter((step) => {
    const { found } = states[step];
    if (step === setAt + 1) count = 0;
    const arrives =
      typeof on === 'string'
        ? step > 0 && language.changes(on, states[step - 1].left, found)
        : found.site === on % siteCount && !found.ended && step < language.maxSteps;
    return arrives && holds(found) && (HIT_COUNTS[hitCondition ?? '>=1'](++count) as boolean);
  });
}

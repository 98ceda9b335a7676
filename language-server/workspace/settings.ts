// Reads the client's settings, which no schema has checked.
import { DIALECTS } from '../../languages/ntfj/program';
import type { Settings } from '../custom-protocol';

/** Reads the section `tarpit`. Whatever is missing, or of the wrong type, gets its default. */
export function readSettings(section: unknown): Settings {
  const flag = (path: string): boolean => valueAt(section, path) !== false;
  const choice = <Choice>(path: string, choices: readonly Choice[]): Choice | undefined =>
    choices.find((each) => each === valueAt(section, path));
  const maxSteps = valueAt(section, 'tntnt.liveCheck.maxSteps');
  return {
    ntfj: {
      dialect: choice('ntfj.dialect', DIALECTS) ?? 'spec',
      unmatchedParentheses: choice('ntfj.unmatchedParentheses', LEVELS) ?? 'error',
      inlayHints: { constants: flag('ntfj.inlayHints.constants'), jumps: flag('ntfj.inlayHints.jumps') },
    },
    tntnt: {
      liveCheck: {
        enabled: flag('tntnt.liveCheck.enabled'),
        maxSteps: typeof maxSteps === 'number' && maxSteps >= 1 ? Math.floor(maxSteps) : DEFAULT_MAX_STEPS,
      },
    },
  };
}

/** The value at a dotted path in JSON of unknown shape. */
export function valueAt(json: unknown, path: string): unknown {
  return path
    .split('.')
    .reduce(
      (value, key): unknown => (typeof value === 'object' && value ? Reflect.get(value, key) : undefined),
      json,
    );
}

const LEVELS = ['error', 'warning', 'information', 'hint', 'off'] as const;
const DEFAULT_MAX_STEPS = 100_000;

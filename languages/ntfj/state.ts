// The parts of an NTFJ machine that its fast path reads and changes.

import type { ProfileCounters } from '../common/profile-counters';
import type { OutputLog } from '../common/output';
import type { Provenance } from './provenance';
import type { NtfjProgram } from './program';
import type { Stack } from './stack';

export interface MachineState {
  readonly program: NtfjProgram;
  readonly stack: Stack;
  readonly output: OutputLog;
  steps: number;
  site: number;
  /** Set once visits are counted. */
  readonly profile: ProfileCounters | undefined;
  /** Set while the origins of values are tracked. */
  readonly provenance: Provenance | undefined;
}

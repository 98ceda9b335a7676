import type { ProfileCounters } from '../common/profile-counters';
import type { OutputLog } from '../common/output';
import type { Provenance } from './provenance';
import type { NtfjProgram } from './program';
import type { Stack } from './stack';

/** The parts of a machine that its compiled code reads and changes. */
export interface MachineState {
  readonly program: NtfjProgram;
  readonly stack: Stack;
  readonly output: OutputLog;
  steps: number;
  site: number;
  /** Set once visits are counted. */
  readonly profile: ProfileCounters | undefined;
  /** Set while values are traced. */
  readonly provenance: Provenance | undefined;
}

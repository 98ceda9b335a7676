// A *future* is the run from one edit in the debugger (an assumption or a jump) to the next. Within one, the machine
// is deterministic, so what is cached for a future and a step stays true however often it is replayed.
import { equal, Term } from '../terms/term';

/** Names one state of one machine. */
export interface MachineTime {
  readonly future: Future;
  readonly steps: number;
}

/** A term to assume, or a site to jump to. */
type StateEdit = Term | number;

/** Compared by identity. */
export class Future {
  private branch: { readonly steps: number; readonly edit: StateEdit; readonly future: Future } | undefined;

  /** A replay that makes the latest edit again gets the same future as the first time. */
  after(edit: StateEdit, steps: number): Future {
    if (this.branch?.steps !== steps || !sameEdit(this.branch.edit, edit))
      this.branch = { steps, edit, future: new Future() };
    return this.branch.future;
  }
}

function sameEdit(a: StateEdit, b: StateEdit): boolean {
  return a instanceof Term && b instanceof Term ? equal(a, b) : a === b;
}

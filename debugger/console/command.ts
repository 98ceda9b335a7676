// What a command of the Debug Console is, and how it reports wrong use.
import { UserError } from '../../languages/common/errors';
import type { StateItem } from '../roles/items';
import type { Task } from '../time/task';

export type Reply = Omit<StateItem, 'name'>;

/** What only whoever took the typed line can do. */
export interface CommandContext {
  /** Replaces the run with one of the program's present text. `note` says when it fell back to another place. */
  reload(): Task<{ readonly note?: string }>;
}

export interface ConsoleCommand {
  readonly name: string;
  readonly usage: string;
  readonly help: string;
  /** A task can be cancelled. */
  perform(argument: string, context: CommandContext): string | Task<Reply>;
}

/** Says what the command takes, after the `cause` if there is one. */
export function misuse({ usage, help }: Omit<ConsoleCommand, 'perform'>, cause?: string): UserError {
  return new UserError(`${cause === undefined ? '' : `${cause} `}Write \`${usage}\`. ${help}`);
}

/** Adds what the command takes to a `UserError` of `read`. */
export function readFor<Result>(command: Omit<ConsoleCommand, 'perform'>, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof UserError ? misuse(command, error.message) : error;
  }
}

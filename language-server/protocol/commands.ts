// Answers `workspace/executeCommand`. custom-protocol.ts describes each command.
import { type CancellationToken, ErrorCodes, type Position, ResponseError } from 'vscode-languageserver';
import type { Edit } from '../../languages/common/edits';
import { UserError } from '../../languages/common/errors';
import type { ServerCommands } from '../custom-protocol';
import { valueAt } from '../workspace/settings';
import type { RequestTarget } from './convert';
import type { ServerSession } from './session';

export function serveCommands(session: ServerSession): void {
  session.client.connection.onExecuteCommand(async ({ command, arguments: [argument] = [] }, token) => {
    const name = COMMAND_NAMES.find((each) => each === command);
    if (!name) throw new ResponseError(ErrorCodes.InvalidParams, 'There is no such command.');
    const fields = new Fields(argument);
    if (name === 'tarpit.server.setInput')
      session.programs.setInput(
        fields.text('uri'),
        fields.isNull('input') ? undefined : fields.text('input'),
      );
    else if (name === 'tarpit.server.showOutcome') await showOutcome(session, fields.text('uri'), token);
    else await edit(session, name, fields, token);
    return null;
  });
}

const OTHER_COMMANDS = ['tarpit.server.setInput', 'tarpit.server.showOutcome'] as const;

type EditingCommand = Exclude<keyof ServerCommands, (typeof OTHER_COMMANDS)[number]>;

interface Change {
  readonly edits: Edit[] | undefined;
  readonly note?: string;
}

/** Each gives no edits for a document whose language lacks the command. */
const EDITS: Record<EditingCommand, (target: RequestTarget, fields: Fields) => Change> = {
  'tarpit.server.minify': ({ features }) => ({ edits: features.minify?.() }),
  'tarpit.server.minifyToNine': ({ features }) => features.minifyToNine?.() ?? { edits: undefined },
  'tarpit.server.insertText': ({ features, file }, fields) => ({
    edits: features.insertText?.(file.offsetAt(fields.position('position')), fields.text('text')),
  }),
  'tarpit.server.insertJump': ({ features, file }, fields) => ({
    edits: features.insertJump?.(
      file.offsetAt(fields.position('position')),
      file.offsetAt(fields.position('target')),
    ),
  }),
  'tarpit.server.applyAction': ({ features, convert, document }, fields) => {
    const range = convert.span({ start: fields.position('range.start'), end: fields.position('range.end') });
    const isCurrent = fields.count('version') === document.version;
    const actions = isCurrent ? features.actions(range) : [];
    // The list can have changed with another file, or with the progress of the live check.
    const action = fields.has('title')
      ? actions.find(({ title }, at) => title === fields.text('title') && at >= fields.count('index'))
      : actions[fields.count('index')];
    if (!action) throw new UserError('The file has changed since this action was offered.');
    return { edits: action.edits() };
  },
};

export const COMMAND_NAMES = [...Object.keys(EDITS), ...OTHER_COMMANDS] as (keyof ServerCommands)[];

async function edit(
  session: ServerSession,
  name: EditingCommand,
  fields: Fields,
  token: CancellationToken,
): Promise<void> {
  const { client } = session;
  const target = await session.prepare(fields.text('uri'), token, { check: true, files: 'all' });
  const change = client.unlessRefused(() => {
    const result = target && EDITS[name](target, fields);
    if (!result?.edits) throw new UserError('This command does not apply to this file.');
    if (!client.capabilities.workspace?.applyEdit)
      throw new UserError('This editor does not take edits from a server.');
    return result;
  });
  if (!target || !change) return;
  const { edits, note } = change;
  const { workspace } = client.connection;
  const applied = !edits?.length || (await workspace.applyEdit(target.convert.workspaceEdit(edits))).applied;
  if (!applied) client.warn('The editor did not apply the change.');
  else if (note) client.inform(note);
}

async function showOutcome(session: ServerSession, uri: string, token: CancellationToken): Promise<void> {
  const { client, programs } = session;
  const [lens] = (await session.prepare(uri, token, { check: true }))?.features.lenses?.() ?? [];
  const { message, inputs } = lens?.details() ?? {
    message: 'There is no live check of this file.',
    inputs: [],
  };
  if (inputs.length === 0) {
    client.inform(message);
    return;
  }
  // A client may block until the command is answered, so the answer does not wait for the user's choice.
  const choice = client.connection.window.showInformationMessage(
    message,
    ...inputs.map(({ title }) => ({ title })),
  );
  client.logFailureOf(
    choice.then((item) => {
      const chosen = inputs.find(({ title }) => title === item?.title);
      if (chosen) programs.setInput(uri, chosen.input);
    }),
  );
}

/** The argument of a command, which no schema has checked. */
class Fields {
  constructor(private readonly argument: unknown) {}

  has(path: string): boolean {
    return valueAt(this.argument, path) !== undefined;
  }

  isNull(path: string): boolean {
    return valueAt(this.argument, path) === null;
  }

  text(path: string): string {
    const value = valueAt(this.argument, path);
    return typeof value === 'string' ? value : this.missing(path, 'a string');
  }

  count(path: string): number {
    const value = valueAt(this.argument, path);
    return typeof value === 'number' && Number.isInteger(value) ? value : this.missing(path, 'an integer');
  }

  position(path: string): Position {
    return { line: this.count(`${path}.line`), character: this.count(`${path}.character`) };
  }

  private missing(path: string, type: string): never {
    throw new ResponseError(ErrorCodes.InvalidParams, `The command's argument needs \`${path}\`, ${type}.`);
  }
}

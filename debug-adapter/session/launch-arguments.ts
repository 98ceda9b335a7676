// Checks the arguments of a launch, so that a mistake in a launch configuration gets an error that names it.
import { UserError } from '../../languages/common/errors';
import type { Unreadable } from '../../languages/common/files';
import { DIALECTS } from '../../languages/ntfj/program';
import { isStackValue } from '../../languages/ntfj/values';
import type { LaunchArguments } from '../custom-protocol';

const isText = (value: unknown): boolean => typeof value === 'string';
const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
const isCount = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 0;

const EXPECTED: Partial<Record<keyof LaunchArguments, [string, (value: unknown) => boolean]>> = {
  program: ['the path of a file', isText],
  input: [
    'text, or an array of signed 32-bit integers',
    (value) => isText(value) || (Array.isArray(value) && value.every(isStackValue)),
  ],
  inputFile: ['the path of a file', isText],
  cwd: ['the path of a folder', isText],
  dialect: ['"spec" or "original"', (value) => DIALECTS.some((name) => name === value)],
  maxSteps: ['a whole number from 0 up', isCount],
  stopAtStep: ['a whole number from 0 up', isCount],
  live: ['true or false', isBoolean],
  includeRoots: ['an array of folders', (value) => Array.isArray(value) && value.every(isText)],
  stopOnEntry: ['true or false', isBoolean],
  stopAtEnd: ['true, false or "step"', (value) => isBoolean(value) || value === 'step'],
  expectOutput: ['text', isText],
  noDebug: ['true or false', isBoolean],
  buffers: [
    'an object of texts',
    (value) => typeof value === 'object' && Object.values(value ?? {}).every(isText),
  ],
  unreadable: [
    'an object of reasons',
    (value) =>
      typeof value === 'object' &&
      Object.values(value ?? {}).every((each) => isText((Object(each) as Partial<Unreadable>).reason)),
  ],
};

export function checkArguments(args: LaunchArguments): void {
  if (!args.program)
    throw new UserError('The launch configuration needs a "program": the .ntfj or .tntnt file to run.');
  for (const [name, value] of Object.entries(args) as [keyof LaunchArguments, unknown][]) {
    const [expected, accepts] = Object.hasOwn(EXPECTED, name) ? (EXPECTED[name] ?? []) : [];
    if (accepts && value !== null && value !== undefined && !accepts(value))
      throw new UserError(`The launch argument "${name}" must be ${expected}.`);
  }
  if (args.inputFile && args.input?.length) throw new UserError('Give "input" or "inputFile", not both.');
}

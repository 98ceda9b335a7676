// Checks the types of a request's arguments, so that handlers can rely on them.
import { UserError } from '../../languages/common/errors';
import type { Requests } from './messages';

/** Throws a `UserError` that names the first argument that is missing or of the wrong type. */
export function checkShape(command: keyof Requests, args: object): void {
  for (const [field, kind] of Object.entries(SHAPES[command] ?? {})) {
    const path = field.replace('?', '').split('.');
    const name = path.pop() ?? '';
    const owners = path[0] === undefined ? [args] : [fieldOf(args, path[0]) ?? []].flat();
    for (const value of owners.map((owner) => fieldOf(owner, name))) {
      if (
        (value === undefined && field.endsWith('?')) ||
        kindOf(value) === kind ||
        (kind === 'number' && typeof value === kind)
      )
        continue;
      throw new UserError(`In a ${command} request, "${[...path, name].join('.')}" must be of type ${kind}.`);
    }
  }
}

function fieldOf(owner: unknown, name: string): unknown {
  return (owner as Partial<Record<string, unknown>> | null)?.[name] ?? undefined;
}

function kindOf(value: unknown): string {
  return Array.isArray(value) ? 'array' : Number.isInteger(value) ? 'integer' : typeof value;
}

type Kind = 'string' | 'number' | 'integer' | 'object' | 'array';

const MODIFIERS = { 'condition?': 'string', 'hitCondition?': 'string' } as const;
const ZOOM = { from: 'integer', to: 'integer', columns: 'integer' } as const;
const TEXTS = { 'buffers?': 'object', 'unreadable?': 'object' } as const;
const THING = { 'variablesReference?': 'integer', 'name?': 'string', 'character?': 'integer' } as const;
const eachBreakpoint = (fields: Record<string, Kind>): Record<string, Kind> =>
  Object.fromEntries(
    Object.entries({ ...fields, ...MODIFIERS }).map(([name, kind]) => [`breakpoints.${name}`, kind]),
  );

/** The arguments that handlers rely on, checked before they run. A dot goes into an object or each item of an array. */
const SHAPES: Partial<Record<keyof Requests, Record<string, Kind>>> = {
  restart: { 'arguments?': 'object' },
  setBreakpoints: {
    source: 'object',
    'source.path?': 'string',
    'lines?': 'array',
    'text?': 'string',
    'breakpoints?': 'array',
    ...eachBreakpoint({ line: 'integer', 'column?': 'integer', 'logMessage?': 'string' }),
  },
  breakpointLocations: { source: 'object', 'source.path?': 'string', line: 'integer' },
  setFunctionBreakpoints: { breakpoints: 'array', ...eachBreakpoint({ name: 'string' }) },
  setExceptionBreakpoints: {
    filters: 'array',
    'filterOptions?': 'array',
    'filterOptions.filterId': 'string',
  },
  dataBreakpointInfo: { name: 'string' },
  setDataBreakpoints: { breakpoints: 'array', ...eachBreakpoint({ dataId: 'string' }) },
  setInstructionBreakpoints: { breakpoints: 'array', ...eachBreakpoint({ instructionReference: 'string' }) },
  gotoTargets: { source: 'object', 'source.path?': 'string', line: 'integer' },
  goto: { targetId: 'integer' },
  scopes: { frameId: 'integer' },
  variables: { variablesReference: 'integer', 'start?': 'integer', 'count?': 'integer' },
  setVariable: { variablesReference: 'integer', name: 'string', value: 'string' },
  source: { 'source?': 'object', 'source.path?': 'string' },
  evaluate: { expression: 'string', ...TEXTS },
  completions: { text: 'string', column: 'integer' },
  disassemble: {
    memoryReference: 'string',
    instructionCount: 'integer',
    'offset?': 'integer',
    'instructionOffset?': 'integer',
  },
  'tarpit/goToStep': { step: 'integer' },
  'tarpit/reload': TEXTS,
  'tarpit/goToCursor': { path: 'string', line: 'integer', column: 'integer', 'visit?': 'integer' },
  'tarpit/goToOrigin': THING,
  'tarpit/proof': THING,
  'tarpit/play': { stepsPerSecond: 'number' },
  'tarpit/plot': ZOOM,
  'tarpit/hitMarks': ZOOM,
  'tarpit/output': { start: 'integer', count: 'integer' },
  'tarpit/visitCounts': { path: 'string', line: 'integer', endLine: 'integer' },
  'tarpit/visits': { path: 'string', line: 'integer', column: 'integer' },
  'tarpit/hits': { id: 'integer', 'start?': 'integer', count: 'integer' },
  'tarpit/picture': { start: 'integer', count: 'integer' },
};

import path from 'node:path';
import { onTestFinished } from 'vitest';
import { DapProcess, spawnAdapter } from './dap-process.mjs';
import { folderWith } from './files';

export interface Setup {
  /** Launch arguments. Unless `stopOnEntry` is given, it is true. */
  launch?: Record<string, unknown>;
  initialize?: Record<string, unknown>;
  files?: Record<string, string | Uint8Array>;
  breakpoints?: object[];
  filters?: string[];
  nodeFlags?: string[];
}

/** A debug session that tests read as a transcript: each move returns where it stopped. */
export class Debugger extends DapProcess {
  at = folderWith({});
  program = '';
  capabilities;
  /** How the launch first stopped. */
  first = '';
  lastStop;

  constructor(child?) {
    super(child);
    onTestFinished(() => void this.process.kill());
  }

  async initialize(args = {}) {
    const defaults = { adapterID: 'tarpit', pathFormat: 'path', supportsInvalidatedEvent: true };
    this.capabilities = await this.request('initialize', { ...defaults, ...args });
  }

  /** "breakpoint 1:10", with the file's name if it is not the program; or "exit 0". */
  async nextStop() {
    const { event, body } = await this.nextEvent('stopped', 'exited');
    if (event === 'exited') return `exit ${body.exitCode}`;
    this.lastStop = body;
    const { source, line, column } = await this.frame();
    return `${body.reason} ${source.name === path.basename(this.program) ? '' : `${source.name}:`}${line}:${column}`;
  }

  async move(command: string, args = {}) {
    await this.request(command, args);
    return this.nextStop();
  }

  async moves(command: string, count: number, args = {}) {
    const stops = [];
    while (stops.length < count) stops.push(await this.move(command, args));
    return stops;
  }

  async frame() {
    return (await this.request('stackTrace')).stackFrames[0];
  }

  async setBreakpoints(breakpoints: object[], file = this.program) {
    return (await this.request('setBreakpoints', { source: { path: file }, breakpoints })).breakpoints;
  }

  async scope(index = 0) {
    return (await this.request('scopes', { frameId: (await this.frame()).id })).scopes[index];
  }

  async children({ variablesReference }, args = {}) {
    return (await this.request('variables', { variablesReference, ...args })).variables;
  }

  /** The values in the first scope. */
  async items() {
    return (await this.children(await this.scope())).map(({ value }) => value);
  }

  /** The children of a variable or scope, as an object from names to values. */
  async fields(container) {
    return Object.fromEntries((await this.children(container)).map(({ name, value }) => [name, value]));
  }

  type(expression: string) {
    return this.watch(expression, { context: 'repl' });
  }

  async number(expression: string) {
    return parseInt(await this.watch(expression));
  }
}

/** The ways to start a session. Each gets its adapter from `connect`. */
export function sessionsOn(connect: (setup: Setup) => Debugger) {
  async function debug(language: string, source: string, setup: Setup) {
    const session = connect(setup);
    session.at = folderWith({ [`main.${language}`]: source, ...setup.files });
    session.program = session.at(`main.${language}`);
    await session.initialize(setup.initialize);
    await session.request('launch', { program: session.program, stopOnEntry: true, ...setup.launch });
    if (setup.breakpoints) await session.setBreakpoints(setup.breakpoints);
    if (setup.filters) await session.request('setExceptionBreakpoints', { filters: setup.filters });
    await session.request('configurationDone');
    return session;
  }

  async function debugToFirstStop(language: string, source: string, setup: Setup) {
    const session = await debug(language, source, setup);
    session.first = await session.nextStop();
    return session;
  }

  return {
    ntfj: (source: string, setup: Setup = {}) => debugToFirstStop('ntfj', source, setup),
    tntnt: (source: string, setup: Setup = {}) => debugToFirstStop('tntnt', source, setup),
    /** For a program that does not stop by itself. */
    running: (language: string, source: string, setup: Setup = {}) =>
      debug(language, source, { ...setup, launch: { stopOnEntry: false, ...setup.launch } }),
  };
}

export const { ntfj, tntnt, running } = sessionsOn(({ nodeFlags }) => new Debugger(spawnAdapter(nodeFlags)));

export const H = '~#~~#~~~@';
export const CAT = '(*~^)';
export const SEPARATION = 'And(Rain,Cold)\nImp(And(Rain,#y(Void)),Rain)\nImp(And(Rain,Cold),Rain)\nRain\n';
export const ADDITION = [
  '$n:Succ:Zero;',
  'Imp(Add(#a(0),#b(0)),Sum(#a(#b(0))))',
  'Imp(Add(#a(0),$c),Sum(#a($c)))',
  'Imp($a,Sum($c))',
  'Sum($c)',
].join('\n');

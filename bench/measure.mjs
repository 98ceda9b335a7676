// What every group of the benchmark uses: timing of processes and debug sessions, medians, and the wording of figures.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { DapProcess, spawnAdapter } from '../test/support/dap-process.mjs';

export const here = (name) => fileURLToPath(new URL(name, import.meta.url));
export const workload = (name) => here(`workloads/${name}`);
export const TARPIT = here('../dist/tarpit.js');
export const REPORT_MEMORY = ['--require', here('report-memory.cjs')];

const scratch = mkdtempSync(path.join(tmpdir(), 'tarpit-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export function scratchFile(name, content = '') {
  writeFileSync(path.join(scratch, name), content);
  return path.join(scratch, name);
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs the tasks in turn, so that a slow moment of the machine hits them alike. Each gives one number. */
export async function medians(runs, tasks, summarize = median) {
  const entries = Object.entries(tasks).filter(([, task]) => task);
  const samples = entries.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, [, task]] of entries.entries()) samples[index].push(await task());
  }
  return Object.fromEntries(entries.map(([name], index) => [name, summarize(samples[index])]));
}

/** Like `medians`, for tasks that give the time, the CPU time and the memory of a process. */
export function mediansOfEach(runs, tasks) {
  return medians(runs, tasks, (samples) =>
    Object.fromEntries(['ms', 'cpuMs', 'mib'].map((key) => [key, median(samples.map((each) => each[key]))])),
  );
}

export async function timed(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** Times a whole process and checks what it printed into a file. With no `args`, `command` is a shell command. */
export function timeProcess(command, args, expected) {
  const output = scratchFile('output.txt');
  const descriptor = openSync(output, 'w');
  const started = performance.now();
  const { stderr } = spawnSync(command, args ?? [], { stdio: ['ignore', descriptor, 'pipe'], shell: !args });
  const ms = performance.now() - started;
  closeSync(descriptor);
  const isRight = readFileSync(output, 'utf8').trimEnd() === expected.trimEnd();
  assert.ok(isRight, `${command} ${args ?? ''} gave a wrong result. ${stderr}`);
  return { ms, stderr: String(stderr), ...usageIn(String(stderr)) };
}

export function timeTarpit(args, expected, nodeFlags = []) {
  return timeProcess(process.execPath, [...nodeFlags, TARPIT, 'run', ...args], expected);
}

export function peakMemoryIn(stderr) {
  return Number(/peak (\d+) KiB/.exec(stderr)?.[1]) / 1024;
}

export function usageIn(stderr) {
  return { mib: peakMemoryIn(stderr), cpuMs: Number(/cpu (\d+) us/.exec(stderr)?.[1]) / 1000 };
}

/** A session that is configured and on its way to its first stop. */
export async function startSession(launch, breakpoints = [], nodeFlags = []) {
  const session = new DapProcess(spawnAdapter(nodeFlags));
  await session.request('initialize', { adapterID: 'tarpit' });
  await session.request('launch', launch);
  const set = await session.request('setBreakpoints', { source: { path: launch.program }, breakpoints });
  assert.ok(set.breakpoints.every(({ verified }) => verified));
  await session.request('configurationDone');
  return session;
}

export async function nextStop(session, reason) {
  assert.equal((await session.nextEvent('stopped', 'terminated')).body?.reason, reason);
}

/** From a request to the stop that it leads to. */
export function timeMove(session, command, args, reason) {
  return timed(() => Promise.all([session.request(command, args), nextStop(session, reason)]));
}

export async function endSession(session) {
  await session.request('disconnect');
  await session.exit;
}

export const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
export const ratioRow = (work, ratio, most) => ({
  work,
  result: times(ratio),
  goal: `at most ${most}×`,
  met: ratio <= most,
});
export const ms = (time) => (time < 1000 ? `${time.toFixed(0)} ms` : `${(time / 1000).toFixed(2)} s`);
export const mib = (size) => `${size.toFixed(0)} MiB`;

// Runs before `npm ci` on a fresh clone, so it imports no package.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { describeRange, isInRange } from './node-version.mjs';

export const ROOT = path.dirname(path.dirname(fileURLToPath(import.meta.url)));
export const CACHE = path.join(ROOT, '.cache');
export const MANIFEST = readJson(path.join(ROOT, 'package.json'));

export function readJson(file) {
  return JSON.parse(readFileSync(file, 'utf8'));
}

/** Runs a script's work. A failure ends the process with its message and no stack trace. */
export async function main(work) {
  try {
    await work();
  } catch (error) {
    console.error(error.message);
    process.exit(1);
  }
}

/** The tools that test and package the project need more than the build and the built command do. */
export function requireNode() {
  const [version, range] = [process.versions.node, MANIFEST.engines.node];
  if (!isInRange(version, range))
    throw new Error(`This is Node ${version}. Tarpit needs Node ${describeRange(range)}.`);
}

/** Runs a program to its end, and throws if it fails. Returns its output if `stdio` is 'pipe'. */
export function run(program, args, options = {}) {
  // Windows starts a batch file only through its shell, which takes one line.
  const shell = /\.(cmd|bat)$/i.test(program);
  const [command, rest] = shell ? [[program, ...args].map(quoteForWindows).join(' '), []] : [program, args];
  const { status, error, stdout, stderr } = spawnSync(command, rest, {
    cwd: ROOT,
    stdio: 'inherit',
    encoding: 'utf8',
    shell,
    ...options,
  });
  if (status === 0) return stdout;
  const said = error?.message ?? `${stdout ?? ''}${stderr ?? ''}`;
  throw new Error(`Failed: ${[path.basename(program), ...args].join(' ')}\n${said}`.trim());
}

/** A backslash before a quote would escape it, and the shell expands `%NAME%` even between quotes. */
export function quoteForWindows(word) {
  return `"${word.replace(/(\\*)(%|$)/g, (_, slashes, percent) => slashes + slashes + (percent && '"^%"'))}"`;
}

export function npm(args, options) {
  const program = findOnPath('npm');
  if (!program) throw new Error('npm is not on PATH.');
  return run(program, args, options);
}

export function findOnPath(name) {
  const endings = process.platform === 'win32' ? ['.exe', '.cmd', '.bat'] : [''];
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) =>
      endings.map((ending) => path.resolve(folder.replace(/^"(.*)"$/, '$1'), name + ending)),
    )
    .find((file) => existsSync(file));
}

/** Installs the packages unless each is there in its locked version, then builds. */
export function installAndBuild() {
  const { packages } = readJson(path.join(ROOT, 'package-lock.json'));
  const isInstalled = (name) => {
    const manifest = path.join(ROOT, 'node_modules', name, 'package.json');
    return existsSync(manifest) && readJson(manifest).version === packages[`node_modules/${name}`]?.version;
  };
  // The install scripts only fetch native parts for publishing and signing, which nothing here does.
  if (!Object.keys(MANIFEST.devDependencies).every(isInstalled)) {
    console.error('Installing the packages');
    npm(['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--global=false', '--prefix', ROOT], {
      stdio: 'pipe',
    });
  }
  build();
}

export function build() {
  run(process.execPath, [path.join(ROOT, 'scripts', 'build.mjs')]);
}

// Runs before `npm ci` on a fresh clone, so it imports no package.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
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

/** Runs a program to its end, and throws if it fails. Returns its output if `stdio` is 'pipe'. */
export function run(program, args, options = {}) {
  // Windows starts a batch file only through its shell, which joins the arguments as they are.
  const shell = /\.(cmd|bat)$/i.test(program);
  const [command, ...rest] = [program, ...args].map((word) => (shell ? `"${word}"` : word));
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

export function npm(args, options) {
  const program = findOnPath('npm');
  if (!program) throw new Error('npm is not on PATH.');
  return run(program, args, options);
}

export function findOnPath(name) {
  const endings = process.platform === 'win32' ? ['.exe', '.cmd', '.bat'] : [''];
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => endings.map((ending) => path.resolve(folder, name + ending)))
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
    npm(['ci', '--include=dev', '--ignore-scripts', '--global=false', '--prefix', ROOT]);
  }
  build();
}

export function build() {
  run(process.execPath, [path.join(ROOT, 'scripts', 'build.mjs')]);
}

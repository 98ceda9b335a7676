import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** These start a whole VS Code, a browser or npm. */
const INSTALLED = ['test/{vscode,playground,install}/**/*.test.ts'];
/** These start many processes or another editor, run into a limit, or check many long runs. The quick run leaves them out. */
const SLOW = [
  'test/cli/{limits,cases,terminal,shell,no-damage,real-files,share}.test.ts',
  'test/debug-adapter/typed-and-copied.test.ts',
  'test/debugger/{questions,travel}.test.ts',
  'test/language-server/{emacs,neovim,lifetime,diagnostics,fuzz}.test.ts',
  'test/languages/{etre,ntfj-machine,tntnt-history,tntnt-machine}.test.ts',
  'test/{scripts,grammar/grammars}.test.ts',
];
/** These change a global before the product's modules read it, so each needs a process of its own. */
const ISOLATED = ['test/extension/worker-memory.test.ts', 'test/languages/tntnt-number-limit.test.ts'];
/** Node reads extra certificates at every start, and only the tests that install packages need them. */
const OFFLINE = { NODE_EXTRA_CA_CERTS: '' };
/** The property tests compile thousands of small WebAssembly modules, and glibc would return the memory after each. */
const KEEP_MEMORY = { MALLOC_TRIM_THRESHOLD_: `${2 ** 28}`, MALLOC_TOP_PAD_: `${2 ** 24}` };
const LONGEST_FIRST = [/vscode.windows/, /^installed/, /limits|travel|questions/, /^/];

/** A long file that starts last would leave the other cores idle. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const rank = ({ project, moduleId }: TestSpecification) =>
      LONGEST_FIRST.findIndex((pattern) => pattern.test(`${project.name} ${moduleId}`));
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

/**
 * Vitest reads an imported name through a getter at each use, which slows the machines' inner loops. This binds each
 * once. It is safe because no module imports in a circle, or exports a variable that changes.
 */
const bindImports = {
  name: 'bind-imports',
  enforce: 'post',
  transform(code: string, file: string) {
    if (!/\/(languages|debugger|test\/support)\//.test(file) || file.endsWith('.test.ts')) return undefined;
    let count = 0;
    const bound = code.replace(/^import \{([^}]+)\} from ("\.[^"]*");/gm, (_, names, from) => {
      const module = `module$${count++}`;
      return `import * as ${module} from ${from}; const {${names.replaceAll(' as ', ': ')}} = ${module};`;
    });
    // The lines stay where they were.
    return { code: bound, map: null };
  },
} as const;

export default defineConfig({
  plugins: [bindImports],
  test: {
    // Failures and the summary, and on a terminal a dot for each test.
    reporters: [process.stdout.isTTY ? 'dot' : 'minimal'],
    silent: 'passed-only',
    // One worker for each core, where Vitest's default is one fewer. More than six would only wait for the window tests.
    maxWorkers: Math.min(availableParallelism(), 6),
    sequence: { sequencer: LongestFirst },
    // Loading the project anew for each file would take longer than most files do.
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
    unstubGlobals: true,
    setupFiles: ['test/support/setup.ts'],
    // Guards against hangs, generous enough that a busy machine does not fail a test.
    testTimeout: 240_000,
    hookTimeout: 240_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'core',
          include: ['test/**/*.test.ts'],
          exclude: [...INSTALLED, ...ISOLATED, ...(process.env.TARPIT_QUICK ? SLOW : [])],
          env: { ...OFFLINE, ...KEEP_MEMORY },
        },
      },
      { extends: true, test: { name: 'isolated', include: ISOLATED, isolate: true } },
      {
        extends: true,
        test: {
          name: 'installed',
          include: INSTALLED,
          globalSetup: ['test/vscode/package-once.ts'],
          testTimeout: 600_000,
          hookTimeout: 600_000,
          expect: { poll: { timeout: 60_000, interval: 100 } },
        },
      },
    ],
  },
});

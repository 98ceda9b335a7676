// The rules for imports are in .dependency-cruiser.mjs.
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const HOSTS = ['cli', 'extension', 'playground'];
const BELOW_HOSTS = ['debug-adapter', 'language-server', 'debugger', 'languages'];
const sourceIn = (folders) => folders.map((folder) => `${folder}/**/*.ts`);

const HOST_GLOBALS = [
  'process',
  'Buffer',
  'setTimeout',
  'setInterval',
  'setImmediate',
  'performance',
  'Date',
];

export default defineConfig(
  { ignores: ['dist', '.cache', '.vscode-test'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ExportNamedDeclaration > VariableDeclaration[kind!="const"]',
          message: "The command's build and the tests copy each import once, so they would miss a change.",
        },
      ],
    },
  },
  {
    files: sourceIn([...HOSTS, 'worker', 'view', ...BELOW_HOSTS]),
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-unnecessary-condition': ['error', { allowConstantLoopConditions: true }],
    },
  },
  {
    files: sourceIn(BELOW_HOSTS),
    rules: {
      'no-restricted-globals': [
        'error',
        ...HOST_GLOBALS.map((name) => ({ name, message: 'Processes and clocks come from the host.' })),
      ],
    },
  },
);

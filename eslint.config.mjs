import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const folder = (name) => ({
  regex: `(^|/)${name}/`,
  message: 'Imports point one way: see docs/architecture.md.',
});
const vscode = { regex: '^vscode$', message: 'Only extension/ imports vscode.' };
const host = {
  regex: `^(node:|@vscode/|vscode-|(${builtinModules.join('|')})$)`,
  message: 'languages/ has no Node or protocol import.',
};
const typesOnly = (name) => ({ ...folder(name), allowTypeImports: true });

const forbiddenImports = {
  languages: [vscode, host, ...['cli', 'debug-adapter', 'language-server', 'extension'].map(folder)],
  'debug-adapter': [vscode, ...['cli', 'language-server', 'extension'].map(folder)],
  'language-server': [vscode, ...['cli', 'debug-adapter', 'extension'].map(folder)],
  cli: [vscode, folder('extension')],
  extension: [folder('cli'), ...['languages', 'debug-adapter', 'language-server'].map(typesOnly)],
};

export default defineConfig(
  { ignores: ['dist', '.cache', '.vscode-test'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: Object.keys(forbiddenImports).map((name) => `${name}/**/*.ts`),
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-unnecessary-condition': ['error', { allowConstantLoopConditions: true }],
    },
  },
  Object.entries(forbiddenImports).map(([name, patterns]) => ({
    files: [`${name}/**/*.ts`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  })),
  {
    files: ['languages/**/*.ts'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'setTimeout', 'performance', 'Date'] },
  },
);

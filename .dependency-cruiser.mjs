// The layers of docs/architecture.md. ESLint's own rules for imports pass over those of types alone.
const HOSTS = '^(extension|playground|cli)/';
const WORKER = '^worker/';
const VIEW = '^view/';
const PROTOCOLS = '^(debug-adapter|language-server)/';
const error = (name, from, to, rest) => ({ name, severity: 'error', from, to, ...rest });

export default {
  forbidden: [
    error('no-circle-of-files', {}, { circular: true }),
    error('no-circle-of-folders', {}, { circular: true }, { scope: 'folder' }),
    error(
      'imports-point-down',
      { path: '^languages/' },
      { path: [HOSTS, WORKER, VIEW, PROTOCOLS, '^debugger/'] },
    ),
    error('imports-point-down', { path: '^debugger/' }, { path: [HOSTS, WORKER, VIEW, PROTOCOLS] }),
    error(
      'imports-point-down',
      { path: PROTOCOLS },
      { path: [HOSTS, WORKER, VIEW, PROTOCOLS], pathNot: '^$1/' },
    ),
    error('imports-point-down', { path: VIEW }, { path: [HOSTS, WORKER] }),
    error('imports-point-down', { path: WORKER }, { path: HOSTS }),
    error('imports-point-down', { path: HOSTS }, { path: HOSTS, pathNot: '^$1/' }),
    error('only-hosts-know-node', { pathNot: HOSTS }, { dependencyTypes: ['core'] }),
    error('only-hosts-know-node', { pathNot: HOSTS }, { path: '/node(/main)?(\\.d\\.ts|\\.js)?$' }),
    error('only-the-extension-knows-vscode', { pathNot: '^extension/' }, { path: '(^|@types/)vscode(/|$)' }),
    error(
      'the-core-knows-no-protocol',
      { path: '^(debugger|languages)/' },
      { path: '(^|/)(@vscode/|vscode-)', pathNot: 'vscode-uri' },
    ),
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node'] },
  },
};

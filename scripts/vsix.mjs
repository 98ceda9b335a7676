import path from 'node:path';
import { MANIFEST, ROOT, run } from './project.mjs';

/** Packs what is already built, and returns the path of the package. */
export function writeVsix(folder = ROOT) {
  const file = path.join(folder, `${MANIFEST.name}-${MANIFEST.version}.vsix`);
  const vsce = path.join(ROOT, 'node_modules', '@vscode', 'vsce', 'vsce');
  // The libraries are in the bundles.
  const flags = ['--no-dependencies', '--readme-path', 'extension/page.md'];
  // In a process of its own, because it has no switch for its list of files.
  run(process.execPath, [vsce, 'package', '--out', file, ...flags], { stdio: 'pipe' });
  return file;
}

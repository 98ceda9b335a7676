import path from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { MANIFEST, ROOT } from './project.mjs';

/** Packs what is already built, and returns the path of the package. */
export async function writeVsix(folder = ROOT) {
  const packagePath = path.join(folder, `${MANIFEST.name}-${MANIFEST.version}.vsix`);
  await createVSIX({
    cwd: ROOT,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
  return packagePath;
}

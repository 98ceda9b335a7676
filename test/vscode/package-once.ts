// Packages the extension and installs it once, for all the tests that open a window.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { installExtension } from '../../scripts/vscode/server.mjs';
import { writeVsix } from '../../scripts/vsix.mjs';

export default function setup(project) {
  const folder = mkdtempSync(path.join(tmpdir(), 'tarpit-package-'));
  const vsix = writeVsix(folder);
  installExtension(folder, vsix);
  project.provide('packaged', { vsix, extensionsFolder: path.join(folder, 'extensions') });
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

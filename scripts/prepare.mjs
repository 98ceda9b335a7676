// npm runs this to build the package, also when it installs it from git.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import path from 'node:path';
import { installAndBuild, main, MANIFEST, ROOT } from './project.mjs';

await main(() => {
  installAndBuild();
  undoLinkToTemporaryClone();
});

/**
 * `npm install -g GIT_URL` passes its `-g` on to the npm that prepares the clone. That one installs no packages, and
 * turns the package's folder into a link to the clone, which is then deleted. This puts the empty folder back.
 */
function undoLinkToTemporaryClone() {
  const {
    npm_config_global: isGlobal,
    npm_config_global_prefix: prefix,
    _PACOTE_NO_PREPARE_: isInnerNpm,
  } = process.env;
  if (isGlobal !== 'true' || !prefix || isInnerNpm || !path.basename(ROOT).startsWith('git-clone')) return;
  const folder = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', MANIFEST.name);
  if (!existsSync(folder) || realpathSync(folder) !== realpathSync(ROOT)) return;
  unlinkSync(folder);
  mkdirSync(folder);
}

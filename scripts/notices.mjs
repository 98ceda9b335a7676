import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { readJson, ROOT } from './project.mjs';

/** The licence of each package that one of these bundled files belongs to. */
export function noticesFor(bundledFiles) {
  const folders = bundledFiles.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  const notices = new Set(folders.sort().map((folder) => noticeOf(path.resolve(ROOT, folder))));
  return ['Tarpit bundles these libraries.', ...notices].join(`\n\n${'='.repeat(78)}\n\n`) + '\n';
}

function noticeOf(folder) {
  const { name, version, license } = readJson(path.join(folder, 'package.json'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} has no licence file, so it cannot be bundled.`);
  return `${name} ${version} (${license})\n\n${readFileSync(path.join(folder, file), 'utf8').trim()}`;
}

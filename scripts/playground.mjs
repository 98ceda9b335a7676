// Puts dist/playground.html together: playground/page.html with its style, its script and the worker's script inside.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { MANIFEST, ROOT } from './project.mjs';

const read = (...parts) => readFileSync(path.join(ROOT, ...parts), 'utf8');

/** In a script element, `<!--` would change where the element ends. It can stand only in a string or a pattern. */
export const inlinable = (script) => script.replaceAll('<!--', '\\x3c!--');

/** `notices` are the licences of the libraries in the two scripts. With no `worker`, its element is empty. */
export function playgroundPage({ script: code, style, notices }, worker = '') {
  const hash = createHash('sha256').update(code).digest('base64');
  const parts = {
    // It can load nothing, and run no script but its own.
    policy: [
      "default-src 'none'",
      `script-src 'sha256-${hash}' 'wasm-unsafe-eval'`,
      'worker-src blob:',
      "style-src 'unsafe-inline'",
      'img-src data:',
      "base-uri 'none'",
      "form-action 'none'",
    ].join('; '),
    icon: `data:image/svg+xml;base64,${btoa(read('scripts', 'icon.svg'))}`,
    style: `<style>${style}</style>`,
    version: MANIFEST.version,
    notices: `${read('LICENSE')}\n${notices}`.replaceAll('&', '&amp;').replaceAll('<', '&lt;'),
    scripts: `<script id="worker" type="text/plain">${worker}</script>
    <script>${code}</script>`,
  };
  return read('playground', 'page.html').replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]);
}

/** The programs of examples/, in the format of a link. Each gets the files of lib/ that it names. */
export function playgroundExamples() {
  const namesIn = (folder) =>
    readdirSync(path.join(ROOT, folder)).filter((name) => /\.(ntfj|tntnt)$/.test(name));
  const library = namesIn('examples/lib').map((name) => [`lib/${name}`, read('examples', 'lib', name)]);
  return namesIn('examples')
    .sort()
    .map((name) => {
      const source = read('examples', name);
      const files = library.filter(([included]) => source.includes(included));
      const caseFile = `${name}.cases.json`;
      const hasCases = existsSync(path.join(ROOT, 'examples', caseFile));
      const cases = hasCases ? JSON.parse(read('examples', caseFile)).cases : undefined;
      return { name, source, files: Object.fromEntries(files), cases };
    });
}

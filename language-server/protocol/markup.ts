// Writes prose as Markdown or plain text, with a program's text escaped.
import type { MarkupContent, MarkupKind } from 'vscode-languageserver';
import type { Prose } from '../language';

/** `formats` are those that the client takes, the one it prefers first. Program text never acts as Markdown. */
export function markupOf(prose: Prose, formats: readonly MarkupKind[] | undefined): MarkupContent {
  const kind = formats?.[0] === 'markdown' ? 'markdown' : 'plaintext';
  const blocks = prose.map((block) => {
    if (kind === 'plaintext') return typeof block === 'string' ? block : block.code;
    return typeof block === 'string' ? paragraph(block) : fenced(block.code);
  });
  return { kind, value: blocks.join('\n\n') };
}

/** Code between backticks is inert as it is. All other punctuation that Markdown or HTML could read is escaped. */
function paragraph(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/`[^`]+`|[\\`*_[\]<>|~&$@]|^[#+=-]|:(?=\S)|\.(?=\S)|(?<=^\d+)[.)]/g, (found) =>
      found.length > 1 ? found : `\\${found}`,
    );
}

function fenced(code: string): string {
  const longestRun = (code.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2);
  const fence = '`'.repeat(longestRun + 1);
  return `${fence}text\n${code}\n${fence}`;
}

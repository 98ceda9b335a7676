// A program as an answer on Code Golf: Markdown with the language and the byte count as its heading.
import { utf8Length } from '../../languages/common/decode';
import { requireLanguage } from '../../languages/language';
import type { SharedRun } from '../../languages/share/shared-run';

/** Included files count too. A link to a disk would help no reader, so it is left out. */
export function answerFor(
  { name, source, files = {}, dialect }: SharedRun,
  link: string | undefined,
): string {
  const bytes = utf8Length([source, ...Object.values(files)].join(''));
  const language =
    requireLanguage(name).toUpperCase() + (dialect === 'original' ? ' (original dialect)' : '');
  const blocks = [
    `# ${language}, ${bytes} ${bytes === 1 ? 'byte' : 'bytes'}`,
    fenced(source),
    ...Object.entries(files).flatMap(([path, text]) => [`${inline(path)}:`, fenced(text)]),
  ];
  if (link?.startsWith('http')) blocks.push(`[Try it online!](${link.replace(/[()]/g, '\\$&')})`);
  return `${blocks.join('\n\n')}\n`;
}

function fenced(code: string): string {
  const fence = backticksAround(code, 3);
  return `${fence}\n${code.replace(/\r?\n$/, '')}\n${fence}`;
}

function inline(text: string): string {
  const ticks = backticksAround(text, 1);
  return `${ticks} ${text.replace(/\s/g, ' ')} ${ticks}`;
}

/** More than any run of them in the text. The backtick is a command of NTFJ. */
function backticksAround(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

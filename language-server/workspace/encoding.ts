import { type FileAccess, FileError } from '../../languages/common/files';
import { LIMITS } from '../../languages/common/limits';

/**
 * An editor that reads a Windows-1252 file as UTF-8 shows U+FFFD for each accented letter.
 * This puts the letters back from the file on disk. The length stays the same, so positions do too.
 */
export function restoreLostLetters(buffer: string, path: string, disk: FileAccess): string {
  if (!buffer.includes(LOST)) return buffer;
  const spellings = new Map<string, string[]>();
  for (const [word] of savedText(path, disk).matchAll(WORD)) {
    const damaged = word.replace(/[\x80-\uffff]/g, LOST);
    if (damaged === word) continue;
    const known = spellings.get(damaged);
    if (known) known.push(word);
    else spellings.set(damaged, [word]);
  }
  // `Café` and `Cafè` are damaged alike, so they are told apart by their order.
  for (const words of spellings.values()) words.reverse();
  return buffer.replace(WORD, (word) => {
    const words = spellings.get(word) ?? [];
    return (words.length > 1 ? words.pop() : words[0]) ?? word;
  });
}

const LOST = '\ufffd';
const WORD = /[\w#\x80-\uffff-]+/g;

function savedText(path: string, disk: FileAccess): string {
  try {
    return disk.read(path, LIMITS.programBytes);
  } catch (error) {
    if (error instanceof FileError) return '';
    throw error;
  }
}

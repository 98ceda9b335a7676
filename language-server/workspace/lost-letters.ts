// Repairs the buffer of a Windows-1252 file that the editor read as UTF-8, so that its names match those of its
// includes.

export function hasLostLetters(buffer: string): boolean {
  return buffer.includes(LOST);
}

/**
 * An editor that reads a Windows-1252 file as UTF-8 shows U+FFFD for each accented letter.
 * This puts the letters back from the saved file. The length stays the same, so positions do too.
 */
export function restoreLostLetters(buffer: string, saved: string): string {
  const spellings = new Map<string, string[]>();
  for (const [word] of saved.matchAll(WORD)) {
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

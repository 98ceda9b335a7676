// Turns a file's bytes into text. encode.ts is the way back.
/** Reads a file's bytes: UTF-16 after its byte-order mark, else UTF-8, else Windows-1252. The mark is dropped. */
export function decodeText(bytes: Uint8Array): string {
  return decodeFile(bytes).text;
}

export function decodeFile(bytes: Uint8Array): { text: string; isWindows1252?: true } {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { text: new TextDecoder('utf-16le').decode(bytes) };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { text: new TextDecoder('utf-16be').decode(bytes) };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes) };
  } catch {
    const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return { text: decodeWindows1252(hasMark ? bytes.subarray(3) : bytes), isWindows1252: true };
  }
}

export function textOfUnits(units: Uint16Array): string {
  let text = '';
  for (let start = 0; start < units.length; start += ARGUMENTS_PER_CALL) {
    const part = units.subarray(start, start + ARGUMENTS_PER_CALL);
    text += Reflect.apply(String.fromCharCode, undefined, part) as string;
  }
  return text;
}

export function utf8Length(text: string): number {
  return new TextEncoder().encode(text).length;
}

const ARGUMENTS_PER_CALL = 8192;

// Some Node versions decode "windows-1252" as Latin-1, which differs in these 32 places.
const BYTES_FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function decodeWindows1252(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes);
  return textOfUnits(units.map((unit) => (unit >> 5 === 4 ? BYTES_FROM_0X80.charCodeAt(unit - 0x80) : unit)));
}

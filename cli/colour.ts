// Colours text for a terminal.
const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export type Colour = keyof typeof CODES;

/** Whether the stream takes escape sequences. */
export function isSmartTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && process.env.TERM !== 'dumb';
}

/** The text as it should be written to the stream: coloured only on a terminal, and never with NO_COLOR. */
export function paint(text: string, colour: Colour, stream: NodeJS.WriteStream): string {
  return isSmartTerminal(stream) && !process.env.NO_COLOR ? `\x1b[${CODES[colour]}m${text}\x1b[0m` : text;
}

// The limits on programs and runs, and the message for each. docs/reference.md lists them for users.
const MIB = 1024 * 1024;

export const LIMITS = {
  programBytes: 8 * MIB,
  nesting: 10_000,
  lineSymbols: 1_000_000,
  programSymbols: 5_000_000,
  quotedBytes: MIB,
  stackValues: 2 ** 26,
  theorems: 2_000_000,
  /** A file within the size limit can hold millions, and keeping them all would fill the memory. */
  diagnostics: 100_000,
  historyBytes: 256 * MIB,
} as const;

export const LIMIT_MESSAGES = {
  programBytes: 'The program with its includes is over the limit of 8 MiB.',
  rewrittenBytes: 'Nothing was changed, because the result would be over the limit of 8 MiB.',
  nesting: 'The nesting here is over the limit of 10,000 levels.',
  lineSymbols: 'After its macros, this line is over the limit of 1,000,000 symbols.',
  programSymbols: 'The macros of this program make more than the limit of 5,000,000 symbols in all.',
  quotedBytes: 'Written out, a `[...]` program on this line is over the limit of 1 MiB.',
  stackValues: 'The stack would pass its limit of 2^26 (67,108,864) values.',
  theorems: 'The list would pass its limit of 2,000,000 live theorems.',
} as const;

// The size of an NTFJ program, as golfers count it.
import { utf8Length } from '../../languages/common/decode';
import { UserError } from '../../languages/common/errors';
import type { Run } from '../../languages/language';
import { readNtfj } from '../../languages/ntfj/document';
import { minify } from '../../languages/ntfj/rewrite/minify';
import type { ProgramSize } from '../roles/debuggee';

/** Minifying cannot be interrupted, and the size is asked for at each keystroke. */
const MAX_MINIFIED_BYTES = 2 ** 16;

export function ntfjSize({ machine: { program } }: Run<'ntfj'>): ProgramSize {
  const bytes = utf8Length(program.file.text);
  if (bytes > MAX_MINIFIED_BYTES) return { bytes };
  try {
    return { bytes, minified: minify(readNtfj(program.file, program.dialect)).length };
  } catch (error) {
    if (error instanceof UserError) return { bytes };
    throw error;
  }
}

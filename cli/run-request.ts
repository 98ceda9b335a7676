import { decodeText } from '../languages/common/decode';
import { UserError } from '../languages/common/errors';
import type { FileAccess } from '../languages/common/files';
import { LIMITS } from '../languages/common/limits';
import {
  inputFrom,
  type LanguageId,
  languageOf,
  type LoadRequest,
  MAX_INPUT_BYTES,
  readInputFile,
  readProgram,
  TYPED_INPUT,
} from '../languages/load';
import type { Dialect } from '../languages/ntfj/program';
import { disk } from './disk';
import { inputIsPiped, isPlainFile, isStandardInput, readToEnd, STANDARD_INPUT } from './input';

/** The flags of `run` that say what to run, and on what. */
export interface SourceOptions {
  readonly eval?: string;
  readonly language?: LanguageId;
  readonly dialect: Dialect;
  readonly input?: string;
  readonly inputFile?: string;
  readonly inputValues?: readonly number[];
  readonly bytes?: true;
}

export interface RunRequest {
  readonly request: LoadRequest;
  readonly files: FileAccess;
}

/** The program comes first, so that no one waits for input to a program that is not there. */
export async function gather(file: string | undefined, options: SourceOptions): Promise<RunRequest> {
  if (file === undefined && options.eval === undefined)
    throw new UserError('`run` has a missing required argument: a file, - for standard input, or -e CODE.');
  if (file !== undefined && options.eval !== undefined)
    throw new UserError('Give a file or -e CODE, not both.');
  const language = languageFor(file, options);
  const usesStandardInput = file !== undefined && isStandardInput(file);
  if (usesStandardInput && options.inputFile !== undefined && isStandardInput(options.inputFile))
    throw new UserError('Standard input can hold the program or its input, not both.');

  const path = file === undefined ? '<code>' : usesStandardInput ? '<stdin>' : file;
  const text = file === undefined ? options.eval : await textAt(file);
  const files: FileAccess = {
    ...disk,
    read: (wanted, maxBytes) => (wanted === path && text !== undefined ? text : disk.read(wanted, maxBytes)),
  };
  const input = await inputOf(options, !usesStandardInput && inputIsPiped());
  return { request: { language, path, dialect: options.dialect, input }, files };
}

function languageFor(file: string | undefined, options: SourceOptions): LanguageId {
  const language = options.language ?? languageOf(file ?? '');
  if (language === 'tntnt' && options.bytes) throw new UserError('--bytes is for NTFJ programs.');
  if (language) return language;
  const flag = 'give --language ntfj or --language tntnt';
  if (file === undefined || file === STANDARD_INPUT)
    throw new UserError(`Cannot tell the language of ${file ? 'standard input' : 'the code'}: ${flag}.`);
  throw new UserError(`Cannot tell the language of ${file}: it must end in .ntfj or .tntnt. Or ${flag}.`);
}

async function textAt(file: string): Promise<string | undefined> {
  if (isPlainFile(file)) return readProgram(file, disk)?.text;
  // UTF-16 takes twice the bytes.
  return decodeText(await readToEnd(file, { maxBytes: 2 * LIMITS.programBytes, role: 'the program.' }));
}

async function inputOf(options: SourceOptions, isPiped: boolean): Promise<LoadRequest['input']> {
  const { input, inputFile, inputValues, bytes } = options;
  if (inputValues) return inputValues;
  if (input !== undefined) return bytes ? asCharacters(Buffer.from(input)) : input;
  if (inputFile === undefined) {
    if (!isPiped) return undefined;
    const role = 'the program\'s input. To run without any, give --input "".';
    const piped = await readToEnd(STANDARD_INPUT, { maxBytes: MAX_INPUT_BYTES, role });
    return bytes ? asCharacters(piped) : decodeText(piped);
  }
  if (!bytes && isPlainFile(inputFile)) return readInputFile(inputFile, disk);
  const read = await readToEnd(inputFile, { maxBytes: MAX_INPUT_BYTES, role: "the program's input." });
  const name = inputFile === STANDARD_INPUT ? TYPED_INPUT : inputFile;
  return bytes ? asCharacters(read) : inputFrom(name, decodeText(read));
}

/** One character for each byte, and so one value on the stack. */
function asCharacters(bytes: Buffer): string {
  return bytes.toString('latin1');
}

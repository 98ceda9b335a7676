// Reads the program and the input that the flags of `tarpit run` and `tarpit share` name.
import { decodeText } from '../languages/common/decode';
import { UserError } from '../languages/common/errors';
import type { FileAccess } from '../languages/common/files';
import type { LanguageId } from '../languages/language';
import {
  inputFrom,
  type LoadRequest,
  MAX_INPUT_BYTES,
  readInputFile,
  readProgram,
  TYPED_INPUT,
} from '../languages/loader';
import { disk } from './disk';
import { inputIsPiped, isPlainFile, isStandardInput, readToEnd, STANDARD_INPUT } from './input';
import { diskWith, languageOfProgram, type ProgramOptions, readPipedProgram, shownPath } from './program';

/** The flags of `run` that say what to run, and on what. */
export interface SourceOptions extends ProgramOptions {
  readonly eval?: string;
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
export async function readRunRequest(
  file: string | undefined,
  options: SourceOptions,
  { takesPipedInput = true } = {},
): Promise<RunRequest> {
  if (file === undefined && options.eval === undefined)
    throw new UserError('`run` has a missing required argument: a file, - for standard input, or -e CODE.');
  if (file !== undefined && options.eval !== undefined)
    throw new UserError('Give a file or -e CODE, not both.');
  const language = options.language ?? languageOfProgram(file, undefined);
  if (options.bytes && !TAKES_BYTES[language]) throw new UserError('--bytes is for NTFJ programs.');
  const usesStandardInput = file !== undefined && isStandardInput(file);
  if (usesStandardInput && options.inputFile !== undefined && isStandardInput(options.inputFile))
    throw new UserError('Standard input can hold the program or its input, not both.');

  const path = file === undefined ? '<code>' : shownPath(file);
  const text = file === undefined ? options.eval : await textAt(file);
  const files = diskWith(path, text);
  const input = await inputOf(options, takesPipedInput && !usesStandardInput && inputIsPiped());
  return { request: { language, path, dialect: options.dialect, input }, files };
}

/** Whether the input and output of a language can be raw bytes. */
const TAKES_BYTES: Record<LanguageId, boolean> = { ntfj: true, tntnt: false };

async function textAt(file: string): Promise<string | undefined> {
  if (isPlainFile(file)) return readProgram(file, disk)?.text;
  return decodeText(await readPipedProgram(file));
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

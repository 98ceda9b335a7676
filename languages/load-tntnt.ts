// From the text of a TNTNT program and its input to a machine.
import { isError } from './common/diagnostic';
import { UserError } from './common/errors';
import type { FileAccess } from './common/files';
import { SourceFile } from './common/source';
import { type Loaded, type Loader, type LoadRequest, TYPED_INPUT } from './loader';
import { TntntMachine } from './tntnt/machine';
import { parseTntnt, problemsOf } from './tntnt/program';
import { parseStandalone } from './tntnt/standalone';

export const TNTNT_LOADER: Loader = {
  load,
  diagnose: (file, _, files) => problemsOf(parseTntnt(file, files)),
};

function load(file: SourceFile, request: LoadRequest, files: FileAccess): Loaded {
  const { input: given = '' } = request;
  const input = typeof given === 'string' ? new SourceFile(TYPED_INPUT, given) : given;
  if (!(input instanceof SourceFile))
    throw new UserError('The input of a TNTNT program is an expression, not integers.');
  const parsed = parseTntnt(file, files);
  const {
    form,
    vocabulary,
    diagnostics: ofInput,
  } = parseStandalone(input, parsed.program.vocabulary, 'input');
  const diagnostics = [...parsed.diagnostics, ...ofInput];
  if (diagnostics.some(isError)) return { run: undefined, diagnostics };
  return {
    run: { language: 'tntnt', machine: new TntntMachine(parsed.program, form), vocabulary },
    diagnostics,
  };
}

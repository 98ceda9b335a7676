// From the text of an NTFJ program and its input to a machine.
import { LIMIT_MESSAGES, LIMITS } from './common/limits';
import { SourceFile } from './common/source';
import { type Loaded, type Loader, type LoadRequest, refuse, TYPED_INPUT } from './loader';
import { NtfjMachine } from './ntfj/machine';
import { parseNtfj } from './ntfj/parser';

export const NTFJ_LOADER: Loader = {
  load,
  diagnose: (file, { dialect }) => parseNtfj(file, dialect).diagnostics,
};

function load(file: SourceFile, { input = [], dialect }: LoadRequest): Loaded {
  const { program, diagnostics } = parseNtfj(file, dialect);
  if (diagnostics.some(({ code }) => code === 'limit')) return { run: undefined, diagnostics };
  const machine = new NtfjMachine(program, input instanceof SourceFile ? input.text : input);
  if (machine.stack.depth > LIMITS.stackValues)
    return refuse(new SourceFile(TYPED_INPUT, ''), LIMIT_MESSAGES.stackValues);
  return { run: { language: 'ntfj', machine }, diagnostics };
}

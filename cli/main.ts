import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { messageOf, UserError } from '../languages/common/errors';
import { visible } from '../languages/common/wording';
import { DIALECTS } from '../languages/ntfj/program';
import { isStackValue } from '../languages/ntfj/values';
import { version } from '../package.json';
import type { RunOptions } from './run';
import { exitWhenOutputCloses, WRONG_USAGE } from './streams';

const tarpit = new Command('tarpit')
  .description('Run, check and debug NTFJ (.ntfj) and TNTNT (.tntnt) programs.')
  .version(version)
  .showHelpAfterError('Run with --help for usage.')
  .addHelpText(
    'after',
    '\nExit status: 0 halted or clean, 1 the program has errors, 2 wrong usage or unreadable file,\n3 did not halt.',
  )
  .exitOverride();

// Each command loads its code only when it runs, which keeps the start of the others quick.
tarpit
  .command('run')
  .description('run a program; with no input flag, piped standard input is the input')
  .argument('<file>', 'a .ntfj or .tntnt file')
  .addOption(
    new Option('--input <text>', 'text for NTFJ, an expression for TNTNT').conflicts([
      'inputFile',
      'inputValues',
    ]),
  )
  .addOption(new Option('--input-file <path>', 'read the input from a file').conflicts('inputValues'))
  .option('--input-values <integers>', 'NTFJ: integers such as 1,0, the first on top', parseValues)
  .addOption(new Option('--dialect <name>', 'NTFJ: what a jump counts').choices(DIALECTS).default('spec'))
  .option('--max-steps <n>', 'stop after this many steps', parseCount)
  .option('--json', 'print the result as one JSON object in place of the output')
  .action(async (file: string, options: RunOptions) => {
    exitWhenOutputCloses();
    process.exitCode = await (await import('./run')).runFile(file, options);
  });

tarpit
  .command('check')
  .description('report the errors in programs without running them')
  .argument('<paths...>', '.ntfj and .tntnt files, or folders of them')
  .option('--json', 'print a JSON array')
  .action(async (files: string[], options: { json?: true }) => {
    exitWhenOutputCloses();
    process.exitCode = await (await import('./check')).check(files, options);
  });

tarpit
  .command('dap')
  .description('start the debug adapter on standard input and output')
  .action(async () => {
    (await import('./dap')).serveDebugAdapter();
  });

tarpit
  .command('lsp')
  .description('start the language server on standard input and output')
  .option('--stdio', 'accepted for editors that pass it')
  .option('--clientProcessId <pid>', 'exit when this process does')
  .action(async () => {
    (await import('./lsp')).serveLanguageServer();
  });

tarpit.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) {
    process.stderr.write(
      `tarpit: ${error instanceof UserError ? '' : 'Internal error: '}${visible(messageOf(error))}\n`,
    );
  }
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : WRONG_USAGE;
});

function parseValues(text: string): number[] {
  const values = (text.trim() === '' ? [] : text.split(',')).map((part) =>
    /^\s*[-+]?\d+\s*$/.test(part) ? Number(part) : NaN,
  );
  if (values.every(isStackValue)) return values;
  throw new InvalidArgumentError('It must be signed 32-bit integers with commas between, such as 1,0.');
}

function parseCount(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 0 up.');
}

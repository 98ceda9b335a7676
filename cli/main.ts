// The entry of the `tarpit` command: it declares the subcommands and their flags, and loads the one that is called.
//
// Each subcommand has a file of its name, except that rewrite.ts does `fmt`, `link`, `minify` and `translate`. Arguments
// become files in wildcards.ts, paths.ts and program.ts. streams.ts has the exit statuses, and report.ts prints diagnostics.
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_TIMEOUT_SECONDS, programPathOf } from '../languages/cases/case';
import { messageOf, UserError } from '../languages/common/errors';
import { visible } from '../languages/common/wording';
import { languageOf } from '../languages/language';
import { isStackValue } from '../languages/ntfj/values';
import { version } from '../package.json';
import type { CheckOptions } from './check';
import { dialectOption, languageOption } from './options';
import { addRewriteCommands } from './rewrite-commands';
import { type RunOptions, runProgram } from './run';
import type { ShareOptions } from './share';
import { complain, runCommand, writeParting, WRONG_USAGE } from './streams';
import type { TestOptions } from './test';

const tarpit = new Command('tarpit')
  .description('Run, check, test and debug NTFJ (.ntfj) and TNTNT (.tntnt) programs.')
  .version(version)
  .showHelpAfterError('Run with --help for usage.')
  .addHelpText(
    'after',
    '\nExit status: 0 halted, clean or passed; 1 errors in a program, a failed case,\na refused rewrite or a file that --check would change; 2 wrong usage or an\nunreadable file; 3 did not halt.',
  )
  .configureOutput({
    writeOut: (text) => {
      writeParting(process.stdout, text);
    },
    writeErr: (text) => {
      writeParting(process.stderr, text);
    },
  })
  .exitOverride();

// Every command but `run` loads its code on demand, from a chunk of its own, so that none slows the start of another.
const run = tarpit
  .command('run')
  .description('run a program; with no input flag, piped standard input is the input')
  .argument('[file]', 'a .ntfj or .tntnt file, or - to read the program from standard input')
  .option('-e, --eval <code>', 'run this text in place of a file')
  .addOption(languageOption('needed with -e and -; else the extension tells'));
withInputOptions(run)
  .addOption(dialectOption('spec'))
  .option('--max-steps <n>', 'stop after this many steps', parseCount)
  .option('--trace', 'write a line for each step to standard error')
  .option('--json', 'print the result as one JSON object in place of the output')
  .action((file: string | undefined, options: RunOptions) =>
    runCommand('succeed', () => runProgram(file, options)),
  );

tarpit
  .command('check')
  .description('report the errors in programs without running them')
  .argument('<paths...>', '.ntfj and .tntnt files, folders of them, or - for standard input')
  .addOption(languageOption())
  .addOption(dialectOption())
  .option('--json', 'print a JSON array')
  .action((paths: string[], options: CheckOptions) =>
    runCommand('finish', async () => (await import('./check')).check(paths, options)),
  );

tarpit
  .command('test')
  .description('run the cases in PROGRAM.cases.json files')
  .argument('[paths...]', 'programs, case files or folders; the default is this folder')
  .option('--timeout <seconds>', 'fail a case that runs longer', parseSeconds, DEFAULT_TIMEOUT_SECONDS)
  .option('--coverage', 'say which commands and proof lines the cases use')
  .option('--json', 'print the results as one JSON object')
  .action((paths: string[], options: TestOptions) =>
    runCommand('fail', async () => (await import('./test')).runTests(paths, options)),
  );

const share = tarpit
  .command('share')
  .description('put a program and a step of its run into a web page, or a link')
  .argument('<file>', 'a .ntfj or .tntnt file, or - for standard input')
  .option('-o, --output <path>', 'write the playground, with the program in it, to this .html file')
  .option('--url <address>', 'print a link to the playground that is hosted at this address')
  .option('--step <n>', 'open at this step', parseCount)
  .addOption(languageOption());
withInputOptions(share)
  .addOption(dialectOption('that of the case that gives the input, or else spec'))
  .addHelpText('after', "\nWith no input flag, the program's first case gives the input.")
  .action((file: string, options: ShareOptions) =>
    runCommand('fail', async () => (await import('./share')).share(file, options)),
  );

addRewriteCommands(tarpit);

tarpit
  .command('dap')
  .description('start the debug adapter on standard input and output')
  .action(async () => {
    await explainOnTerminal('a debugger');
    (await import('./dap')).serveDebugAdapter();
  });

tarpit
  .command('lsp')
  .description('start the language server on standard input and output')
  .option('--stdio', 'accepted for editors that pass it')
  .option('--clientProcessId <pid>', 'exit when this process does')
  .action(async () => {
    await explainOnTerminal('an editor');
    (await import('./lsp')).serveLanguageServer();
  });

start().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) {
    writeParting(
      process.stderr,
      `tarpit: ${error instanceof UserError ? '' : 'Internal error: '}${visible(messageOf(error))}\n`,
    );
  }
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : WRONG_USAGE;
});

function withInputOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--input <text>', 'text for NTFJ, an expression for TNTNT').conflicts([
        'inputFile',
        'inputValues',
      ]),
    )
    .addOption(
      new Option(
        '--input-file <path>',
        'read the input from a file, a pipe or - for standard input',
      ).conflicts('inputValues'),
    )
    .option('--input-values <integers>', 'NTFJ: integers such as 1,0, the first on top', parseValues)
    .option('--bytes', 'NTFJ: input and output are raw bytes, not text');
}

async function start(): Promise<void> {
  const args = process.argv.slice(2);
  const meant = commandMeantFor(args[0] ?? '');
  if (meant) {
    const words = args.map((word) =>
      /^[\w\-./\\:,=]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`,
    );
    throw new UserError(
      `${args[0] ?? ''} is not a command. Did you mean: tarpit ${meant} ${words.join(' ')}`,
    );
  }
  await tarpit.parseAsync();
}

/** The subcommand that the user left out, as in `tarpit a.ntfj` for `tarpit run a.ntfj`. */
function commandMeantFor(first: string): string | undefined {
  if (languageOf(first) || ['-', '-e'].includes(first)) return 'run';
  if (first.toLowerCase().endsWith('.etre')) return 'translate';
  return programPathOf(first) === undefined ? undefined : 'test';
}

async function explainOnTerminal(client: string): Promise<void> {
  if ((await import('node:tty')).isatty(0))
    void complain(`Waiting for messages from ${client} on standard input. Ctrl+C stops.`);
}

function parseSeconds(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a number of seconds above 0, such as 10 or 0.5.');
}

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

// Declares the subcommands that rewrite programs. Their work is in rewrite.ts, which is loaded only when one runs.
import type { Command } from 'commander';
import { dialectOption, languageOption } from './options';
import type { ProgramOptions } from './program';
import type * as Rewrites from './rewrite';
import { runCommand } from './streams';

/** Adds `fmt`, `link`, `minify` and `translate`. */
export function addRewriteCommands(tarpit: Command): void {
  const command = (name: string, description: string): Command =>
    tarpit.command(name).description(description).addOption(dialectOption());
  const check = 'change nothing, and list the files that would change';

  command('fmt', 'format programs in place')
    .argument('<paths...>', '.ntfj and .tntnt files, folders of them, or - for standard input')
    .addOption(languageOption())
    .option('--check', check)
    .action((paths: string[], options: Rewrites.InPlaceOptions) =>
      run((code) => code.formatFiles(paths, options)),
    );

  command('link', 'write the operand of each NTFJ jump that has a label, in place')
    .argument('<paths...>', '.ntfj files, folders of them, or - for standard input')
    .addOption(languageOption())
    .option('--check', check)
    .action((paths: string[], options: Rewrites.InPlaceOptions) =>
      run((code) => code.linkFiles(paths, options)),
    );

  command('minify', 'print an NTFJ program without its comments and white space')
    .argument('<file>', 'a .ntfj file, or - for standard input')
    .addOption(languageOption())
    .option('--nine', 'spell it in the nine commands | ~ ^ @ ( ) : { } where that is exact')
    .action((file: string, options: Rewrites.MinifyOptions) => run((code) => code.minifyFile(file, options)));

  command('translate', 'print an Etre program as NTFJ')
    .argument('<file>', 'an .etre file, or - for standard input')
    .action((file: string, options: ProgramOptions) => run((code) => code.translateFile(file, options)));
}

function run(work: (code: typeof Rewrites) => Promise<number>): Promise<void> {
  return runCommand('finish', async () => work(await import('./rewrite')));
}

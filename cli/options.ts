// The flags that several subcommands share.
import { Option } from 'commander';
import { LANGUAGE_IDS } from '../languages/language';
import { DIALECTS } from '../languages/ntfj/program';

export function dialectOption(byDefault = "that of the program's cases, or else spec"): Option {
  return new Option('--dialect <name>', `NTFJ: what a jump counts; by default ${byDefault}`).choices(
    DIALECTS,
  );
}

export function languageOption(
  description = 'for - and other names that have no extension to tell it',
): Option {
  return new Option('--language <name>', description).choices(LANGUAGE_IDS);
}

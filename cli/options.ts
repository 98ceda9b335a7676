import { Option } from 'commander';
import { DIALECTS } from '../languages/ntfj/program';

export function dialectOption(): Option {
  return new Option('--dialect <name>', 'NTFJ: what a jump counts').choices(DIALECTS).default('spec');
}

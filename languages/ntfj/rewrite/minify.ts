// Strips an NTFJ program to its commands, or to the minimal set of nine.
import { itemAt } from '../../common/search';
import { hasLayout, type NtfjDocument } from '../document';
import { DROP_BY_ROTATION, TRUE_BY_NAND } from '../idioms';
import { planToKeep, retargetText, withMovedGoals } from './retarget';

/** The commands alone. Throws a `UserError` if a jump could break. */
export function minify(document: NtfjDocument): string {
  const { commands, program } = document;
  const hasMoved = program.dialect === 'original' && hasLayout(document);
  return retargetText(planToKeep(document), commands, { hasMoved, isShort: true });
}

export interface Minified {
  readonly text: string;
  /** Names the commands that stayed although they are not among the nine. */
  readonly note?: string;
}

/** As `minify`, in the nine commands `| ~ ^ @ ( ) : { }` as far as they can spell the program exactly. */
export function minifyToNine(document: NtfjDocument): Minified {
  const { commands, program } = document;
  const starts = new Int32Array(commands.length + 1);
  for (let site = 0; site < commands.length; site++)
    starts[site + 1] = itemAt(starts, site) + (SPELLINGS.get(commands.charAt(site))?.length ?? 1);
  const plan = withMovedGoals(planToKeep(document), (site) => itemAt(starts, site));
  const reduced = [...SPELLINGS].reduce((text, [from, to]) => text.replaceAll(from, to), commands);
  const hasMoved = reduced !== commands || (program.dialect === 'original' && hasLayout(document));
  return {
    text: retargetText(plan, reduced, { hasMoved, isShort: true, avoidsTrue: true }),
    note: noteOn(UNSPELLABLE.filter((command) => commands.includes(command))),
  };
}

const SPELLINGS = new Map([
  ['#', TRUE_BY_NAND],
  ['$', DROP_BY_ROTATION],
  ['`', ''],
]);
const UNSPELLABLE = ['*', '/', '%'];

function noteOn(stayed: readonly string[]): string | undefined {
  if (stayed.length === 0) return undefined;
  const list = new Intl.ListFormat('en-GB').format(stayed.map((command) => `\`${command}\``));
  return `The nine commands cannot spell ${list}, so ${stayed.length > 1 ? 'they stay' : 'it stays'}.`;
}

// All that differs between the languages in how the view is worded and laid out.
import { grouped, plural } from '../../languages/common/wording';
import type { LanguageId } from '../../languages/language';

export interface Look {
  readonly list: {
    readonly id: string;
    readonly title: string;
    readonly label: string;
    readonly describeSize: (rows: number) => string;
    /** Whether its heading repeats the editor's inline value, which a long line pushes out of sight. */
    readonly showsNext: boolean;
  };
  readonly tree: {
    readonly title: string;
    /** Levels open by themselves while the tree has fewer rows. A level of a value costs a replay; a proof is at hand. */
    readonly openRows: number;
  };
  /** How many lines the live view keeps for its notes. Why a proof line was skipped takes long to say. */
  readonly noteLines: number;
  /** From this width in pixels, the list stands beside the other panes and not among them. */
  readonly twoColumnsFrom: number;
}

export const LOOKS: Readonly<Record<LanguageId, Look>> = {
  ntfj: {
    list: {
      id: 'stack',
      title: 'Stack',
      label: 'Stack, top first. The selected value is explained under Why.',
      describeSize: (rows) => (rows > 0 ? plural(rows, 'value') : 'empty'),
      showsNext: false,
    },
    tree: { title: 'Why', openRows: 3 },
    noteLines: 2,
    twoColumnsFrom: 480,
  },
  tntnt: {
    list: {
      id: 'theorems',
      title: 'Theorems',
      label: 'Theorems. The selected one has its proof shown.',
      describeSize: grouped,
      showsNext: true,
    },
    tree: { title: 'Proof', openRows: 12 },
    noteLines: 3,
    twoColumnsFrom: 900,
  },
};

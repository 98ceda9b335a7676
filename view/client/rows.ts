// One model of a row, for stack values, theorems and the nodes of a tree. The adapter sends a shape for each language.
import type { ItemAddress, Picture, Place, ProofNode, StackRow } from '../../debug-adapter/custom-protocol';
import { grouped } from '../../languages/common/wording';
import type { LanguageId } from '../../languages/language';

export interface Row {
  readonly address: ItemAddress;
  /** The number or the theorem. */
  readonly text: string;
  /** The last step put it here. */
  readonly changed: boolean;
  /** What names it at every step. A row without one is known only by its position. */
  readonly id?: number;
  /** Such as "top" or "1,024". */
  readonly position?: string;
  /** 8, 16, 24 or 32 of `0` and `1`. */
  readonly bits?: string;
  /** Such as `'H'`. */
  readonly character?: string;
  readonly justification?: string;
  /** Such as "2 steps left". */
  readonly life?: string;
  readonly assumed?: boolean;
  /** The command or proof line that gave it. */
  readonly place?: Place;
}

/** A page of the stack or of the theorem list. */
export interface RowPage {
  readonly rows: readonly Row[];
  /** In a list that grows at its end, the row there. */
  readonly newest?: Row;
}

type PictureOf<Language extends LanguageId> = Picture & { readonly language: Language };

const PAGES: { [Language in LanguageId]: (picture: PictureOf<Language>, hex: boolean) => RowPage } = {
  ntfj: ({ rows }, hex) => ({ rows: rows.map((row) => valueRow(row, hex)) }),
  tntnt: ({ rows, shown }) => ({ rows: rows satisfies readonly ProofNode[], newest: shown }),
};

export function rowsOf<Language extends LanguageId>(picture: PictureOf<Language>, hex = false): RowPage {
  const language: Language = picture.language;
  return PAGES[language](picture, hex);
}

/** The row in words, for a screen reader or a tooltip. */
export function describeRow(row: Row): string {
  return [
    row.position === undefined ? row.text : `${row.position}: ${row.text}`,
    row.character,
    row.bits && `bits ${row.bits}`,
    row.justification,
    row.life,
    row.assumed && 'assumed, or rests on an assumption',
    row.changed && 'new in the last step',
  ]
    .filter(Boolean)
    .join(', ');
}

function valueRow({ index, value, ...rest }: StackRow, hex: boolean): Row {
  const text = hex ? value.toString(16).replace(/^-?/, '$&0x') : String(value);
  return { ...rest, text, position: index === 0 ? 'top' : grouped(index) };
}

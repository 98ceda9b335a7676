// NTFJ's code actions: quick fixes for its diagnostics, and swaps between a command and an idiom for it.
import { editsTo } from '../../languages/common/edits';
import { overlaps, type Span } from '../../languages/common/source';
import { commandAt, type NtfjDocument, sitesOfPattern } from '../../languages/ntfj/document';
import {
  DROP_BY_NAND,
  DROP_BY_ROTATION,
  FALSE_IDENTITIES,
  idiomAt,
  OR_BY_ROTATION,
  OR_BY_SWAP,
  TRUE_BY_NAND,
} from '../../languages/ntfj/idioms';
import { commandFrom } from '../../languages/ntfj/program';
import { link, mendArrows } from '../../languages/ntfj/rewrite/link';
import { minify } from '../../languages/ntfj/rewrite/minify';
import { type CommandChange, changeCommands } from '../../languages/ntfj/rewrite/change';
import type { FeatureAction } from '../language';
import type { NtfjDiagnostic } from './diagnostics';

export function ntfjActions(
  document: NtfjDocument,
  diagnostics: readonly NtfjDiagnostic[],
  range: Span,
): FeatureAction[] {
  const here = diagnostics.filter(({ span }) => overlaps(span, range));
  const fixes = here
    .filter((diagnostic) => !isUnlinked(diagnostic))
    .slice(0, MAX_FIXED)
    .flatMap((diagnostic) =>
      fixesFor(document, diagnostic).map((fix): FeatureAction => ({
        ...fix,
        kind: 'quickfix',
        fixes: diagnostic,
      })),
    );
  // A new operand moves the other targets, so the jumps are linked all at once.
  const linking = { title: 'Link the jumps to their labels', edits: () => link(document) };
  const unlinked = here.find(isUnlinked);
  return [
    ...(unlinked ? [{ ...linking, kind: 'quickfix', fixes: unlinked, preferred: true } as const] : []),
    ...fixes,
    ...REPLACEMENTS.flatMap((replacement) => replacements(document, range, replacement)),
    ...(diagnostics.some(isUnlinked) ? [{ ...linking, kind: 'source.fixAll' } as const] : []),
  ];
}

function isUnlinked({ code }: NtfjDiagnostic): boolean {
  return code === 'unlinked-jump';
}

/** Each fix rewrites the program, so a selection of thousands of problems gets fixes for the first few. */
const MAX_FIXED = 10;

type Fix = Pick<FeatureAction, 'title' | 'edits' | 'preferred'>;

function fixesFor(document: NtfjDocument, { code, span }: NtfjDiagnostic): Fix[] {
  const { program, commands } = document;
  const first = commandFrom(program, span.start);
  const fix = (title: string, change: CommandChange, preferred = false): Fix => {
    return { title, preferred, edits: () => changeCommands(document, [change]) };
  };
  const removal = (preferred: boolean): Fix =>
    fix(`Remove this \`${commands.charAt(first)}\``, { first, count: 1, commands: '' }, preferred);

  switch (code) {
    case 'malformed-arrow':
      return [
        {
          title: 'Write the arrow as `->name`, and link',
          preferred: true,
          edits: () => mendArrows(document),
        },
      ];
    case 'nested-paren':
      return [removal(false)];
    case 'unmatched-paren': {
      if (commands[first] === ')') return [removal(true)];
      const lineEnd = commandFrom(program, span.file.lineEnd(span.file.positionAt(span.start).line));
      const closer = { first: commands.length, count: 0, commands: ')' };
      return [
        fix('Add `)` at the end of the program', closer, true),
        ...(lineEnd < commands.length
          ? [fix('Add `)` at the end of this line', { ...closer, first: lineEnd })]
          : []),
        removal(false),
      ];
    }
    case 'false-identity':
      return FALSE_IDENTITIES.filter((each) => commands.startsWith(each.commands, first)).map((each) => {
        const title = each.intended
          ? `Replace \`${each.commands}\` with \`${each.intended}\``
          : `Remove \`${each.commands}\``;
        return fix(title, { first, count: each.commands.length, commands: each.intended }, true);
      });
    case 'dialect-swap': {
      const idiom = idiomAt(document, first);
      if (idiom?.commands !== OR_BY_SWAP) return [];
      const change = { first: idiom.first, count: OR_BY_SWAP.length, commands: OR_BY_ROTATION };
      return [fix('Write this OR without `%` (holds when the stack has two values or more)', change)];
    }
    case 'dialect-jump': {
      const title = 'Minify, so that jumps count the same everywhere (removes comments)';
      return [{ title, edits: () => editsTo(program.file, minify(document)) }];
    }
    default:
      return [];
  }
}

interface Replacement {
  readonly from: string;
  readonly to: string;
  readonly caveat: string;
}

const REPLACEMENTS: readonly Replacement[] = [
  { from: '#', to: TRUE_BY_NAND, caveat: '' },
  { from: '$', to: DROP_BY_ROTATION, caveat: '' },
  { from: '$', to: DROP_BY_NAND, caveat: ' (holds on bits only)' },
].flatMap((each) => [each, { ...each, from: each.to, to: each.from }]);

/** For the matches at the cursor or in the selection, and for all of them. */
function replacements(
  document: NtfjDocument,
  range: Span,
  { from, to, caveat }: Replacement,
): FeatureAction[] {
  const { program } = document;
  const cursor = range.start === range.end ? commandAt(document, range.start) : undefined;
  const [start, end] = [
    cursor ?? commandFrom(program, range.start),
    cursor === undefined ? commandFrom(program, range.end) : cursor + 1,
  ];
  const chosen = start < end ? sitesOfPattern(document, from, start - from.length + 1, end) : [];
  if (chosen.length === 0) return [];
  const all = sitesOfPattern(document, from);
  const action = (which: string, sites: readonly number[]): FeatureAction => ({
    title: `Replace ${which} with \`${to}\`${caveat}`,
    kind: 'refactor.rewrite',
    edits: () =>
      changeCommands(
        document,
        sites.map((first) => ({ first, count: from.length, commands: to })),
      ),
  });
  return [
    action(chosen.length === 1 ? `\`${from}\`` : `each selected \`${from}\``, chosen),
    ...(all.length > chosen.length ? [action(`every \`${from}\``, all)] : []),
  ];
}

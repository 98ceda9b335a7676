// Definitions, references, links, the outline and semantic colours for TNTNT.
import { emptySpan, overlaps, type Span, textOf, touches } from '../../languages/common/source';
import { shorten, visible } from '../../languages/common/wording';
import { type Occurrence, occurrenceAt, type TntntDocument } from '../../languages/tntnt/program-index';
import { type WorkspaceProgram, usesAcross } from '../../languages/tntnt/rewrite/sharing';
import type { Statement } from '../../languages/tntnt/syntax/tree';
import type { Link, OutlineItem, Reference, RoleSpan } from '../language';
import { isMetavariableName } from './words';

/** A macro's definition, the use that sets a name's arity, a numeral's `$n`, or an included file. */
export function definition(document: TntntDocument, offset: number): Span | undefined {
  const link = links(document).find(({ span }) => touches(span, offset));
  if (link) return emptySpan(link.target, 0);
  const { index } = document;
  const found = occurrenceAt(document, offset);
  if (!found?.isNumeral) return found && index.program.vocabulary.arities.get(found.token.text)?.place;
  const { token } = found;
  const at = index.statements.findIndex(
    ({ statement }) => statement.file === token.file && touches(statement, token.start),
  );
  return index.statements.slice(0, at).findLast(({ statement }) => statement.kind === 'numerals')?.statement;
}

/** In every file of the program, and of each that shares a file with the name in it. */
export function references(document: TntntDocument, offset: number, program: WorkspaceProgram): Reference[] {
  const found = occurrenceAt(document, offset);
  if (!found) return [];
  return usesAcross(program, found.token.text)
    .uses.filter(({ isNumeral }) => isNumeral === found.isNumeral)
    .map(({ token, isDefinition }) => ({ span: token, isDefinition }));
}

export function highlights(document: TntntDocument, offset: number): Reference[] {
  const alone = { index: document.index, othersWith: () => [] };
  return references(document, offset, alone).filter(({ span }) => span.file === document.file);
}

export function links({ index, file }: TntntDocument): Link[] {
  return index.program.includes.flatMap(({ written, target }) =>
    written.file === file && target ? { span: written, target: target.file } : [],
  );
}

export function outline({ index: { program }, file }: TntntDocument): OutlineItem[] {
  const own = new Map(
    program.statements.filter((each) => each.file === file).map((each) => [each.start, each]),
  );
  return [...own.values()].map((statement) => {
    const role = statement === program.lines[0] ? 'axiom' : statement === program.lines.at(-1) ? 'goal' : '';
    return { span: statement, nameSpan: statement, detail: role, ...entryOf(statement) };
  });
}

export function roles(document: TntntDocument, range: Span): RoleSpan[] {
  const { index, file } = document;
  const names = index.occurrences
    .filter(({ token }) => token.file === file && overlaps(token, range))
    .map((occurrence) => roleOf(document, occurrence));
  const { tokens = [], comments = [] } = index.program.files.find((each) => each.file === file) ?? {};
  const plain = (role: RoleSpan['role'], spans: readonly Span[]): RoleSpan[] =>
    spans
      .filter((span) => overlaps(span, range))
      .map((span) => ({ span, role, isDefinition: false, isBuiltIn: false }));
  const parameters = tokens.filter(({ kind }) => kind === 'parameter');
  return [...names, ...plain('parameter', parameters), ...plain('comment', comments)].sort(
    (a, b) => a.span.start - b.span.start,
  );
}

function entryOf(statement: Statement): Pick<OutlineItem, 'name' | 'kind'> & Partial<OutlineItem> {
  if (statement.kind === 'macro') {
    const { name, arity } = statement;
    return { name: name.text, kind: 'macro', nameSpan: name, detail: `arity ${arity}` };
  }
  const name = visible(shorten(textOf(statement).replace(/\s+/g, ' '), 80));
  return {
    name,
    kind: statement.kind === 'proof' ? 'statement' : statement.kind === 'include' ? 'file' : 'number',
  };
}

function roleOf({ index }: TntntDocument, { token, isNumeral }: Occurrence): RoleSpan {
  const arity = isNumeral ? undefined : index.program.vocabulary.arities.get(token.text);
  const isBuiltIn = arity?.setBy === 'built-in';
  let role: RoleSpan['role'] = arity?.arity ? 'function' : 'variable';
  if (!arity) role = 'number';
  else if (arity.setBy === 'macro') role = 'macro';
  else if (isMetavariableName(token.text, arity)) role = 'typeParameter';
  else if (isBuiltIn) role = 'keyword';
  return { span: token, role, isBuiltIn, isDefinition: role === 'macro' && arity?.place === token };
}

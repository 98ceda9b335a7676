// The editor's NTFJ diagnostics: the parser's, false identities, and hints where the published interpreters differ.
import type { Diagnostic } from '../../languages/common/diagnostic';
import { LIMITS } from '../../languages/common/limits';
import { describePosition } from '../../languages/common/source';
import { hasLayout, type NtfjDocument, sitesOfPattern, spanOfCommands } from '../../languages/ntfj/document';
import { describeFalseIdentity, FALSE_IDENTITIES } from '../../languages/ntfj/idioms';
import { parseNtfj } from '../../languages/ntfj/parser';
import { jumpTarget, spanOfCommand } from '../../languages/ntfj/program';
import type { Settings } from '../custom-protocol';

export type NtfjDiagnostic = Diagnostic<
  Diagnostic['code'] | 'false-identity' | 'dialect-jump' | 'dialect-swap' | 'dialect-byte'
>;

/** The parser's come first, so that a cap on the number drops hints before errors. */
export function ntfjDiagnostics(
  document: NtfjDocument,
  { unmatchedParentheses }: Settings['ntfj'],
): NtfjDiagnostic[] {
  const parsed = document.parseDiagnostics.flatMap((diagnostic) => {
    if (diagnostic.code !== 'unmatched-paren' || unmatchedParentheses === 'error') return diagnostic;
    return unmatchedParentheses === 'off' ? [] : { ...diagnostic, severity: unmatchedParentheses };
  });
  const differences =
    document.program.dialect === 'spec' ? [...shiftedJumps(document), ...swaps(document)] : [];
  return [...parsed, ...falseIdentities(document), ...widePacks(document), ...differences];
}

const PUBLISHED = 'The published interpreters (NTFJ.js and ntfjc)';

function falseIdentities(document: NtfjDocument): NtfjDiagnostic[] {
  return FALSE_IDENTITIES.flatMap(({ commands, claim }) => {
    const message = `\`${commands}\` is ${describeFalseIdentity(claim)}.`;
    return sitesOfPattern(document, commands)
      .slice(0, LIMITS.diagnostics)
      .map((first): NtfjDiagnostic => {
        const span = spanOfCommands(document, first, commands.length);
        return { span, severity: 'warning', code: 'false-identity', message };
      });
  });
}

function widePacks(document: NtfjDocument): NtfjDiagnostic[] {
  const message =
    'This `@` packs a value that is not a bit, as every constant above 255 must. NTFJ.js gets that wrong.';
  return document.widePacks.slice(0, LIMITS.diagnostics).map((site) => {
    return { span: spanOfCommands(document, site), severity: 'hint', code: 'dialect-byte', message };
  });
}

function swaps(document: NtfjDocument): NtfjDiagnostic[] {
  const message = `${PUBLISHED} ignore \`%\`.`;
  return sitesOfPattern(document, '%')
    .slice(0, LIMITS.diagnostics)
    .map((site) => {
      return { span: spanOfCommands(document, site), severity: 'hint', code: 'dialect-swap', message };
    });
}

function shiftedJumps(document: NtfjDocument): NtfjDiagnostic[] {
  const { program, jumps, computedJumps } = document;
  if (!hasLayout(document) || jumps.length + computedJumps.length === 0) return [];
  const original = parseNtfj(program.file, 'original').program;
  const hint = (site: number, consequence: string): NtfjDiagnostic => {
    const message = `${PUBLISHED} count white space and comments too, so there this jump ${consequence}.`;
    return { span: spanOfCommands(document, site), severity: 'hint', code: 'dialect-jump', message };
  };
  const shifted = jumps.slice(0, LIMITS.diagnostics).flatMap(({ site, operand, target }) => {
    const landing = jumpTarget(original, operand);
    if (original.offsets[landing] === program.offsets[target]) return [];
    const span = spanOfCommand(original, landing);
    if (landing === original.ops.length) return hint(site, 'halts');
    return {
      ...hint(site, `goes to ${describePosition(span)}`),
      related: [{ span, message: 'It would go here.' }],
    };
  });
  return [
    ...shifted,
    ...computedJumps.slice(0, LIMITS.diagnostics).map((site) => hint(site, 'can go elsewhere')),
  ];
}

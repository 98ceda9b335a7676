import { describe, expect, test } from 'vitest';
import { marked, openNtfj } from '../support/lsp-fixture';

const original = { settings: { ntfj: { dialect: 'original' } } };

describe('hints', () => {
  test.each([
    ['~#~~#~~~@*', "~#~~#~~~@⟨72 'H'⟩*"],
    ['~#~~ a #~~~\n@', "~#~~ a #~~~\n@⟨72 'H'⟩"],
    ['~~~|~~~~|~~~@', "~~~|~~~~|~~~@⟨72 'H'⟩"],
    ['#~#@', '#~#@'],
    ['(*~^)', '(*~^⟨→ 0 PEEK⟩)'],
    [':*~~|^', ':*~~|^⟨→ 1 OUT⟩'],
    ['~~~#~~~~@^', '~~~#~~~~@⟨16⟩^⟨→ the end⟩'],
    ['/^', '/^'],
  ])('%j', (source, expected) => {
    expect(openNtfj(source).hinted()).toBe(expected);
  });

  test('follow the dialect, and each kind can be turned off', () => {
    expect(openNtfj(' :*#^', original).hinted()).toBe(' :*#^⟨→ 0 DUP⟩');
    const without = (kind: string) =>
      openNtfj('~~~~~~~~@^', { settings: { ntfj: { inlayHints: { [kind]: false } } } });
    expect(without('constants').hinted()).toBe('~~~~~~~~@^⟨→ 0 FALSE⟩');
    expect(without('jumps').hinted()).toBe('~~~~~~~~@⟨0⟩^');
  });
});

describe('hover', () => {
  test.each([
    ['ab ~‸$', 'DROP, command 1. Stack: `A →`\nPops the top.'],
    ['~$‸ ', 'DROP, command 1'],
    ['~#‸~~#~~~@', "constant byte 72 'H'"],
    ['‸:|', 'NOT'],
    ['|‸:|', 'AND'],
    [':|‸#}:|#{|', 'OR'],
    [':|%‸:||', 'OR'],
    ['~‸~|', 'TRUE, the same as'],
    ['::||‸|:|', 'only when the top two values are bits'],
    ['#‸}', 'top to bottom'],
    ['‸#{', 'bottom to top'],
    [':*\n#‸^', 'command 1 OUT, at line 1, column 2'],
    ['/‸^', 'computed'],
    ['‸(())', '`)` at line 1, column 3'],
  ])('%j', (source, expected) => {
    expect(openNtfj(source).hoverText()).toContain(expected);
  });

  test('a comment has none', () => {
    expect(openNtfj('~ a‸b').hoverText()).toBeUndefined();
    expect(openNtfj('‸%', original).hoverText()).toBeUndefined();
  });
});

describe('navigation', () => {
  test.each([
    [':*#‸^', ':«*»#^'],
    [':*‸~~|^', ':«*»~~|^'],
    ['‸(())', '((«)»)'],
    ['/‸^', ''],
  ])('definition in %j', (source, expected) => {
    const { definition, cursor } = openNtfj(source);
    const span = definition(cursor);
    expect(marked(span ? [span] : [])).toBe(expected);
  });

  test.each([':‸*#^~^~~|^', ':*#‸^~^~~|^'])('references in %j', (source) => {
    const { references, cursor } = openNtfj(source);
    expect(marked(references(cursor).map(({ span }) => span))).toBe(':«*»#«^»~^~~|«^»');
  });

  test.each([
    ['‸(())', '«(»(«)»)'],
    ['((‸))', '«(»«(»«)»)'],
    ['(()‸)', '(()«)»'],
  ])('highlights in %j', (source, expected) => {
    const { highlights, cursor } = openNtfj(source);
    expect(marked(highlights(cursor).map(({ span }) => span))).toBe(expected);
  });
});

describe('diagnostics', () => {
  test.each([
    [')(', '«)»«(»', ['error unmatched-paren', 'error unmatched-paren']],
    ['(())', '(«(»))', ['warning nested-paren']],
    ['/~|:||/#: ||', '/«~|:||»/«#: ||»', ['warning false-identity', 'warning false-identity']],
    ['~%', '~«%»', ['hint dialect-swap']],
    [' :*#^', ' :*#«^»', ['hint dialect-jump']],
    ['/ ^', '/ «^»', ['hint dialect-jump']],
    [':* #^ ~^', '', []],
    ['/^ no layout before the last command', '', []],
  ])('%j', (source, expected, kinds) => {
    const diagnostics = openNtfj(source).diagnostics();
    expect(marked(diagnostics.map(({ span }) => span))).toBe(expected);
    expect(diagnostics.map(({ severity, code }) => `${severity} ${code}`)).toEqual(kinds);
  });

  test('the original dialect differs from no published interpreter', () => {
    expect(openNtfj(' :*%#^', original).diagnostics()).toEqual([]);
  });
});

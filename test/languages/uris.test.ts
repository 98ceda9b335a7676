import fc from 'fast-check';
import { expect, test } from 'vitest';
import { URI, Utils } from 'vscode-uri';
import { casesPathOf, programPathOf } from '../../languages/cases/case';
import { isInsideVirtual, isVirtual, virtualBeside, withVirtualPaths } from '../../languages/common/uris';
import { languageOf } from '../../languages/language';

const paths = withVirtualPaths({ fromUri: (uri) => uri, toUri: (path) => path });

test('a written name and the URI of its file come to one path, which leads back to the URI', () => {
  const names = fc.string({ unit: fc.constantFrom(...'a%25#?é 😀:@&\n'), minLength: 1 });
  const folders = fc.constantFrom('vfs:/a', 'vfs://host+7b/a b', 'file:///a', 'vfs://host/a?ref=main');
  fc.assert(
    fc.property(folders, names, (folder, name) => {
      const [from, uri] = ['main', name].map((each) => Utils.joinPath(URI.parse(folder), each).toString());
      const path = virtualBeside(paths.fromUri(from), name, undefined);
      expect([paths.fromUri(uri), paths.fromUri(path), paths.toUri(path)]).toEqual([path, path, uri]);
    }),
  );
});

test.each([
  ['vfs://h/a/b', '..\\..\\..\\c', undefined, 'vfs://h/c'],
  ['vfs://h/a/b', '/c', undefined, 'vfs://h/c'],
  ['vfs:/a/b', '//c', undefined, 'vfs:/c'],
  ['vfs:/a/b', 'other://h/c', undefined, 'vfs:/a/other:/h/c'],
  ['vfs:/a/b', '\ud800', undefined, 'vfs:/a/\ufffd'],
  ['untitled:Untitled-1', 'c', 'vfs://h/a', 'vfs://h/a/c'],
  ['untitled://h/a/b/new', 'c', 'vfs://h/a', 'vfs://h/a/b/c'],
  ['untitled:Untitled-1', 'c', '/a', undefined],
  ['/a/b', 'c', 'vfs://h/a', undefined],
])('in %s, %j with the home %s is %s', (from, written, home, expected) => {
  expect(virtualBeside(from, written, home)).toBe(expected);
});

test('a drive, a name with a colon and an untitled buffer are not virtual', () => {
  expect(['c:/a', 'note:1.ntfj', 'untitled:/a', 'vfs:////a'].filter(isVirtual)).toEqual([]);
});

test('a folder holds itself and what is below it', () => {
  const all = ['vfs://h/a', 'vfs://h/a/b', 'vfs://h/ab', 'vfs://h', 'vfs://i/a/b', 'other://h/a/b'];
  expect(all.filter((path) => isInsideVirtual('vfs://h/a', path))).toEqual(['vfs://h/a', 'vfs://h/a/b']);
});

test("a query is no part of a file's name, but a question mark on disk is", () => {
  const program = 'vfs://h/a.ntfj?ref=main';
  expect([languageOf(program), languageOf('/a.ntfj?b')]).toEqual(['ntfj', undefined]);
  expect(casesPathOf(program)).toBe('vfs://h/a.ntfj.cases.json?ref=main');
  expect(programPathOf(casesPathOf(program))).toBe(program);
});

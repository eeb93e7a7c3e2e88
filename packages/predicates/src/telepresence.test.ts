import { contains, equal, glob, prefix, regex, suffix } from '@sidematch/values';
import { expect, it } from 'vitest';
import { and, fromTelepresence, hasHeader, headerIs, methodIs, or, pathIs, toTelepresence } from './index.js';

const request = { url: '/cart/items?x=1', headers: { 'x-user': 'ann lee', 'x-tier': 'gold' } };

it.each([
  [{}, true],
  [{ 'X-USER': 'ann lee' }, true],
  [{ 'x-user': 'Ann Lee' }, false],
  [{ 'x-user': 'ann' }, false],
  [{ 'x-user': '.*lee' }, true],
  [{ 'x-user': 'ann lee', 'x-other': '.*' }, false],
  [{ ':path-equal:': '/cart/items' }, true],
  [{ ':path-equal:': '/cart/item.' }, false],
  [{ ':path-prefix:': '/cart' }, true],
  [{ ':path-prefix:': '/items' }, false],
  [{ ':path-regex:': 'items' }, true],
  [{ ':path-regex:': '.*/items', 'x-tier': 'gold' }, true],
  [{ ':path-regex:': '.*/items', 'x-tier': 'iron' }, false],
])('%j is %s, and survives a round trip', (map, expected) => {
  const predicate = fromTelepresence(map);
  expect(predicate.test(request)).toBe(expected);
  expect(fromTelepresence(toTelepresence(predicate)).toJSON()).toEqual(predicate.toJSON());
});

it('writes canonical header names', () => {
  expect(toTelepresence(fromTelepresence({ 'x-USER': 'a.*', ':path-prefix:': '/a' }))).toEqual({
    'X-User': 'a.*',
    ':path-prefix:': '/a',
  });
});

it.each([
  [
    { ':path-equal:': '/a', ':path-prefix:': '/b' },
    ':path-equal: and :path-prefix: both test the path; keep one',
  ],
  [{ 'x-a': '1', 'X-A': '2' }, 'x-a and X-A both test header x-a'],
  [{ ':path-prefix': '/a' }, '":path-prefix" is neither a header name nor one of :path-equal:'],
  [{ 'x-a': 'un(closed' }, 'Invalid match x-a=un(closed: Invalid regex'],
  [{ ':path-regex:': '[' }, 'Invalid match :path-regex:=['],
])('refuses %j', (map, message) => {
  expect(() => fromTelepresence(map)).toThrow(message);
});

it('keeps the meaning of tests that the map has no key for', () => {
  const texts = ['/a.b', '/axb', '/A.B', '/a.b/c', 'x/a.b', '/ab', '/abc'];
  const ignoreCase = true;
  for (const matcher of [
    equal('/a.b'),
    equal('/a.b', { ignoreCase }),
    prefix('/a.b'),
    prefix('/a.', { ignoreCase }),
    suffix('.b'),
    contains('ab'),
    glob('/*.b'),
    regex('ab'),
  ]) {
    for (const predicate of [headerIs('a', matcher), pathIs(matcher)]) {
      const verdicts = (subject) => texts.map((text) => subject.test({ url: text, headers: { a: text } }));
      expect(verdicts(fromTelepresence(toTelepresence(predicate))), String(predicate)).toEqual(
        verdicts(predicate),
      );
    }
  }
});

it.each([
  [methodIs('GET')],
  [or(pathIs('/a'))],
  [hasHeader('a')],
  [pathIs(['/a', '/b'])],
  [and(pathIs('/a'), pathIs('/b'))],
])('refuses to write what the map cannot hold (case %#)', (predicate) => {
  expect(() => toTelepresence(predicate)).toThrow(`not: ${predicate}`);
});

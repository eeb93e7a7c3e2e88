import { describe, expect, it } from 'vitest';
import {
  body,
  cookie,
  direction,
  formField,
  header,
  host,
  identity,
  map,
  method,
  path,
  pathElement,
  port,
  query,
  requestUri,
  scheme,
  toExtractor,
  upperCase,
  viewOf,
} from './index.js';
import { formPairs } from './internal.js';

const request = {
  method: 'POST',
  url: 'https://shop.test/cart/items/42?q=7&tag=a&tag=b',
  headers: { TIER: 'Gold', cookie: 'id=9', accept: ['a', 'b'], 'x-count': 2, gone: undefined },
  body: 'user=ann+lee',
};

it.each(
  [
    [method(), ['POST']],
    [scheme(), ['https']],
    [host(), ['shop.test']],
    [port(), ['443']],
    [direction(), []],
    [path(), ['/cart/items/42']],
    [requestUri(), ['/cart/items/42?q=7&tag=a&tag=b']],
    [header('Tier'), ['Gold']],
    [header('accept'), ['a', 'b']],
    [header('x-count'), ['2']],
    [header('gone'), []],
    [query('q'), ['7']],
    [query('tag'), ['a', 'b']],
    [query('x'), []],
    [cookie('id'), ['9']],
    [body(), ['user=ann+lee']],
    [formField('user'), ['ann lee']],
    [upperCase(query('tag')), ['A', 'B']],
    [upperCase(query('x')), []],
    [map(query('tag'), (tag) => (tag === 'a' ? undefined : `${tag}!`)), ['b!']],
    [toExtractor((given) => given.method), ['POST']],
    [toExtractor(() => null), []],
  ].map(([extractor, all]) => [String(extractor), all, extractor]),
)('%s gives %j', (_words, all, extractor) => {
  expect([extractor.extractAll(request), extractor.extract(request)]).toEqual([all, all[0] ?? '']);
});

describe('pathElement', () => {
  const at = (url, ...indexes) => indexes.map((index) => pathElement(index).extract({ url }));

  it('counts from 1 at either end', () => {
    expect(at(request.url, 0, 1, 2, 3, 4)).toEqual(['', 'cart', 'items', '42', '']);
    expect(at(request.url, -1, -2, -3, -4, -5)).toEqual(['42', 'items', 'cart', '', '']);
  });

  it('keeps empty segments, and does not split at %2F', () => {
    expect(at('/a%2Fb//c%20d/', 1, 2, 3, -1)).toEqual(['a%2Fb', '', 'c d', '']);
    expect([-1, 3].map((index) => pathElement(index).extractAll({ url: '/a/' }))).toEqual([[''], []]);
  });

  it('refuses what is no position', () => {
    expect(() => pathElement(1.5)).toThrow('needs a whole number');
    expect(() => pathElement(0).toMatch('a')).toThrow('the first is 1');
  });
});

it('identity gives back whatever it gets', () => {
  expect(identity().extract(request)).toBe(request);
  expect(upperCase(identity()).extract('MixedCase')).toBe('MIXEDCASE');
});

it('upperCase serialises only where ignoreCase means the same', () => {
  const sort = upperCase(query('sort'));
  expect(sort.toMatch('ASC')).toEqual({ query: { sort: { equal: 'ASC', ignoreCase: true } } });
  expect(sort.toMatch({ not: { exists: true } })).toEqual({ query: { sort: { not: { exists: true } } } });
  expect(() => sort.toMatch('asc')).toThrow('Cannot serialise equal "asc" on query sort in upper case');
  expect(() => sort.toMatch({ regex: 'A' })).toThrow('Cannot serialise');
  expect(() => map(path(), String).toMatch('a')).toThrow('Cannot serialise path through String');
});

describe('a plain object', () => {
  it.each([
    [undefined, ''],
    [new TextEncoder().encode('xé').subarray(1), 'é'],
    [new TextEncoder().encode('é').buffer, 'é'],
    [new URLSearchParams({ a: 'b c' }), 'a=b+c'],
    [{ a: [1] }, '{"a":[1]}'],
  ])('may have %o as its body', (given, text) => {
    expect(body().extractAll({ body: given })).toEqual([text]);
  });

  it('may give a form as an object', () => {
    const headers = new Map([['content-type', 'application/x-www-form-urlencoded']]);
    expect(formPairs({ headers, body: { a: [1, 2] } })).toEqual([
      ['a', '1'],
      ['a', '2'],
    ]);
  });

  it('needs no field at all', () => {
    expect([method().extract({}), path().extract({}), host().extractAll({})]).toEqual(['GET', '/', []]);
  });

  it('keeps its view until a field is replaced', () => {
    const given = { url: new URL('http://a.test/a#b'), body: 'one' };
    expect(viewOf(given)).toBe(viewOf(viewOf(given)));
    expect(requestUri().extract(given)).toBe('/a');
    given.body = 'two';
    expect(body().extract(given)).toBe('two');
    given.url = '/b';
    expect([path().extract(given), body().extract(given)]).toEqual(['/b', 'two']);
  });

  it('cannot be changed through what extractAll returned', () => {
    header('accept').extractAll(request).pop();
    expect(header('accept').extractAll(request)).toEqual(['a', 'b']);
  });
});

it('names what it expected when given something else', () => {
  expect(() => path().extract('/a')).toThrow(
    'Expected a request or { method, url, headers, body }, got string',
  );
  expect(() => header()).toThrow('header() needs a name');
  expect(() => toExtractor('path')).toThrow('Expected an extractor such as path()');
});

import {
  body,
  cookie,
  header,
  identity,
  map,
  method,
  path,
  pathElement,
  requestUri,
  upperCase,
} from '@sidematch/extractors';
import * as is from '@sidematch/values';
import { describe, expect, it, vi } from 'vitest';
import {
  always,
  and,
  hasHeader,
  hasQuery,
  headerIs,
  hostIs,
  methodIs,
  never,
  not,
  or,
  pathIs,
  pathMatches,
  pathStartsWith,
  queryIs,
  where,
} from './index.js';

const request = { url: 'http://shop.test:81/cart/42?sort=price&all', headers: { 'X-User': ['bob', 'qa-1'] } };
const qa = and(methodIs('GET'), where(header('X-User'), is.prefix('qa-')));

it.each(
  [
    [methodIs('get'), methodIs('POST')],
    [where(method(), is.regex('^get$')), hostIs(is.regex('^SHOP'))],
    [methodIs('HEAD', 'GET'), methodIs()],
    [hostIs(['Shop.Test']), hostIs('shop.test:81')],
    [pathIs('/cart/42'), pathIs('/cart')],
    [pathStartsWith('/car'), pathStartsWith('/42')],
    [pathMatches('\\d{2}$'), pathMatches('sort')],
    [headerIs('x-user', 'qa-1'), headerIs('x-user', 'QA-1')],
    [hasHeader('x-user'), headerIs('x-other', '')],
    [queryIs('sort', is.contains('RIC', { ignoreCase: true })), queryIs('Sort', 'price')],
    [hasQuery('all'), hasQuery('none')],
    [where(requestUri(), is.suffix('price&all')), where(requestUri(), '/cart/42')],
    [where(pathElement(-1), is.atLeast(42)), where(pathElement(3), is.atLeast(0))],
    [where(upperCase(path()), '/CART/42'), where(upperCase(path()), '/cart/42')],
    [always(), never()],
    [and(always(), qa), and(qa, never())],
    [or(never(), qa), or(never(), never())],
    [not(never()), not(qa)],
    [
      and((given) => given === request),
      where(
        (given) => given.url,
        (url) => url === '',
      ),
    ],
  ].map(([holds, fails]) => [String(holds), String(fails), holds, fails]),
)('%s, but not: %s', (_a, _b, holds, fails) => {
  expect([holds.test(request), fails.test(request)]).toEqual([true, false]);
});

it.each([
  [is.glob('SHOP.*')],
  [is.regex('^shop')],
  [is.not(is.not(['SHOP.test']))],
  [is.values({ every: is.suffix('TEST') })],
])('ignores the letter case of a host, as a rule does (case %#)', (matcher) => {
  expect([hostIs(matcher).test(request), hostIs(matcher).test({ url: 'http://blog.example' })]).toEqual([
    true,
    false,
  ]);
});

it('takes an IPv6 host with or without brackets', () => {
  expect(['::1', '[::1]'].map((host) => hostIs(host).test({ url: 'http://[::1]:81/' }))).toEqual([
    true,
    true,
  ]);
});

it('stops at the first condition that decides', () => {
  const later = vi.fn();
  expect([and(never(), later).test(request), or(always(), later).test(request)]).toEqual([false, true]);
  expect(later).not.toHaveBeenCalled();
});

it('tests plain text through identity', () => {
  expect(['abc', 'xbc'].map((text) => where(identity(), is.prefix('a')).test(text))).toEqual([true, false]);
});

it('refuses an async function, which would pass everything', () => {
  expect(() => and(async () => false).test(request)).toThrow('must be synchronous');
});

describe('the body', () => {
  it('equals the empty text when there is none, but does not exist', () => {
    const verdicts = (given) =>
      ['', is.exists(false), is.not('')].map((test) => where(body(), test).test(given));
    expect([verdicts({}), verdicts({ body: 'a' })]).toEqual([
      [true, true, false],
      [false, false, true],
    ]);
  });

  it('stays missing in upper case', () => {
    expect(where(upperCase(body()), is.exists()).test({})).toBe(false);
  });

  it('fails every condition while unreadable, and explain says so', () => {
    const streamed = new Request('http://a.test', { method: 'POST', body: 'a' });
    for (const test of ['a', is.not('b'), is.exists(false)]) {
      expect(where(body(), test).test(streamed)).toBe(false);
      expect(where(body(), test).explain(streamed).conditions).toMatchObject([
        { passed: false, unreadable: true },
      ]);
    }
  });

  it('is reported as needed from any depth', () => {
    expect([qa.readsBody, and(qa, not(or(where(upperCase(body()), 'A')))).readsBody]).toEqual([false, true]);
  });
});

describe('explain', () => {
  it('lists every condition, even after one has failed', () => {
    expect(qa.explain({ ...request, method: 'PUT' })).toEqual({
      passed: false,
      conditions: [
        { part: 'method', subject: 'method', expected: 'is "GET"', found: ['PUT'], passed: false },
        {
          part: 'header',
          name: 'x-user',
          subject: 'header x-user',
          expected: 'starts with "qa-"',
          found: ['bob', 'qa-1'],
          passed: true,
        },
      ],
    });
  });

  it('nests groups', () => {
    expect(or(qa, not(pathIs('/cart/42'))).explain(request).conditions).toMatchObject([
      {
        part: 'anyOf',
        passed: true,
        conditions: [
          { part: 'allOf', passed: true, conditions: [{ part: 'method' }, { part: 'header' }] },
          { part: 'not', passed: false, conditions: [{ part: 'path', passed: true }] },
        ],
      },
    ]);
  });

  it('shows what each selector found, and still names the cookie that it came from', () => {
    const test = is.allOf(is.exists(), is.form({ age: is.atLeast(18) }));
    const inside = (extractor) =>
      where(extractor, test).explain({ body: 'age=7', headers: { cookie: 'id=age=7' } }).conditions[0]
        .conditions;
    expect(inside(body())).toEqual([
      {
        part: 'body',
        name: 'age',
        subject: 'body age',
        expected: 'is at least 18',
        found: ['7'],
        passed: false,
      },
    ]);
    expect(inside(cookie('id'))).toMatchObject([{ part: 'cookie', name: 'id', found: ['7'] }]);
  });
});

it('prints as a sentence', () => {
  expect(String(qa)).toBe('method is "GET" and header x-user starts with "qa-"');
  expect(String(and(or(hasQuery('a'), pathIs('/')), not(hostIs('b'))))).toBe(
    '(query a is present or path is "/") and not (host is "b")',
  );
});

describe('toJSON', () => {
  it.each([
    [qa, { method: 'GET', headers: { 'x-user': { prefix: 'qa-' } } }],
    [and(headerIs('a', 1), and(headerIs('b', 2))), { headers: { a: '1', b: '2' } }],
    [and(headerIs('a', 1), headerIs('A', 2)), { headers: { a: '1' }, allOf: [{ headers: { a: '2' } }] }],
    [
      or(where(pathElement(-1), 'a'), not(where(cookie('c'), 'd'))),
      { anyOf: [{ segments: { '-1': 'a' } }, { not: { cookies: { c: 'd' } } }] },
    ],
    [always(), {}],
    [never(), { not: {} }],
  ])('gives the match of a rule (case %#)', (predicate, match) => {
    expect(JSON.parse(JSON.stringify(predicate))).toEqual(match);
  });

  it('keeps __proto__ as a name', () => {
    expect(JSON.stringify(and(queryIs('__proto__', 1), queryIs('a', 2)))).toBe(
      '{"query":{"__proto__":"1","a":"2"}}',
    );
  });

  it.each([
    [and(() => true), 'a function'],
    [pathIs(() => true), 'a function'],
    [where(() => 'a', 'a'), 'the result of a function'],
    [where(map(path(), decodeURI), 'a'), 'path through decodeURI'],
  ])('refuses what a rule cannot say (case %#)', (predicate, what) => {
    expect(() => JSON.stringify(predicate)).toThrow(`Cannot serialise ${what}: a rule has no way to say it`);
  });
});

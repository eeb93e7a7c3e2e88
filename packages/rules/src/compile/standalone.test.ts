import { expect, test } from 'vitest';
import { request, tableOf } from '../../test/helpers.js';
import { compileMatch, compileValue } from '../index.js';

const token = `e30.${btoa('{"role":"admin"}').replaceAll('=', '')}.x`;

test.each([
  [5, '5', '5.0'],
  [['a', { prefix: 'b' }], 'bc', 'c'],
  [{ suffix: 'Z', contains: 'M', ignoreCase: true }, 'amz', 'az'],
  [{ anyOf: ['A', { not: { glob: '*B*' } }], ignoreCase: true }, 'a', 'b'],
  [{ regex: '^a\\d$' }, 'a1', 'a1\n'],
  [{ greaterThan: 1, atMost: '9007199254740993' }, '9007199254740993', '9007199254740994'],
  [{ exists: false }, undefined, ''],
  [{ not: 'a' }, undefined, 'a'],
  [{ json: null }, 'null', '{}'],
  [{ jsonSchema: { required: ['a'] } }, '{"a":1}', '{}'],
  [
    { jsonPath: { '$.a': null, '$.b[*]': { values: { count: 2, every: { lessThan: 3 } } } } },
    '{"a":null,"b":[1,2]}',
    '{"a":null,"b":[1,3]}',
  ],
  [{ xml: '<a b="1"/>' }, '<a b="1"></a>', '<a/>'],
  [{ xpath: { '/n:a': 'x' }, namespaces: { n: 'urn:n' } }, '<a xmlns="urn:n">x</a>', '<a>x</a>'],
  [{ form: { a: { values: [1, 2] } } }, 'a=1&a=2', 'a=2&a=1'],
  [{ jwt: { jsonPath: { '$.payload.role': 'admin' } } }, `Bearer ${token}`, 'e30.e30.x'],
])('%j passes %j and fails %j', async (value, passing, failing) => {
  const matcher = await compileValue(value);
  expect([matcher.test(passing), matcher.test(failing)]).toEqual([true, false]);
});

test.each([
  [{ method: { regex: '^p' } }, { method: 'put' }, { method: 'GET' }],
  [
    { host: 'API.test', port: 81, scheme: 'HTTP' },
    { url: 'http://api.TEST:81/' },
    { url: 'http://api.test/' },
  ],
  [{ host: '[::1]' }, { url: 'http://[::1]/' }, { url: 'http://[::2]/' }],
  [{ path: '/a b', uri: { contains: '%20' } }, { url: '/a%20b?c' }, { url: '/a b' }],
  [{ segments: { 1: 'a', '-1': 'c' } }, { url: '/a/b/c' }, { url: '/a/c/b' }],
  [{ route: '/u/{id}', not: { params: { id: 'me' } } }, { url: '/u/7' }, { url: '/u/me' }],
  [
    { headers: { 'X-A': 1 }, cookies: { b: 2 } },
    { headers: { 'x-a': '1', cookie: 'b=2' } },
    { headers: { 'x-a': '1' } },
  ],
])('%j passes %j and fails %j, also once printed', async (match, passing, failing) => {
  const predicate = await compileMatch(match);
  const again = await compileMatch(JSON.parse(JSON.stringify(predicate)));
  expect([predicate, again].flatMap((each) => [each.test(passing), each.test(failing)])).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

test('state conditions read the state that was given', async () => {
  const state = new Map();
  const predicate = await compileMatch({ state: { step: 2 } }, { state });
  expect(predicate.test({})).toBe(false);
  state.set('step', '2');
  expect(predicate.test({})).toBe(true);
});

test('a bad match is refused with all its problems', async () => {
  await expect(compileMatch({ pth: '/', methd: 'GET' })).rejects.toMatchObject({
    name: 'RuleError',
    problems: [{}, {}],
  });
  await expect(compileMatch(undefined)).rejects.toThrow('the match is missing');
  await expect(compileValue({ regex: '(' })).rejects.toThrow('Invalid regex');
});

test.each([
  ['/u/{id}', '/u/a%20b?x', { id: 'a b' }],
  ['/u/{id}', '/u/', undefined],
  ['/u/{id}', '/u/1/', undefined],
  ['/f/{rest...}', '/f/a/b', { rest: 'a/b' }],
  ['/f/{rest...}', '/f/', { rest: '' }],
  ['/f/{rest...}', '/f', undefined],
  ['/{name}.{type}', '/a.b.c', { name: 'a.b', type: 'c' }],
  ['/{name}.{type}', '/.c', undefined],
  ['/{name}.{type}', '/abc', undefined],
  ['/v{n}v', '/v', undefined],
  ['/{__proto__}', '/a', { ['__proto__']: 'a' }],
])('the route %s reads %s as %j', async (route, target, expected) => {
  const { entries } = await tableOf([{ route }]);
  expect((await compileMatch({ route })).test({ url: target })).toBe(expected !== undefined);
  expect(Object.entries(entries[0].compiled.params(request(target)))).toEqual(Object.entries(expected ?? {}));
});

import { describe, expect, test } from 'vitest';
import { SERVERS } from './servers.js';
import { is, pair, send, simulationOf } from './support.js';

const part = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
const token = (payload) => `${part({ alg: 'HS256' })}.${part(payload)}.c2ln`;
const then = (matchers) => ({ doMatch: matchers[0] });

const bodies = (matchers, passing, failing, headers = {}) => [
  { body: matchers },
  ...[passing, failing].map((list) => list.map((body) => ['http://a.test/', { body, headers }])),
];
const urls = (request, passing, failing) => [
  request,
  ...[passing, failing].map((list) => list.map((url) => [url.startsWith('/') ? `http://a.test${url}` : url])),
];
const headers = (matchers, passing, failing) => [
  { headers: { 'X-It': matchers } },
  ...[passing, failing].map((list) =>
    list.map((value) => ['http://a.test/', { headers: value ? { 'x-it': value } : {} }]),
  ),
];

/** A pair's request, the requests that it matches, and some that it does not. */
const MATCHERS = [
  urls({ path: is('/a b') }, ['/a%20b', '/a%20b?x=1'], ['/a%20b/', '/A%20b']),
  urls({ path: is('/a%2Fb') }, ['/a%2Fb'], ['/a/b']),
  urls({ path: is('/caf%c3%a9') }, ['/caf%c3%a9'], ['/cafe']),
  urls({ path: is('/v*/x', 'glob') }, ['/v1/2/x', '/v/x'], ['/v1/x/']),
  urls({ path: is(String.raw`(?i)\A/ID/\d+`, 'regex') }, ['/id/7/x'], ['/x/id/7']),
  urls({ path: is('(?=x)', 'regex') }, [], ['/x']),
  urls({ path: is('/no', 'negate') }, ['/yes'], ['/no']),
  urls({ path: [...is('/a*', 'glob'), ...is('*z', 'GLOB')] }, ['/az'], ['/a', '/z']),
  urls({ scheme: is('https') }, ['/'], []),
  urls({ destination: is('a.test') }, ['http://A.test/'], ['http://a.test:81/', 'http://b.test/']),
  urls({ destination: is('a.test:81') }, ['http://a.test:81/'], ['http://a.test/']),
  urls({ destination: is('*.test', 'glob') }, ['http://b.test/'], ['http://b.test:81/']),
  urls({ destination: is('a.*', 'glob') }, ['http://a.test/', 'http://a.test:81/'], ['http://b.test/']),
  urls({ destination: is('test:8.$', 'regex') }, ['http://b.test:81/'], ['http://b.test/']),
  urls({ destination: is('b.test', 'negate') }, ['http://a.test/'], ['http://b.test/']),
  urls({ query: {} }, ['/', '/?'], ['/?a']),
  urls({ query: { Page: is('a b') } }, ['/?page=a+b&x=1'], ['/?page=A+b', '/?page=a+b&page=c', '/']),
  urls({ query: { a: is('1;2') } }, ['/?a=1&a=2', '/?a=1%3B2'], ['/?a=2&a=1']),
  urls({ query: { a: [] } }, ['/?a'], ['/?b']),
  headers(is('no', 'negate'), ['yes'], ['no', undefined]),
  headers(is('a;*', 'glob'), [['a', 'b']], ['a']),
  headers(is(7), [], ['7']),
  headers(is('{"payload":{"sub":"x"}}', 'jwt'), [token({ sub: 'x', n: 1 })], [token({ sub: 'y' }), 'x']),
  headers(
    is('{"alg":"HS256"}', 'jwt', then(is('$.payload.n', 'jsonpath', then(is('1'))))),
    [token({ n: 1 })],
    [token({ n: 2 })],
  ),
  bodies(
    is('{"a":[1,2],"b":null}', 'json'),
    ['{ "b": null, "a": [1, 2] }'],
    ['{"a":[2,1],"b":null}', '{"a":[1,2]}'],
  ),
  bodies(is('not json', 'json'), ['not json'], ['{}']),
  bodies(is('{"id":1}', 'jsonPartial'), ['{"id":1,"x":2}', '{"a":[{"id":1}]}'], ['{"id":2}', 'x']),
  bodies(is('{"l":[2,{"a":1}]}', 'jsonpartial'), ['{"l":[{"a":1,"b":2},3,2]}'], ['{"l":[2]}']),
  bodies(is('$.a-b[1]', 'jsonpath'), ['{"a-b":[0,null]}'], ['{"a-b":[0]}', 'x']),
  bodies(is(String.raw`{.a\.b}`, 'jsonpath'), ['{"a.b":false}'], ['{"a":{"b":1}}']),
  bodies(is('$..id', 'jsonpath', then(is('7'))), ['{"a":{"id":7}}'], ['{"a":{"id":8}}']),
  bodies(
    is("$.l[?(@.k=='x')].v", 'jsonpath', then(is('1.5'))),
    ['{"l":[{"k":"y","v":2},{"k":"x","v":1.5}]}'],
    ['{"l":[{"k":"y","v":1.5}]}'],
  ),
  bodies(
    is('$.l[*].v', 'jsonpath', then(is('[1,"a"]', 'json'))),
    ['{"l":[{"v":1},{"v":"a"}]}'],
    ['{"l":[{"v":1}]}'],
  ),
  bodies(is('$.l[*]', 'jsonpath', then(is('a'))), ['{"l":["a"]}'], ['{"l":["a","b"]}']),
  bodies(
    is('$.x', 'jsonpath', then(is('/a/b', 'xpath', then(is('c*', 'glob'))))),
    ['{"x":"<a><b>cd</b></a>"}'],
    ['{"x":"<a><b>d</b></a>"}'],
  ),
  bodies(
    is('<a><b k="1">x</b><c/></a>', 'xml'),
    ['<a>\n <b k="1">x</b><c></c></a>'],
    ['<a><c/><b k="1">x</b></a>'],
  ),
  bodies(is('count(/a/b) > 1', 'xpath'), ['<a><b/><b/></a>'], ['<a><b/></a>']),
  bodies(is('/a/b', 'xpath', then(is('1'))), ['<a><b>1</b><b>2</b></a>'], ['<a><b>2</b><b>1</b></a>']),
  bodies(
    is('<a><b>{{ignore}}</b><c>{{regex:^[0-9]+$}}</c></a>', 'xmltemplated'),
    ['<a><c>12</c><b>x</b></a>'],
    ['<a><b/><c>x</c></a>'],
  ),
  bodies(is({ user: is('a*', 'glob') }, 'form'), ['user=ann&x=1'], ['user=bob', 'x=1'], {
    'content-type': 'application/x-www-form-urlencoded',
  }),
];

const FLAGS = ['ignoreUnknown', 'ignoreOrder', 'ignoreOccurrences'];
const LISTS = ['a;b;a', 'a;a;b', 'a;b', 'a;x;b;a', 'b;x;a;a', 'a;b;a;b', 'x'];
/** Which of `LISTS` pass the array a, b, a, for each setting of `FLAGS` as binary digits from the right. */
const ARRAY_VERDICTS = [
  '1000000',
  '1001000',
  '1100000',
  '1101100',
  '1000010',
  '1001010',
  '1110010',
  '1111111',
];

const glob = { path: is('/*', 'glob') };
/** Two requests that both match, and which of them answers. */
const ORDERS = [
  [{ path: is('/p') }, glob, 0],
  [glob, { path: is('p', 'regex') }, 1],
  [{ path: is('/p', 'Exact') }, glob, 1],
  [{ path: [{ value: '/p' }] }, glob, 1],
  [{ ...glob, method: is('*', 'glob'), destination: is('*', 'glob') }, { path: is('/p') }, 0],
  [{ ...glob, query: { a: is('*', 'glob') } }, glob, 1],
  [glob, { ...glob, query: { a: is('*', 'glob') } }, 1],
  [{ ...glob, query: { a: is('1') } }, glob, 0],
  [{ query: { a: is(['1'], 'array') } }, { query: { a: is('*', 'glob') } }, 0],
  [{ query: { a: is(['1'], 'array', { config: {} }) } }, { query: { a: is('*', 'glob') } }, 1],
  [{ ...glob, scheme: is('http') }, glob, 1],
  [{ path: is('/*', 'glob', then(is('/p'))) }, glob, 1],
  [{ ...glob, requiresState: { 'sequence:1': '1' } }, glob, 0],
  [{ ...glob, headers: { 'X-It': is('*', 'glob') } }, glob, 0],
  [glob, glob, 0],
];

describe.each(SERVERS)('%s', (_name, start) => {
  async function started() {
    const { port, admin } = await start();
    const load = async (...pairs) =>
      expect((await admin('PUT', '/api/v2/simulation', simulationOf(pairs))).status).toBe(200);
    return { port, admin, load };
  }

  test('each matcher passes what it should', async () => {
    const { port, load } = await started();
    for (const [request, passing, failing] of MATCHERS) {
      await load(pair(request, 'hit'));
      for (const asked of [...passing, ...failing]) {
        const { status } = await send(port, ...asked);
        expect.soft(status, JSON.stringify([request, asked])).toBe(passing.includes(asked) ? 200 : 502);
      }
    }
  });

  test('the array matcher drops one test for each flag', async () => {
    const { port, load } = await started();
    for (const [bits, expected] of ARRAY_VERDICTS.entries()) {
      const config = Object.fromEntries(FLAGS.map((flag, place) => [flag, Boolean(bits & (1 << place))]));
      await load(pair({ headers: { 'X-It': is(['a', 'b', 'a'], 'array', { config }) } }, 'hit'));
      const replies = await Promise.all(
        LISTS.map((list) => send(port, 'http://a.test/', { headers: { 'x-it': list.split(';') } })),
      );
      expect
        .soft(replies.map(({ status }) => Number(status === 200)).join(''), JSON.stringify(config))
        .toBe(expected);
    }
  });

  test('the strongest pair wins, and of equals the last; under "first", the first', async () => {
    const { port, admin, load } = await started();
    for (const matchingStrategy of ['strongest', 'first']) {
      for (const [one, other, winner] of ORDERS) {
        await load(pair(one, '0'), pair(other, '1'));
        await admin('PUT', '/api/v2/hoverfly/mode', { mode: 'simulate', arguments: { matchingStrategy } });
        const { text } = await send(port, 'http://a.test/p?a=1', { headers: { 'x-it': 'x' } });
        expect
          .soft(text, JSON.stringify([matchingStrategy, one, other]))
          .toBe(matchingStrategy === 'first' ? '0' : `${winner}`);
      }
    }
  });

  test('state moves on, is removed, and a sequence repeats its last step', async () => {
    const { port, admin, load } = await started();
    await load(
      pair({ path: is('/n'), requiresState: { 'sequence:1': '1' } }, 'one', {
        transitionsState: { 'sequence:1': '2', raw: '{{x}}}' },
      }),
      pair({ path: is('/n'), requiresState: { 'sequence:1': '2' } }, 'two'),
      pair({ path: is('/out'), requiresState: { raw: '{{x}}}' } }, 'bye', { removesState: ['raw'] }),
    );
    expect((await admin('GET', '/api/v2/state')).json).toEqual({ state: { 'sequence:1': '1' } });
    const seen = [];
    for (const path of ['/out', '/n', '/n', '/n', '/out', '/out']) {
      const { status, text } = await send(port, `http://a.test${path}`);
      seen.push(status === 200 ? text : status);
    }
    expect(seen).toEqual([502, 'one', 'two', 'two', 'bye', 502]);
  });

  test('a body without a type gets a sniffed one, and encoded bytes stay exact', async () => {
    const { port, load } = await started();
    const png = Buffer.from('89504e470d0a1a0a00ff', 'hex');
    for (const [response, type, bytes = Buffer.from(response.body)] of [
      [{ body: '<html> hi' }, 'text/html; charset=utf-8'],
      [{ body: '{"a":1}' }, 'text/plain; charset=utf-8'],
      [{ body: png.toString('base64'), encodedBody: true }, 'image/png', png],
    ]) {
      await load(pair({}, '', response));
      expect(await send(port, 'http://a.test/')).toMatchObject({ headers: { 'content-type': type }, bytes });
    }
  });
});

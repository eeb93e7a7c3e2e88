import { RequestView } from '@sidematch/extractors';
import { expect, test } from 'vitest';
import { compileMatch } from './standalone.js';

test.each([
  [{ queryString: 'a=1&a=2&b=x y' }, '/?b=x+y&a=2&a=%31', true],
  [{ queryString: 'a=1' }, '/?a=1&b=2', false],
  [{ queryString: '' }, '/?', true],
  [{ queryString: '' }, '/?a', false],
  [{ hostAndPath: 'shop.test:81/a b' }, 'http://Shop.test:81/a%20b?c', true],
  [{ hostAndPath: 'shop.test/a' }, 'http://shop.test:81/a', false],
  [{ query: { page: 1 }, ignoreQueryCase: true }, '/?PAGE=1', true],
  [{ query: { page: 'a' }, ignoreQueryCase: true }, '/?page=A', false],
  [{ query: { page: 1 } }, '/?PAGE=1', false],
])('%j on %s is %s, also once serialised', async (match, url, expected) => {
  const predicate = await compileMatch(match);
  expect(predicate.test({ url })).toBe(expected);
  expect((await compileMatch(JSON.parse(JSON.stringify(predicate)))).test({ url })).toBe(expected);
});

test('direct tells a request to the server itself from any other', async () => {
  const predicate = await compileMatch({ direct: true });
  const view = (isDirect) =>
    new RequestView({ method: 'GET', target: '/', rawHeaders: [], scheme: 'http', isDirect });
  expect([true, false, undefined].map((isDirect) => predicate.test(view(isDirect)))).toEqual([
    true,
    false,
    false,
  ]);
});

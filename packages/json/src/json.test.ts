import { expect, it } from 'vitest';
import { json, jsonPartial, stringifyJson } from './index.js';

const shelf = {
  books: [
    { title: 'One', lent: true },
    { title: 'Two', lent: false, pages: 400 },
  ],
};

it.each([
  [shelf, JSON.stringify(shelf, null, 2), true, true],
  [shelf, '{"books":[{"title":"One","lent":true}]}', false, false],
  [{ books: [{ pages: 400 }, { title: 'One' }] }, JSON.stringify(shelf), false, true],
  [{ title: 'One' }, JSON.stringify(shelf), false, false],
  [{ a: 1, b: 2 }, '{"b":2e0,"a":1.0}', true, true],
  [{ a: 1 }, '{"a":"1"}', false, false],
  [{ a: null }, '{}', false, false],
  [[1, 2], '[2,1]', false, true],
  [[[1]], '[1]', false, false],
  [{}, '[]', false, false],
  [null, 'null', true, true],
  [null, '', false, false],
  ['a', '"a"', true, true],
  ['a', 'a', false, false],
  [{ id: 9007199254740993n }, '{"id":9007199254740993}', true, true],
  [{ id: 9007199254740993n }, '{"id":9007199254740992}', false, false],
  [JSON.parse('{"__proto__":{}}'), '{"a":{}}', false, false],
])('%o against %s: equal %s, partial %s', (expected, text, isEqual, isPartial) => {
  expect([json(expected).test(text), jsonPartial(expected).test(text)]).toEqual([isEqual, isPartial]);
});

it('keeps its own copy of the operand', () => {
  const expected = { a: 1 };
  const matcher = json(expected);
  expected.a = 2;
  expect([matcher.test('{"a":1}'), matcher.test(undefined)]).toEqual([true, false]);
});

it('prints and serialises', () => {
  expect(String(jsonPartial({ a: 1 }))).toBe('is JSON holding {"a":1}');
  expect(stringifyJson(json([2n ** 64n]))).toBe('{"json":[18446744073709551616]}');
  expect(() => json(undefined)).toThrow('json needs a JSON value, got undefined');
});

it('refuses a matcher or RegExp within its operand, which would be compared as data', () => {
  expect(() => jsonPartial({ order: { id: json(1) } })).toThrow('test one field with jsonPath');
  expect(() => json([/a/])).toThrow('json takes plain data');
});

import { expect, it } from 'vitest';
import { ExactNumber, parseJson, stringifyJson } from './index.js';

it.each([
  '1.10',
  '[0,999999999999999,9007199254740993]',
  '[7,1E2]',
  '[7,-0]',
  '[12345678901234567890,-0,1e3,1E+400,0.1,-7]',
  '{"a":{"b":[1.0,true,false,null,[],{}]},"":"1.10","q\\"\\\\":"]},:\\n"}',
  '{"__proto__":{"admin":1.0},"toJSON":1}',
])('writes %s back as it came', (text) => {
  expect(stringifyJson(parseJson(text))).toBe(text);
  expect(JSON.parse(stringifyJson(parseJson(text)))).toEqual(JSON.parse(text));
});

it('wraps only the numbers that need it', () => {
  expect(parseJson('\ufeff [ 1.5 ,\r\n\t1.50 ] ')).toEqual([1.5, new ExactNumber('1.50')]);
  expect(parseJson('{"__proto__":{"admin":1.0}}').admin).toBeUndefined();
  expect(parseJson('{"a":1.0,"a":2}')).toEqual({ a: 2 });
});

it.each(['', '01', '1.', '[1.0,]', '{"a":1.0', '{"a" 1.0}', '"open', '1.0 x', '-'])('refuses %j', (text) => {
  expect(() => parseJson(text)).toThrow(SyntaxError);
});

it('refuses deep nesting, but does not count brackets in strings', () => {
  const nested = (depth) => `${'['.repeat(depth)}1.0${']'.repeat(depth)}`;
  expect(stringifyJson(parseJson(nested(256)))).toBe(nested(256));
  expect(() => parseJson(nested(257))).toThrow('JSON nests more than 256 levels deep at position 256');
  expect(parseJson(`"\\"${'['.repeat(300)}"`)).toHaveLength(301);
});

it('otherwise writes what JSON.stringify does', () => {
  const value = {
    date: new Date(0),
    gone: undefined,
    list: [undefined, Number.NaN, {}, []],
    inner: { a: 'é"' },
  };
  expect([stringifyJson(value), stringifyJson(value, 2)]).toEqual([
    JSON.stringify(value),
    JSON.stringify(value, null, 2),
  ]);
  expect(stringifyJson([2n ** 64n])).toBe('[18446744073709551616]');
  value.inner.loop = value;
  expect(() => stringifyJson(value)).toThrow('circular');
});

it('never lets JSON.stringify round a number in silence', () => {
  const write = () => JSON.stringify(new ExactNumber('12345678901234567891'));
  if (JSON.rawJSON) expect(write()).toBe('12345678901234567891');
  else expect(write).toThrow('use stringifyJson');
  expect(JSON.parse(JSON.stringify(new ExactNumber('1.10')))).toBe(1.1);
  expect(() => new ExactNumber('1,"admin":true')).toThrow('is not a JSON number');
});

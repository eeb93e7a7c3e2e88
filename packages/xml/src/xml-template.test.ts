import { expect, test } from 'vitest';
import { xmlTemplate } from './index.js';
import { xmlToJson } from './internal.js';

const order = xmlTemplate('<o><n>{{ ignore }}</n><n>1</n><sku>{{regex: ^A-[0-9]+$ }}</sku></o>');

test.each([
  ['<o><n>x</n><n>1</n><sku>A-1</sku></o>', true],
  ['<s:o xmlns:s="urn:s" id="2"><sku>A-22</sku> <n>1</n><n/></s:o>', true],
  ['<o><n>x</n><n>2</n><sku>A-1</sku></o>', false],
  ['<o><n>x</n><n>1</n><sku>B-1</sku></o>', false],
  ['<o><n>x</n><n>1</n><sku>A-1</sku><more/></o>', false],
  ['', false],
])('a template on %s is %s', (text, expected) => {
  expect(order.test(text)).toBe(expected);
});

test('a bad template or pattern is refused', () => {
  expect(() => xmlTemplate('<a>')).toThrow(SyntaxError);
  expect(() => xmlTemplate('<a>{{regex: (}}</a>')).toThrow(SyntaxError);
});

test('XML becomes JSON', () => {
  expect(xmlToJson('<a id="1"><b>x</b><b k="v">y</b><c/></a>')).toEqual({
    a: { '-id': '1', b: ['x', { '-k': 'v', '#content': 'y' }], c: '' },
  });
  expect(xmlToJson('{}')).toBeUndefined();
});

import { format, inspect } from 'node:util';
import { expect, it } from 'vitest';
import { formatHeaders } from './index.js';

it('sorts by name and joins repeated values, however it is printed', () => {
  const lazy = formatHeaders({ 'x-b': 'the value', 'x-a': ['1', '2'], 'X-A': '3' });
  const text = 'X-A: 1,2,3\nX-B: the value';
  expect([`${lazy}`, format('%s', lazy), inspect(lazy), JSON.parse(JSON.stringify(lazy))]).toEqual([
    text,
    text,
    text,
    text,
  ]);
  expect(String(formatHeaders(new Headers()))).toBe('');
});

it('reads nothing until it is printed', () => {
  const headers = new Headers();
  const lazy = formatHeaders(headers);
  headers.set('late', 'yes');
  expect(String(lazy)).toBe('Late: yes');
});

it('masks credentials unless told otherwise', () => {
  const headers = { authorization: 'a', cookie: 'b', 'x-api-key': 'c' };
  expect(String(formatHeaders(headers))).toBe('Authorization: ***\nCookie: ***\nX-Api-Key: ***');
  expect(String(formatHeaders(headers, { reveal: true }))).toBe('Authorization: a\nCookie: b\nX-Api-Key: c');
});

it('lets no value forge a line', () => {
  expect(String(formatHeaders({ a: 'b\nC: \u001b[0m' }))).toBe('A: b\\x0aC: \\x1b[0m');
});

import { expect, it } from 'vitest';
import { indentJson, wordFilter } from './text.js';

it('indents as JSON.stringify does', () => {
  const value = { a: [1, {}, [], { 'b",:{': 'c\\' }], d: null };
  expect(indentJson(JSON.stringify(value))).toBe(JSON.stringify(value, null, 2));
});

it('keeps numbers as they were sent, and what is not JSON as it is', () => {
  expect(indentJson('[12345678901234567890,1.10]')).toBe('[\n  12345678901234567890,\n  1.10\n]');
  expect(indentJson('{"cut": [1, ')).toBe('{"cut": [1, ');
});

it('filters by all words, and against those with a minus', () => {
  const rows = ['get /a 200', 'get /healthz 200', 'post /a 404'];
  expect(rows.filter(wordFilter(' GET -health '))).toEqual(['get /a 200']);
  expect(rows.filter(wordFilter(''))).toEqual(rows);
});

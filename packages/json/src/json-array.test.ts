import { expect, test } from 'vitest';
import { jsonArray, jsonPath } from './index.js';

test('the results of a path keep their types and order', () => {
  const matcher = jsonPath({ '$[*].id': jsonArray('[1,"2"]') });
  expect(matcher.test('[{"id":1},{"id":"2"}]')).toBe(true);
  expect(matcher.test('[{"id":1},{"id":2}]')).toBe(false);
  expect(matcher.test('[]')).toBe(false);
});

test('other values are strings', () => {
  expect(jsonArray('["a","1"]').testList(['a', '1'])).toBe(true);
  expect(jsonArray('["a"]').toJSON()).toEqual({ jsonArray: '["a"]' });
});

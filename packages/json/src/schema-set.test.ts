import { expect, test } from 'vitest';
import { parseJson } from './parse-json.js';
import { SchemaSet } from './schema-set.js';

function violations(schemas, text) {
  const set = new SchemaSet();
  for (const [name, schema] of Object.entries(schemas)) set.add(name, schema);
  return set.violations('a', parseJson(text)).map(({ path, message }) => `${path.join('.')} ${message}`);
}

test('names every field that is wrong, through references', () => {
  const a = { required: ['id'], properties: { sizes: { items: { $ref: 'b' } }, kind: { enum: ['x', 1] } } };
  const b = { maximum: parseJson('9007199254740992') };
  expect(violations({ a, b }, '{"sizes": [1, 9007199254740993], "kind": 2}')).toEqual([
    'id must be present',
    'sizes.1 must be at most 9007199254740992',
    'kind must be one of ["x",1]',
  ]);
  expect(violations({ a, b }, '{"id": 1}')).toEqual([]);
});

test('gives up on a schema that never ends, or that doubles at each level', () => {
  const gaveUp = [' takes too many steps to check against its schema'];
  expect(violations({ a: { allOf: [{ $ref: 'a' }] } }, '1')).toEqual(gaveUp);
  const branch = { items: { $ref: 'a' } };
  expect(violations({ a: { allOf: [branch, branch] } }, '['.repeat(60) + ']'.repeat(60))).toEqual(gaveUp);
});

import { expect, it } from 'vitest';
import { jsonPath } from './index.js';
import { jsonSchema } from './schema.js';

const big = 9007199254740993n;

it.each([
  [{ type: 'object', required: ['id'] }, '{"id":1}', '{}'],
  [{ required: ['constructor'] }, '{"constructor":1}', '{}'],
  [true, 'null', 'not json'],
  [{ type: 'integer', example: 1 }, '1.0', '1.10'],
  [{ const: big }, '9007199254740993', '9007199254740992'],
  [{ items: { enum: [{ id: big }] } }, '[{"id":9007199254740993}]', '[{"id":9007199254740992}]'],
  [{ properties: { n: { minimum: big } } }, '{"n":9007199254740993}', '{"n":9007199254740992}'],
  [{ exclusiveMaximum: big, exclusiveMinimum: 1 }, '9007199254740992', '1.0'],
  [{ uniqueItems: true }, '[9007199254740992,9007199254740993]', '[{"a":1,"b":2},{"b":2,"a":1.0}]'],
  [{ multipleOf: 0.01 }, '19.99', '19.995'],
  [{ propertyNames: { enum: ['a'] } }, '{"a":1}', '{"b":"a"}'],
  [
    { properties: { a: { pattern: '^\\u0061' }, b: { pattern: '^b' } } },
    '{"a":"a","b":"b"}',
    '{"a":"a","b":"a"}',
  ],
  [{ pattern: '^(a+)+$' }, '"aa"', `"${'a'.repeat(100_000)}!"`],
  [{ format: 'date' }, '"2024-02-29"', '"2023-02-29"'],
  [{ prefixItems: [{ $ref: '#/$defs/n' }], $defs: { n: { maximum: 1 } } }, '[1,5]', '[2]'],
  [{ maximum: 1, items: { $ref: '#' } }, '[[1]]', '[[2]]'],
  [{ $schema: 'http://json-schema.org/draft-07/schema#', items: [{ type: 'string' }] }, '["a",1]', '[1]'],
  [
    { $schema: 'https://json-schema.org/draft/2019-09/schema', dependentRequired: { a: ['b'] } },
    '{}',
    '{"a":1}',
  ],
  [{ $async: true, type: 'string' }, '"a"', '1'],
])('%o tells valid from invalid', (schema, valid, invalid) => {
  const matcher = jsonSchema(schema);
  expect([valid, invalid, undefined].map((text) => matcher.test(text))).toEqual([true, false, false]);
});

it('checks the type of what a JSONPath found', () => {
  const matcher = jsonPath({ '$.id': jsonSchema({ type: 'string' }) });
  expect([matcher.test('{"id":"1"}'), matcher.test('{"id":1}')]).toEqual([true, false]);
});

it('keeps schemas with the same $id apart', () => {
  const [text, number] = ['string', 'number'].map((type) => jsonSchema({ $id: 'urn:x:same', type }));
  expect([text.test('1'), number.test('1')]).toEqual([false, true]);
});

it('fails, without overflowing, on a schema that never ends', () => {
  expect(jsonSchema({ allOf: [{ $ref: '#' }], type: 'number' }).test('1')).toBe(false);
});

it.each([
  [{ type: 'text' }, 'Invalid JSON Schema: #/type must be equal to one of the allowed values'],
  [{ $ref: 'http://schemas.invalid/a.json' }, "can't resolve reference http://schemas.invalid/a.json"],
  [{ pattern: '(?=a)' }, 'Invalid JSON Schema: error parsing regexp'],
  [{ $schema: 'http://json-schema.org/draft-04/schema#' }, 'is not one of draft/2020-12'],
  ['object', 'it must be an object, true or false'],
])('refuses %j where it is built', (schema, message) => {
  expect(() => jsonSchema(schema)).toThrow(message);
});

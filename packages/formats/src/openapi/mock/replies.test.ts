import { stringifyJson } from '@sidematch/json';
import { jsonSchema } from '@sidematch/json/schema';
import { expect, test } from 'vitest';
import { readRuleFile } from '../../index.js';

async function mocksOf(responses, $defs = {}) {
  const text = JSON.stringify({ openapi: '3.1.0', paths: { '/': { get: { responses } } }, $defs });
  const { documents, problems } = await readRuleFile(text, { name: 'api.json' });
  expect(problems).toEqual([]);
  return documents[0].document.rules.filter(({ name }) => name.startsWith('openapi:'));
}

const replyOf = async (...args) => (await mocksOf(...args)).at(-1).respond;
const content = (media, type = 'application/json') => ({ 200: { content: { [type]: media } } });
const ref = (name) => ({ $ref: `#/$defs/${name}` });
const object = (properties, ...required) => ({ type: 'object', properties, required });

const DEFS = {
  Tree: object({ parent: ref('Tree'), kids: { type: 'array', items: ref('Tree') } }, 'kids'),
  Chain: object({ next: { oneOf: [ref('Chain'), { type: 'null' }] } }, 'next'),
  Sum: { oneOf: [object({ left: ref('Sum') }, 'left'), { type: 'integer' }] },
  Named: { ...object({ name: { type: 'string' } }, 'name'), example: { name: 'a' } },
  Cat: object({ kind: { type: 'string' } }),
  Pet: { ...object({ kind: { type: 'string' } }, 'kind'), oneOf: [ref('Dog')] },
  Dog: { allOf: [object({ barks: { type: 'boolean' } }, 'barks')] },
};

test.each([
  { type: 'integer', exclusiveMinimum: 4, multipleOf: 3 },
  { type: 'integer', maximum: -2 },
  { type: 'number', exclusiveMinimum: 0, exclusiveMaximum: 1 },
  { type: 'number', minimum: 0.25, multipleOf: 0.1 },
  { type: 'string', minLength: 20 },
  { type: 'string', maxLength: 2 },
  ...['date-time', 'date', 'time', 'email', 'uuid', 'uri', 'ipv4', 'ipv6', 'byte'].map((format) => ({
    type: 'string',
    format,
  })),
  ...['^[A-Z]{2}-\\d{3,}$', '^(?:cus|acct)_\\w+\\.(a|b)?$', '^[^a-z]+\\p{Lu}$'].map((pattern) => ({
    type: 'string',
    pattern,
  })),
  { type: 'string', pattern: '^\\d+$', minLength: 5 },
  ...[{ type: 'string' }, { type: 'integer' }, { enum: [1, 2, 3] }, ref('Named')].map((items) => ({
    type: 'array',
    minItems: 3,
    uniqueItems: true,
    items,
  })),
  { type: 'array', prefixItems: [{ const: 1 }, { type: 'null' }], items: false },
  { type: 'object', minProperties: 2, additionalProperties: { type: 'integer' } },
  { allOf: [ref('Named'), object({ id: { type: 'integer' } }, 'id')] },
  { allOf: [ref('Named'), { required: ['id'] }] },
  ...['Tree', 'Chain', 'Sum', 'Pet'].map(ref),
])('the value made for %j is valid', async (schema) => {
  const { json } = await replyOf(content({ schema }), DEFS);
  expect(json).toBeDefined();
  expect(jsonSchema({ ...schema, $defs: DEFS }).violations(json)).toEqual([]);
});

test('schemas that all refer to each other give a reply of bounded size', async () => {
  const names = Array.from({ length: 30 }, (_, index) => `S${index}`);
  const members = Object.fromEntries(names.map((name) => [name, ref(name)]));
  for (const required of [[], names]) {
    const $defs = Object.fromEntries(names.map((name) => [name, object(members, ...required)]));
    const { json } = await replyOf(content({ schema: ref('S0') }), $defs);
    expect(stringifyJson(json)).toMatch(/^\{.{0,20000}\}$/);
  }
});

test.each([
  [{ example: null, schema: { type: 'string' } }, null],
  [{ examples: { a: { externalValue: 'http://a.test/' }, b: { value: 2 } } }, 2],
  [{ example: '{"a": 1}', schema: { type: 'object' } }, { a: 1 }],
  [{ example: '{"a": 1}', schema: { type: 'string' } }, '{"a": 1}'],
  [{ example: { $ref: 'just/data.json' } }, { $ref: 'just/data.json' }],
  [{ schema: object({ a: { default: 1 }, b: { examples: [2] }, c: { writeOnly: true } }) }, { a: 1, b: 2 }],
  [{ schema: { oneOf: [ref('Cat')], discriminator: { propertyName: 'kind' } } }, { kind: 'Cat' }],
])('%j gives %j', async (media, json) => {
  expect((await replyOf(content(media), DEFS)).json).toEqual(json);
});

test.each([
  [{ 404: {}, 202: {}, 201: {}, default: {} }, 201],
  [{ 400: {}, '2XX': {} }, 200],
  [{ 400: {}, default: {} }, 200],
  [{ 101: {}, 500: {}, 302: {} }, 302],
  [undefined, 200],
])('the status of %j is %d', async (responses, status) => {
  expect(await replyOf(responses)).toEqual({ status });
});

test('headers are those that are required or have an example', async () => {
  const schema = { type: 'integer' };
  const headers = {
    A: { schema },
    B: { schema, required: true },
    C: { example: ['x', 'y'] },
    'Content-Length': { example: 9 },
  };
  expect((await replyOf({ 200: { headers } })).headers).toEqual({ B: '0', C: 'x,y' });
});

test('JSON is the usual type, and Accept picks another', async () => {
  const tags = { type: 'array', xml: { wrapped: true }, items: { example: '<', xml: { name: 'tag' } } };
  const $defs = { Pet: object({ id: { type: 'integer', xml: { attribute: true } }, tags }) };
  const media = { schema: ref('Pet') };
  expect(
    await mocksOf({ 200: { content: { 'application/xml': media, 'application/json': media } } }, $defs),
  ).toMatchObject([
    {
      match: { headers: { accept: { contains: 'application/xml' } } },
      respond: { body: '<Pet id="0"><tags><tag>&#60;</tag></tags></Pet>' },
    },
    { respond: { json: { id: 0, tags: ['<'] } } },
  ]);
});

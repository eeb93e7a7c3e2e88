import { readFileSync, writeFileSync } from 'node:fs';
import { readData } from '@sidematch/formats';
import { stringifyJson } from '@sidematch/json';
import { jsonSchema } from '@sidematch/json/schema';
import { toJsonData } from '@sidematch/rules';
import { annotations } from '@sidematch/rules/internal';
import { expect, test } from 'vitest';
import * as z from 'zod/mini';
import { scenario } from './schema.js';

const docs = (name) => new URL(`../../../../docs/${name}`, import.meta.url);

function generate() {
  const { $schema, properties, ...rest } = z.toJSONSchema(scenario, { io: 'input', metadata: annotations });
  const whole = {
    $schema,
    title: 'sidematch scenario',
    patternProperties: { '^x-': { description: 'Ignored; a place for YAML anchors.' } },
    properties: { $schema: { type: 'string' }, ...properties },
    ...rest,
  };
  return JSON.parse(JSON.stringify(whole));
}

test('docs/scenario.schema.json is current (UPDATE_SCHEMA=1 rewrites it; then run pnpm format)', () => {
  if (process.env.UPDATE_SCHEMA)
    writeFileSync(docs('scenario.schema.json'), JSON.stringify(generate(), null, 2));
  expect(JSON.parse(readFileSync(docs('scenario.schema.json'), 'utf8'))).toEqual(generate());
});

const published = jsonSchema(generate());
const manual = readFileSync(docs('contract-and-load-tests.md'), 'utf8');

test.each([
  [true, readFileSync(docs('examples/tests/books.yaml'), 'utf8')],
  ...[...manual.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => [true, text]),
  [true, '{ count: "3", vars: { a: 1.10, b: [1], c: { env: C } }, steps: [a, { expect: "200" }] }'],
  [false, 'steps: [{ expct: 200 }]'],
  [false, 'steps: [{ timeout: soon }]'],
  [false, 'vars: { a: { b: 1 } }'],
  [false, 'count: 0'],
])('the schema and the loader both say %s of example %#', async (valid, text) => {
  const [{ value }] = (await readData(Buffer.from(text), 's.yaml')).documents;
  expect(published.test(stringifyJson(await toJsonData(value)))).toBe(valid);
  expect(scenario.safeParse(value).success).toBe(valid);
});

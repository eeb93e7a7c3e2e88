import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, serve } from '../support/sidematch.js';
import { fileWith, send } from './support.js';

const manual = readFileSync(join(ROOT, 'docs/templates.md'), 'utf8');
const examples = [...manual.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => text);
const items = [
  { sku: 'a"b', price: 0.1, quantity: 3 },
  { sku: 'c', price: 2, quantity: 1 },
];
const order = { body: JSON.stringify({ items }) };

test('the first example fills headers, typed JSON and state, and its seed repeats after a reset', async () => {
  const { port, admin } = await serve([fileWith('rules.yaml', examples[0])]);
  const reply = await send(port, '/customers/7/orders', order);
  const { id, courier, ...rest } = JSON.parse(reply.text);
  expect(reply).toMatchObject({ status: 201, headers: { location: '/customers/7/orders/latest' } });
  expect(rest).toEqual({ customer: 7, items, due: expect.stringMatching(/^\d{4}-\d\d-\d\d$/) });
  expect((await admin('GET', '/v1/state')).json.state).toEqual({ lastCustomer: '7' });

  const split = await send(port, '/customers/7%0D%0AX-More:%201/orders', order);
  expect(split.headers).not.toHaveProperty('x-more');
  expect(JSON.parse(split.text).id).not.toBe(id);
  await admin('POST', '/v1/reset');
  expect(JSON.parse((await send(port, '/customers/7/orders', order)).text)).toMatchObject({ id, courier });
});

test('the second example loops, and sets the status of that reply alone', async () => {
  const { port } = await serve([fileWith('rules.yaml', examples[1])]);
  const [empty, full] = [await send(port, '/invoice', { body: '{}' }), await send(port, '/invoice', order)];
  expect([empty.status, JSON.parse(empty.text)]).toEqual([422, { lines: [] }]);
  expect([full.status, JSON.parse(full.text).lines]).toEqual([
    200,
    [
      { sku: 'a"b', total: 0.3 },
      { sku: 'c', total: 2 },
    ],
  ]);
});

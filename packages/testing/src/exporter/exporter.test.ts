import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import express from 'express';
import { fastify } from 'fastify';
import { expect, it } from 'vitest';
import { scratchFolder, server, started, textOf } from '../../test/support.js';
import { exportSimulation } from './exporter.js';

const order = (item) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json', authorization: 'Bearer hush' },
  body: JSON.stringify({ item }),
});

it.each([
  ['orders.yaml', undefined, /^rules:/m],
  ['orders.json', undefined, '"rules":'],
  ['manifest.yaml', 'configmap', 'kind: ConfigMap'],
  ['simulation.json', 'hoverfly', '"schemaVersion":'],
])("turns Fastify's injected requests into %s", async (name, format, mark) => {
  const to = join(scratchFolder(), 'out', name);
  const exporter = exportSimulation({ to, format, host: 'orders.test', captureHeaders: ['authorization'] });
  const app = fastify().register(exporter.fastifyPlugin);
  app.post('/orders', (request, reply) => reply.code(201).header('location', '/orders/1').send(request.body));
  for (const item of ['tea', 'café'])
    expect((await app.inject({ url: '/orders', ...order(item) })).json()).toEqual({ item });
  await exporter.save();

  expect(readFileSync(to, 'utf8')).toMatch(mark);
  expect(readFileSync(to, 'utf8')).not.toContain('hush');
  await started({ rules: to });
  const reply = await fetch('https://orders.test/orders', order('café'));
  expect([reply.status, reply.headers.get('location'), await reply.json()]).toEqual([
    201,
    '/orders/1',
    { item: 'café' },
  ]);
  expect((await fetch('https://orders.test/orders', order('milk'))).status).toBe(502);
  expect((await fetch('https://other.test/orders', order('tea'))).status).toBe(502);
});

it('records Express, under a mount path, with streamed and binary replies', async () => {
  const to = join(scratchFolder(), 'orders.yaml');
  const exporter = exportSimulation({ to });
  const app = express().use('/v1', exporter.middleware, express.json());
  app.post('/v1/orders', (request, response) => response.json(request.body));
  app.get('/v1/logo', (_request, response) => {
    response.write('ff00', 'hex');
    response.end(Buffer.from([1]));
  });
  const { url } = await server(app);
  const calls = async (origin) => [
    await textOf(`${origin}/v1/orders`, order('tea')),
    await textOf(`${origin}/v1/orders`, order('milk')),
    [...new Uint8Array(await (await fetch(`${origin}/v1/logo`)).arrayBuffer())],
  ];
  const replies = ['{"item":"tea"}', '{"item":"milk"}', [255, 0, 1]];
  expect(await calls(url)).toEqual(replies);
  await exporter[Symbol.asyncDispose]();
  await started({ rules: to });
  expect(await calls('http://any.test')).toEqual(replies);
});

it('says so when the body was read before it', async () => {
  const { middleware } = exportSimulation({ to: 'unused.yaml' });
  const { url } = await server(express().use(express.json(), middleware));
  expect(await textOf(url, order('tea'))).toContain('add the exporter before');
});

it.each([
  [{}, '"to" must'],
  [{ to: 'a', host: 'https://orders.test' }, '"host" must'],
  [{ to: 'a', hosts: 'orders.test' }, 'there is no option "hosts"'],
  [{ to: 'a', captureHeaders: 'accept' }, '"captureHeaders" must be a list'],
  [{ to: 'a', format: 'xml' }, '"format" must'],
])('refuses %j', (options, message) => {
  expect(() => exportSimulation(options)).toThrow(message);
});

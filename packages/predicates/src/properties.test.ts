import { createServer } from 'node:http';
import { connect, createServer as createHttp2Server } from 'node:http2';
import { RequestView, readRequest } from '@sidematch/extractors';
import express from 'express';
import fastify from 'fastify';
import { expect, it, onTestFinished } from 'vitest';
import { listen, send, textOf } from '../../extractors/test/servers.js';
import { generator } from '../test/random.js';

it.each([1, 2, 3])('explain agrees with test (seed %i)', (seed) => {
  const random = generator(seed);
  const requests = Array.from({ length: 20 }, random.request);
  let passes = 0;
  for (let round = 0; round < 300; round++) {
    const predicate = random.predicate();
    const verdicts = requests.map((request) => predicate.test(request));
    expect(
      requests.map((request) => predicate.explain(request).passed),
      String(predicate),
    ).toEqual(verdicts);
    passes += verdicts.filter(Boolean).length;
  }
  // Agreement would prove little if nearly everything passed, or nearly nothing.
  expect(passes / 6000).toBeGreaterThan(0.2);
  expect(passes / 6000).toBeLessThan(0.8);
});

it.each([1, 2])('every kind of request gives the same explanations (seed %i)', async (seed) => {
  const random = generator(seed);
  const predicates = Array.from({ length: 60 }, () => random.predicate());
  const judge = async (request) => {
    await readRequest(request);
    return JSON.stringify(predicates.map((predicate) => predicate.explain(request)));
  };
  const handler = async (request, response) => response.end(await judge(request));

  const app = fastify().addHook('onRequest', async (request, reply) => reply.send(await judge(request)));
  await app.ready();
  const servers = {
    node: createServer(handler),
    express: createServer(express().use(handler)),
    fastify: app.server,
  };
  const ports = {};
  for (const [name, server] of Object.entries(servers)) ports[name] = await listen(server);
  const session = connect(`http://127.0.0.1:${await listen(createHttp2Server(handler))}`);
  onTestFinished(() => session.close());

  for (let round = 0; round < 40; round++) {
    const plain = random.request();
    const { method, url, body } = plain;
    const { host, ...headers } = plain.headers;
    const view = new RequestView({
      method,
      target: url,
      rawHeaders: Object.entries(plain.headers).flat(),
      scheme: 'http',
    });
    view.setBody(Buffer.from(body ?? ''));
    const stream = session.request({ ':method': method, ':path': url, ':authority': host, ...headers });

    const answers = {
      view: await judge(view),
      fetch: await judge(new Request(`http://${host}${url}`, { method, headers, body })),
      http2: await textOf(body === undefined ? stream : stream.end(body)),
    };
    for (const [name, port] of Object.entries(ports)) answers[name] = (await send(port, plain)).text;

    const expected = await judge(plain);
    const dissenters = Object.keys(answers).filter((name) => answers[name] !== expected);
    expect(dissenters, JSON.stringify(plain)).toEqual([]);
  }
});

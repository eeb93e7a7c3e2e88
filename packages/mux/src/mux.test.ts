import { Agent, createServer } from 'node:http';
import { body } from '@sidematch/extractors';
import { methodIs, pathStartsWith, where } from '@sidematch/predicates';
import { contains } from '@sidematch/values';
import express from 'express';
import fastify from 'fastify';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { listen, send, textOf } from '../../extractors/test/servers.js';
import { fastifyPlugin, matchHeader, matchMethod, matchPath, mux } from './index.js';

// Each app echoes the body with a 200, and turns an error that reaches it into a 503.
const frameworks = {
  'node:http': (middleware) =>
    createServer((request, response) =>
      middleware(request, response, async (error) => {
        const text = error ? `app caught ${error.message}` : `app ${await textOf(request)}`;
        response.writeHead(error ? 503 : 200, { 'x-app': 'yes' }).end(text);
      }),
    ),
  Express: (middleware) =>
    createServer(
      express()
        .use(middleware, express.text({ limit: '20mb' }))
        .use((request, response) => response.set('x-app', 'yes').send(`app ${request.body ?? ''}`))
        .use((error, _request, response, _next) => response.status(503).send(`app caught ${error.message}`)),
    ),
  Fastify: async (middleware) => {
    const app = fastify({ bodyLimit: 20e6 }).register(fastifyPlugin(middleware));
    app.setErrorHandler((error, _request, reply) => reply.code(503).send(`app caught ${error.message}`));
    app.all('/*', (request, reply) => reply.header('x-app', 'yes').send(`app ${request.body ?? ''}`));
    await app.ready();
    return app.server;
  },
};

const mark = (name) => (_request, response, next) => {
  response.setHeader('x-trail', `${response.getHeader('x-trail') ?? ''}${name}`);
  next();
};
const boom = () => {
  throw new Error('boom');
};
const post = (text) => ({ method: 'POST', headers: { 'content-type': 'text/plain' }, body: text });

afterEach(() => vi.restoreAllMocks());

describe.each(Object.entries(frameworks))('on %s', (_name, create) => {
  const serve = async (middleware) => listen(await create(middleware));
  const ask = async (middleware, request) => send(await serve(middleware), request);

  it('runs handlers in order where the conditions hold, and nowhere else', async () => {
    const port = await serve(matchPath('^/api').use(mark('a'), mark('b')).usePhase('request', mark('c')));
    expect(await send(port, { url: '/api/x' })).toMatchObject({
      text: 'app ',
      headers: { 'x-trail': 'abc' },
    });
    const other = await send(port, { url: '/other' });
    expect([other.text, other.headers['x-trail']]).toEqual(['app ', undefined]);
  });

  it('stops at a handler that answers', async () => {
    const deny = (_request, response) => response.writeHead(401).end('no');
    expect(await ask(mux().use(deny, boom))).toMatchObject({ status: 401, text: 'no' });
  });

  it('needs both conditions of a nested mux, and runs every sibling that matches', async () => {
    const port = await serve(
      matchPath('^/api').use(
        matchMethod('DELETE').use(mark('d')),
        matchHeader('x-a', '1').use(mark('h')),
        mark('z'),
      ),
    );
    const trail = async (request) => (await send(port, request)).headers['x-trail'];
    expect(await trail({ url: '/api', method: 'DELETE', headers: { 'x-a': '1' } })).toBe('dhz');
    expect(await trail({ url: '/api' })).toBe('z');
    expect(await trail({ url: '/', method: 'DELETE' })).toBeUndefined();
  });

  it("lets response handlers see and change the app's status and headers, last added first", async () => {
    const middleware = matchPath('^/api')
      .usePhase('response', (_request, response) => response.setHeader('x-seen', response.statusCode))
      .usePhase('response', (_request, response) => {
        response.statusCode += 3;
        response.setHeader('x-app', `${response.getHeader('x-app')}!`);
      });
    const port = await serve(middleware);
    expect(await send(port, { url: '/api' })).toMatchObject({
      status: 203,
      headers: { 'x-app': 'yes!', 'x-seen': '203' },
    });
    expect(await send(port, { url: '/' })).toMatchObject({ status: 200, headers: { 'x-app': 'yes' } });
  });

  it.each([
    ['a throw', boom],
    ['a rejection', async () => boom()],
    ['next(error)', (_request, _response, next) => next(new Error('boom'))],
    ['an error in a nested mux', mux().use(boom)],
    ['a condition that throws in a nested mux', mux(boom)],
  ])('sends %s to the error phase, or else to the app', async (_kind, failing) => {
    const handled = mux()
      .use(failing, mark('skipped'))
      .usePhase('error', (error, _request, _response, next) => next(new Error(`${error.message}!`)))
      .use((error, _request, response, _next) => response.writeHead(418).end(error.message));
    const reply = await ask(handled);
    expect([reply.status, reply.text, reply.headers['x-trail']]).toEqual([418, 'boom!', undefined]);
    expect(await ask(mux().use(failing))).toMatchObject({ status: 503, text: 'app caught boom' });
  });

  it('goes on to the app when an error handler recovers', async () => {
    const middleware = mux()
      .use(boom)
      .usePhase('error', (_error, _request, _response, next) => next());
    expect(await ask(middleware)).toMatchObject({ status: 200, text: 'app ' });
  });

  it('tests the body and leaves it for the app', async () => {
    const port = await serve(mux(methodIs('POST'), where(body(), contains('urgent'))).use(mark('u')));
    expect(await send(port, post(['very ur', 'gent']))).toMatchObject({
      text: 'app very urgent',
      headers: { 'x-trail': 'u' },
    });
    const calm = await send(port, post('calm'));
    expect([calm.text, calm.headers['x-trail']]).toEqual(['app calm', undefined]);
  });

  it('hands a body that is too large to test on whole', async () => {
    const reply = await ask(
      mux(where(body(), contains('x'))).use(mark('u')),
      post(Array(9).fill('x'.repeat(2 ** 20))),
    );
    expect([reply.text.length, reply.headers['x-trail']]).toEqual([4 + 9 * 2 ** 20, undefined]);
  });
});

describe('as the listener of a server', () => {
  const ask = async (listener, request) => send(await listen(createServer(listener)), request);
  const final = (_request, response) => response.end('final');

  it('answers 404 when nothing else does', async () => {
    expect((await ask(mux().use(mark('a')))).status).toBe(404);
    expect((await ask(matchPath('^/api').useFinalHandler(final))).status).toBe(404);
  });

  it('ends in the final handler, unless it was given a next', async () => {
    const middleware = mux().use(mark('a'), mark('b'), mark('c')).useFinalHandler(final);
    expect(await ask(middleware)).toMatchObject({ text: 'final', headers: { 'x-trail': 'abc' } });
    expect((await ask(withPlainNext(middleware))).text).toBe('next');
  });

  it('logs an unhandled error and answers 500 without showing it', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    expect(await ask(mux().use(boom))).toMatchObject({ status: 500, text: 'Internal Server Error\n' });
    expect(log).toHaveBeenCalledExactlyOnceWith(new Error('boom'));
  });

  it('never lets a failure through to a next that cannot take an error', async () => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    expect((await ask(withPlainNext(mux().use(boom)))).status).toBe(500);
    expect((await ask(withPlainNext(mux().use(() => Promise.reject())))).status).toBe(500);
  });

  it('gives the error phase what the final handler or next throws', async () => {
    const caught = (error, _request, response, _next) => response.end(`caught ${error.message}`);
    expect((await ask(mux().use(caught).useFinalHandler(boom))).text).toBe('caught boom');
    expect((await ask((request, response) => mux().use(caught)(request, response, boom))).text).toBe(
      'caught boom',
    );
  });

  it('cuts the connection when a handler fails halfway through its reply', async () => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    const halfway = (_request, response) => response.write('half') && boom();
    await expect(ask(mux().use(halfway))).rejects.toMatchObject({ code: 'ECONNRESET' });
  });

  it('runs the rest once when a handler calls next twice', async () => {
    const rest = vi.fn(final);
    const twice = (_request, _response, next) => [next(), next()];
    await ask(mux().use(twice, rest));
    expect(rest).toHaveBeenCalledOnce();
  });

  it('keeps repeated headers that writeHead was given as a list', async () => {
    const middleware = mux()
      .usePhase('response', (_request, response) => response.appendHeader('set-cookie', 'c=3'))
      .use((_request, response) =>
        response.writeHead(200, 'Fine', ['Set-Cookie', 'a=1', 'Set-Cookie', 'b=2']).end(),
      );
    expect((await ask(middleware)).headers['set-cookie']).toEqual(['a=1', 'b=2', 'c=3']);
  });

  it('keeps a connection usable after a body that nobody read', async () => {
    const server = createServer(
      mux()
        .use(mux(where(body(), 'x')))
        .useFinalHandler(final),
    );
    const connections = vi.fn();
    const port = await listen(server.on('connection', connections));
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    onTestFinished(() => agent.destroy());
    for (let round = 0; round < 2; round++) {
      expect((await send(port, { ...post('y'.repeat(300_000)), agent })).text).toBe('final');
    }
    expect(connections).toHaveBeenCalledOnce();
  });
});

function withPlainNext(middleware) {
  return (request, response) => middleware(request, response, () => response.end('next'));
}

it('sees the whole path under an Express mount, and obeys next("router")', async () => {
  const leave = (_request, _response, next) => next('router');
  const router = express.Router().use(mux(pathStartsWith('/v1/users')).use(mark('u'), leave), boom);
  const app = express()
    .use('/v1', router)
    .use((_request, response) => response.send('after'));
  const reply = await send(await listen(createServer(app)), { url: '/v1/users' });
  expect(reply).toMatchObject({ text: 'after', headers: { 'x-trail': 'u' } });
});

it('stays inside the Fastify scope that registers it, and works with inject', async () => {
  const app = fastify().post('/out', async () => 'out');
  app.register(async (scope) => {
    scope.register(fastifyPlugin(mux(where(body(), contains('a'))).use(mark('m'))));
    scope.post('/in', async (request) => request.body);
  });
  const inside = await app.inject({ method: 'POST', url: '/in', payload: { a: 1 } });
  const outside = await app.inject({ method: 'POST', url: '/out', payload: { a: 1 } });
  expect([inside.json(), inside.headers['x-trail'], outside.headers['x-trail']]).toEqual([
    { a: 1 },
    'm',
    undefined,
  ]);
});

it('refuses a bad handler, phase or condition where it is added', () => {
  expect(() => mux().use('auth')).toThrow('A handler must be a function, got string');
  expect(() => mux().usePhase('after', boom)).toThrow(
    'There is no phase "after"; use request, response or error',
  );
  expect(() => mux('/api')).toThrow('Expected a predicate or a function, got /api');
});

// Type-checked, never run: how a strict TypeScript project uses the installed packages.
import { createServer, type IncomingMessage } from 'node:http';
import type { Http2ServerRequest } from 'node:http2';
import { body, header, identity, map, readRequest, upperCase } from '@sidematch/extractors';
import { jsonPath } from '@sidematch/json';
import { jsonSchema } from '@sidematch/json/schema';
import { fastifyPlugin, matchPath, mux, some } from '@sidematch/mux';
import { and, formatHeaders, methodIs, not, type Predicate, where } from '@sidematch/predicates';
import { allOf, greaterThan, prefix } from '@sidematch/values';
import { xpath } from '@sidematch/xml';
import express from 'express';
import fastify from 'fastify';

const qa: Predicate = and(
  methodIs('GET'),
  where(upperCase(header('x-user')), prefix('QA-')),
  where(
    map(header('authorization'), (value) => value.split(' ')[1]),
    (token) => token.length > 8,
  ),
  not(where(body(), [allOf(jsonPath({ '$.a': greaterThan(1n) }), jsonSchema({})), xpath({ '/a': 1 })])),
);

export const verdicts = async (node: IncomingMessage, http2: Http2ServerRequest): Promise<boolean[]> => [
  qa.test(await readRequest(new Request('http://shop.test/'))),
  qa.test(node),
  qa.explain(http2).passed,
  qa.test({ method: 'GET', url: '/', headers: { a: ['b'] } }),
  where(identity(), 'a').test(String(formatHeaders(node.headers))),
  // @ts-expect-error A URL is not a request.
  qa.test('/'),
  // @ts-expect-error A RegExp needs regex().
  where(body(), /a/).test({}),
];

const guard = some(qa, matchPath('^/admin'), (request) => request.httpVersion === '1.0')
  .use((_request, _response, next) => next())
  .usePhase('response', (_request, response) => response.setHeader('a', 'b'))
  .usePhase('error', (error, _request, _response, next) => next(error));

createServer(mux().use(guard));

express()
  .use(guard)
  .use(
    mux<express.Request, express.Response>(qa, guard).use(express.json(), (request, response) =>
      response.json(qa.test(request)),
    ),
  );

fastify()
  .register(fastifyPlugin(guard))
  .get('/', async (request) => qa.test(request));

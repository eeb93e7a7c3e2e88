import { stringifyJson } from '@sidematch/json';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';

export type Request = FastifyRequest<{
  Params: Record<string, string>;
  Querystring: Record<string, string | string[]>;
}>;

/** A route together with its description, so that `/openapi.json` cannot fall behind. */
export interface Route {
  readonly method: 'GET' | 'PUT' | 'POST' | 'DELETE';
  /** With `{name}` for a parameter. */
  readonly path: string;
  readonly summary: string;
  /** Query parameters, each with its description. */
  readonly query?: Readonly<Record<string, string>>;
  /** The name of the body's schema. */
  readonly body?: string;
  /** The name of the reply's schema, or its media type; none means 204. */
  readonly reply?: string;
  readonly isPublic?: boolean;
  handle(request: Request, reply: FastifyReply): unknown;
}

export const isMediaType = (reply: string): boolean => reply.includes('/');

export function addRoutes(app: FastifyInstance, routes: readonly Route[]): void {
  for (const { method, path, reply: shape, isPublic = false, handle } of routes) {
    app.route<{ Params: Request['params']; Querystring: Request['query'] }>({
      method,
      url: path.replace(/\{(\w+)\}/g, ':$1'),
      config: { isPublic },
      async handler(request, reply) {
        if (shape) reply.type(isMediaType(shape) ? shape : 'application/json');
        const result = await handle(request, reply);
        if (reply.sent) return reply;
        if (!shape) return reply.code(204).send();
        // Rules may hold numbers that JSON.stringify would round.
        return reply.send(isMediaType(shape) ? result : stringifyJson(result));
      },
    });
  }
}

/** The last value of a query parameter. */
export function parameter(request: Request, name: string): string | undefined {
  return [request.query[name] ?? []].flat().at(-1);
}

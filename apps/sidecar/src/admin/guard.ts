import { timingSafeEqual } from 'node:crypto';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { ServeFlags } from '../flags/serve-flags.js';
import { isLocalName } from './admin-host.js';
import { ApiError } from './api-error.js';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The route gives nothing away, so it needs no token. */
    isPublic?: boolean;
  }
}

function hasToken({ headers }: FastifyRequest, token: Buffer): boolean {
  const offered = Buffer.from(/^Bearer (.*)$/i.exec(headers.authorization ?? '')?.[1] ?? '', 'latin1');
  return offered.length === token.length && timingSafeEqual(offered, token);
}

/** Keeps out other machines (the token), other sites' pages (Origin) and DNS rebinding (Host). */
export function guard(app: FastifyInstance, { adminHost, adminToken }: ServeFlags): void {
  const token = adminToken ? Buffer.from(adminToken) : undefined;
  app.addHook('onRequest', async (request, reply) => {
    const { host = '', origin } = request.headers;
    reply.header('X-Content-Type-Options', 'nosniff').header('Cache-Control', 'no-store');
    if (isLocalName(adminHost) && !isLocalName(host.toLowerCase().replace(/:\d*$/, ''))) {
      throw new ApiError(403, 'the admin API answers only to the names localhost, 127.0.0.1 and [::1]');
    }
    if (origin !== undefined && origin.replace(/^https?:\/\//, '') !== host) {
      throw new ApiError(403, 'the admin API does not answer pages of other origins');
    }
    if (token && !request.routeOptions.config.isPublic && !hasToken(request, token)) {
      reply.header('WWW-Authenticate', 'Bearer');
      throw new ApiError(401, 'send the token of --admin-token as "Authorization: Bearer TOKEN"');
    }
  });
}

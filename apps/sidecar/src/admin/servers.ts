import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { ALL_INTERFACES, listenFor, portsOf } from '../serve/ports.js';
import { reportFault } from '../serve/shutdown.js';
import type { AdminContext } from './context.js';
import { refusalOf } from './guard.js';
import { type HealthCheck, healthChecks } from './health.js';

/** Longer than clients keep an idle connection, so that they are the ones to close it. */
const KEEP_ALIVE_MS = 72_000;

type Handle = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** Opens the admin port and, if one is set, the metrics port. */
export async function openAdminPorts(
  context: AdminContext,
): Promise<{ admin: AddressInfo; metrics: AddressInfo | undefined }> {
  const { flags, log } = context;
  const { adminPort, metricsPort } = portsOf(flags);
  const checks = healthChecks(context);
  const open = (flag: string, host: string, port: number, handle: Handle) =>
    listenFor(flag, host, port, async (host, port) => {
      const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) =>
        handle(request, response).catch((error: unknown) => {
          reportFault(log, error);
          response.destroy();
        }),
      );
      await once(server.listen(port, host), 'listening');
      return server.address() as AddressInfo;
    });

  // Most sidecars never get an admin call, so fastify and the routes load at the first one.
  let app: Promise<FastifyInstance> | undefined;
  const publicChecks = checks.filter(({ isPublic }) => isPublic);
  const admin = await open('--admin-port', flags.adminHost, adminPort, async (request, response) => {
    if (await answered(refusalOf(request.headers, flags) ? publicChecks : checks, request, response)) return;
    app ??= import('./app.js').then(({ createAdminApp }) => createAdminApp(context, checks));
    (await app).routing(request, response);
  });
  if (metricsPort === undefined) return { admin, metrics: undefined };
  const metrics = await open('--metrics-port', ALL_INTERFACES, metricsPort, async (request, response) => {
    if (!(await answered(checks, request, response))) response.writeHead(404).end();
  });
  return { admin, metrics };
}

async function answered(
  checks: readonly HealthCheck[],
  { method, url = '' }: IncomingMessage,
  response: ServerResponse,
): Promise<boolean> {
  const check = checks.find(({ path }) => path === url.split('?')[0]);
  if (!check || (method !== 'GET' && method !== 'HEAD')) return false;
  const [status, body] = await check.answer();
  response
    .writeHead(status, { 'Content-Type': check.type, 'Content-Length': Buffer.byteLength(body) })
    .end(body);
  return true;
}

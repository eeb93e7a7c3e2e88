import type { AddressInfo } from 'node:net';
import { resolveLimits } from '@sidematch/rules';
import { type FastifyInstance, fastify } from 'fastify';
import { ALL_INTERFACES, listenFor, portsOf } from '../serve/ports.js';
import { reportFault } from '../serve/shutdown.js';
import { ApiError, sendProblem } from './api-error.js';
import { keepBodiesRaw } from './body.js';
import { captureRoutes } from './capture-routes.js';
import type { AdminContext } from './context.js';
import { controlRoutes } from './control-routes.js';
import { addGptsRoutes } from './gpts/routes.js';
import { guard } from './guard.js';
import { healthRoutes } from './health-routes.js';
import { addHoverflyRoutes } from './hoverfly/routes.js';
import { addInspector } from './inspector.js';
import { journalRoutes } from './journal-routes.js';
import { addMembraneRoutes } from './membrane/routes.js';
import { addRoutes, type Route } from './route.js';
import { ruleRoutes } from './rule-routes.js';

const LONGEST_RULE_NAME = 2048;

const noSchemas = () => () => {
  throw new Error('routes check their own bodies');
};

function createApp({ fileOptions, log }: AdminContext): FastifyInstance {
  const app = fastify({
    bodyLimit: Math.max(1, resolveLimits(fileOptions.limits).documentBytes),
    routerOptions: { maxParamLength: LONGEST_RULE_NAME },
    // Keeps fastify from loading its schema compilers, which no route uses.
    schemaController: { compilersFactory: { buildValidator: noSchemas, buildSerializer: noSchemas } },
  });
  keepBodiesRaw(app);
  app.setErrorHandler((error: Error & { statusCode?: number }, _request, reply) => {
    const status = error.statusCode ?? 500;
    if (status >= 500) reportFault(log, error);
    return sendProblem(reply, status, error.message, error instanceof ApiError ? error.problems : undefined);
  });
  app.setNotFoundHandler(({ method }, reply) => sendProblem(reply, 404, `there is no such ${method} route`));
  return app;
}

function listen(app: FastifyInstance, flag: string, host: string, port: number): Promise<AddressInfo> {
  return listenFor(flag, host, port, async (host, port) => {
    await app.listen({ host, port });
    return app.server.address() as AddressInfo;
  });
}

export function openAdminPort(context: AdminContext): Promise<AddressInfo> {
  const { flags } = context;
  const app = createApp(context);
  const routes: Route[] = [
    ...ruleRoutes(context),
    ...controlRoutes(context),
    ...journalRoutes(context),
    ...captureRoutes(context),
    ...healthRoutes(context),
    {
      method: 'GET',
      path: '/openapi.json',
      summary: 'This description',
      reply: 'application/json',
      isPublic: true,
      handle: async () => (await import('./openapi.js')).describeApi(routes),
    },
  ];
  guard(app, flags);
  addRoutes(app, routes);
  addHoverflyRoutes(app, context);
  addGptsRoutes(app, context);
  addMembraneRoutes(app, context);
  addInspector(app);
  return listen(app, '--admin-port', flags.adminHost, portsOf(flags).adminPort);
}

export async function openMetricsPort(context: AdminContext): Promise<AddressInfo | undefined> {
  const { metricsPort } = portsOf(context.flags);
  if (metricsPort === undefined) return undefined;
  const app = createApp({ ...context, fileOptions: { limits: { documentBytes: 1 } } });
  addRoutes(app, healthRoutes(context));
  return listen(app, '--metrics-port', ALL_INTERFACES, metricsPort);
}

import type { Registry } from 'prom-client';
import type { AdminContext } from './context.js';
import type { Route } from './route.js';

const TEXT = 'text/plain; charset=utf-8';
const registries = new WeakMap<AdminContext, Promise<Registry>>();

/** prom-client loads at the first scrape; until then the engine's own counters lose nothing. */
function registryOf(context: AdminContext): Promise<Registry> {
  const registry =
    registries.get(context) ??
    import('../metrics.js').then(({ createRegistry }) => createRegistry(context.engine, context.status));
  registries.set(context, registry);
  return registry;
}

export function healthRoutes(context: AdminContext): Route[] {
  return [
    {
      method: 'GET',
      path: '/metrics',
      summary: 'Prometheus metrics',
      reply: 'text/plain; version=0.0.4; charset=utf-8',
      handle: async () => (await registryOf(context)).metrics(),
    },
    {
      method: 'GET',
      path: '/healthz',
      summary: 'Whether the process is alive',
      reply: TEXT,
      isPublic: true,
      handle: () => 'ok\n',
    },
    {
      method: 'GET',
      path: '/readyz',
      summary: 'Whether the rules have loaded; 503 until then, and during shutdown',
      reply: TEXT,
      isPublic: true,
      handle(_request, reply) {
        const reason = context.status.whyNotReady;
        reply.code(reason ? 503 : 200);
        return `${reason ?? 'ok'}\n`;
      },
    },
  ];
}

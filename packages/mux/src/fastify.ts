import type { IncomingMessage, ServerResponse } from 'node:http';
import type { RequestHandler } from './handlers.js';

type Hook = (
  request: { raw: IncomingMessage },
  reply: { raw: ServerResponse },
  done: (error?: Error) => void,
) => void;

/** The part of Fastify that the plugin uses, so that this package need not depend on it. */
interface Hooks {
  addHook(name: 'onRequest', hook: Hook): unknown;
}

/**
 * A Fastify plugin that runs the mux in `onRequest` for the scope that registers it. Handlers get Node's own
 * request and response, so one mux serves every framework. An error that it does not handle goes to Fastify.
 * @example app.register(fastifyPlugin(matchPath('^/admin').use(requireLogin)))
 */
export function fastifyPlugin(mux: RequestHandler): (app: object) => Promise<void> {
  const plugin = async (app: object) => {
    (app as Hooks).addHook('onRequest', (request, reply, done) => {
      mux(request.raw, reply.raw, (error) => done(error as Error | undefined));
    });
  };
  // Without `skip-override`, Fastify would keep the hook inside the plugin, where there are no routes.
  return Object.assign(plugin, {
    [Symbol.for('skip-override')]: true,
    [Symbol.for('fastify.display-name')]: '@sidematch/mux',
  });
}

export { fastifyPlugin } from './fastify.js';
export type { ErrorHandler, Next, Phases, RequestHandler, ResponseHandler } from './handlers.js';
export { type Mux, type MuxCondition, mux } from './mux.js';
export { every, matchHeader, matchHost, matchMethod, matchPath, matchQuery, some } from './shortcuts.js';

import type { IncomingMessage, ServerResponse } from 'node:http';
import { readRequest } from '@sidematch/extractors';
import { and, or, type Predicate, type PredicateLike, toPredicate } from '@sidematch/predicates';
import type { Handlers, Next, Phases, RequestHandler } from './handlers.js';
import { Run } from './run.js';

/** A predicate, a function of the request, or another mux, which lends the conditions that it has now. */
export type MuxCondition<Req = IncomingMessage> = PredicateLike<Req> | { readonly predicate: Predicate<Req> };

/** Middleware that runs its own handlers only where its conditions hold. Each method returns the same mux. */
export interface Mux<Req = IncomingMessage, Res = ServerResponse> {
  /** Handles a request, as middleware or as the listener of a server. */
  (request: Req, response: Res, next?: Next): void;
  /** All its conditions as one, to test, explain, print or serialise. */
  readonly predicate: Predicate<Req>;
  /** Adds conditions that must all hold. */
  every(...conditions: MuxCondition<Req>[]): this;
  /** Adds a group of conditions, one of which must hold. */
  some(...conditions: MuxCondition<Req>[]): this;
  /** Adds middleware, or another mux, to the request phase. */
  use(...handlers: RequestHandler<Req, Res>[]): this;
  /** Adds a handler to the `request`, `response` or `error` phase. */
  usePhase<Phase extends keyof Phases>(phase: Phase, handler: Phases<Req, Res>[Phase]): this;
  /** Sets what answers after the last request handler when the mux was given no `next`. The default is a 404. */
  useFinalHandler(handler: (request: Req, response: Res) => unknown): this;
}

function toCondition<Req>(condition: MuxCondition<Req>): Predicate<Req> {
  return toPredicate(
    (condition as { predicate?: Predicate<Req> })?.predicate ?? (condition as PredicateLike<Req>),
  );
}

function checked<Handler>(handler: Handler): Handler {
  if (typeof handler !== 'function')
    throw new TypeError(`A handler must be a function, got ${typeof handler}`);
  return handler;
}

/**
 * A mux for the requests that pass all these conditions; with none, for every request.
 * A body is buffered only if a condition reads it and those before it hold, and it stays readable.
 * @example app.use(mux(methodIs('POST'), pathStartsWith('/admin')).use(requireLogin))
 */
export function mux<
  Req extends IncomingMessage = IncomingMessage,
  Res extends ServerResponse = ServerResponse,
>(...conditions: MuxCondition<NoInfer<Req>>[]): Mux<Req, Res> {
  const required = conditions.map(toCondition);
  const handlers: Handlers<Req, Res> = { request: [], response: [], error: [] };

  const handle = (request: Req, response: Res, next?: Next): void => {
    const run = new Run(handlers, request, response, next);
    const decide = (from: number, bodyIsRead: boolean): void => {
      let holds = true;
      try {
        for (let index = from; holds && index < required.length; index++) {
          const condition = required[index] as Predicate<Req>;
          if (condition.readsBody && !bodyIsRead) {
            // Node drains a body that nobody touched, but not one that was read and put back.
            response.once('finish', () => request.resume());
            readRequest(request)
              .then(() => decide(index, true))
              .catch((error) => run.giveUp(error));
            return;
          }
          holds = condition.test(request);
        }
      } catch (error) {
        run.giveUp(error);
        return;
      }
      if (holds) run.enter();
      else run.skip();
    };
    decide(0, false);
  };

  const methods: Omit<Mux<Req, Res>, 'predicate'> = {
    every(...more) {
      required.push(...more.map(toCondition));
      return self;
    },
    some(...options) {
      return self.every(or(...options.map(toCondition)));
    },
    use(...more) {
      // As in Express, four parameters mark an error handler.
      for (const handler of more) self.usePhase(checked(handler).length === 4 ? 'error' : 'request', handler);
      return self;
    },
    usePhase(phase, handler) {
      if (!['request', 'response', 'error'].includes(phase)) {
        throw new TypeError(`There is no phase "${phase}"; use request, response or error`);
      }
      (handlers[phase] as unknown[]).push(checked(handler));
      return self;
    },
    useFinalHandler(handler) {
      handlers.final = checked(handler);
      return self;
    },
  };
  const self = Object.defineProperty(Object.assign(handle, methods), 'predicate', {
    get: () => and(...required),
  }) as Mux<Req, Res>;
  return self;
}

import { headerIs, hostIs, methodIs, pathIs, queryIs } from '@sidematch/predicates';
import { regex } from '@sidematch/values';
import { type Mux, type MuxCondition, mux } from './mux.js';

/** A mux for the requests that pass all of these. A mux among them lends its conditions, not its handlers. */
export function every(...conditions: MuxCondition[]): Mux {
  return mux(...conditions);
}

/**
 * A mux for the requests that pass at least one of these.
 * @example some(matchMethod('DELETE'), matchPath('^/admin')).use(audit)
 */
export function some(...conditions: MuxCondition[]): Mux {
  return mux().some(...conditions);
}

/** A mux for the requests with one of these methods. */
export function matchMethod(...methods: string[]): Mux {
  return mux(methodIs(...methods));
}

/**
 * A mux for the requests in whose decoded path this RE2 pattern is found.
 * @example matchPath('^/api/').use(rateLimit)
 */
export function matchPath(pattern: string | RegExp): Mux {
  return mux(pathIs(regex(pattern)));
}

/** A mux for the requests in whose host, without its port, this RE2 pattern is found in any letter case. */
export function matchHost(pattern: string | RegExp): Mux {
  return mux(hostIs(regex(pattern, { ignoreCase: true })));
}

/** A mux for the requests where this RE2 pattern is found in a value of the query parameter. */
export function matchQuery(name: string, pattern: string | RegExp): Mux {
  return mux(queryIs(name, regex(pattern)));
}

/** A mux for the requests where this RE2 pattern is found in a line of the header. */
export function matchHeader(name: string, pattern: string | RegExp): Mux {
  return mux(headerIs(name, regex(pattern)));
}

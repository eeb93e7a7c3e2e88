import { times } from './statistics.js';
import type { Probe, Question } from './traffic/ask.js';

/** Twice what Hoverfly's cache holds, so that a matcher answers and not a cache. */
const VARIANTS = 2000;
const JSON_BODY_BYTES = 1024;

export interface StaticRule {
  readonly path: string;
  readonly body: string;
}

/** A job that each server sets up in its own way. */
export interface Workload {
  readonly rules: readonly StaticRule[];
  /** The port that everything else goes on to. */
  readonly upstream?: number;
  /** Adds the rule that `ORDER_RULE` describes. */
  readonly hasOrderRule?: boolean;
  readonly probes: readonly Probe[];
  /** A request that no rule may answer. */
  readonly miss?: Question;
}

/** 23 bytes that name their rule. */
export const replyOf = (rule: number): string => `{"message":"no.${`${rule}`.padStart(6, '0')}"}`;

export const UPSTREAM_REPLY = '{"message":"upstream!"}';

export const staticRules = (count: number): StaticRule[] =>
  times(count, (rule) => ({ path: `/api/items/${rule}`, body: replyOf(rule) }));

export const probeOf = ({ path, body }: StaticRule): Probe => ({ target: path, reply: body });

export function staticMock(): Workload {
  const rules = staticRules(1);
  return { rules, probes: rules.map(probeOf), miss: { target: '/api/other' } };
}

export const passThrough = (upstream: number): Workload => ({
  rules: staticRules(1000),
  upstream,
  probes: times(VARIANTS, (id) => ({ target: `/api/stock/${id}`, reply: UPSTREAM_REPLY })),
});

/** A POST to `path` whose body has `value` at `jsonPath` gets the order's id back. */
export const ORDER_RULE = {
  path: '/api/orders',
  jsonPath: '$.customer.tier',
  value: 'gold',
  reply: (id: string): string => `{"order":"${id}","state":"accepted"}`,
};

function orderBody(id: string, tier: string): string {
  const lines = times(14, (line) => ({
    sku: `SKU-${1000 + line}`,
    name: `Item ${line}`,
    quantity: line + 1,
    cents: 250,
  }));
  const order = { id, customer: { name: 'Test Customer', tier }, lines, note: '' };
  return JSON.stringify({ ...order, note: 'x'.repeat(JSON_BODY_BYTES - JSON.stringify(order).length) });
}

export const orderProbe = (id: string): Probe => ({
  target: ORDER_RULE.path,
  body: orderBody(id, ORDER_RULE.value),
  reply: ORDER_RULE.reply(id),
});

export const jsonOrders = (): Workload => ({
  rules: [],
  hasOrderRule: true,
  probes: times(VARIANTS, (id) => orderProbe(`order-${id}`)),
  miss: { target: ORDER_RULE.path, body: orderBody('order-0', 'silver') },
});

/** For each way to match a path: a rule's `match`, and a path that only this rule takes. */
export const PATH_KINDS = {
  'exact paths': (rule: number) => ({
    match: { path: `/api/service${rule}/items` },
    target: `/api/service${rule}/items`,
  }),
  routes: (rule: number, id: number) => ({
    match: { route: `/api/service${rule}/items/{id}` },
    target: `/api/service${rule}/items/${id}`,
  }),
  'anchored regexes': (rule: number, id: number) => ({
    match: { path: { regex: `^/api/service${rule}/items/[0-9]+$` } },
    target: `/api/service${rule}/items/${id}`,
  }),
};

export type PathKind = (typeof PATH_KINDS)[keyof typeof PATH_KINDS];

export const MANY_RULES = 10_000;

/** Rules of these kinds in turn, and as many probes for one rule as for many, so wrk works equally hard. */
export function pathRules(
  kinds: readonly PathKind[],
  count: number,
  asked = count,
): { rules: object[]; probes: Probe[] } {
  const make = (rule: number, id: number) => (kinds[rule % kinds.length] as PathKind)(rule, id);
  return {
    rules: times(count, (rule) => ({
      match: { method: 'GET', ...make(rule, 0).match },
      respond: { body: replyOf(rule) },
    })),
    probes: times(MANY_RULES, (id) => {
      // A prime stride reaches every rule, and spreads even a short run over the whole table.
      const rule = ((id % asked) * 7919) % count;
      return { target: make(rule, id).target, reply: replyOf(rule) };
    }),
  };
}

import { type ExchangeRecord, recordedRequest } from '@sidematch/engine';
import { failuresOf } from '@sidematch/engine/internal';
import type { Predicate } from '@sidematch/predicates';
import { compileMatch } from '@sidematch/rules';
import { toJson } from './load-rules.js';
import { type RequestMatch, refuse } from './options.js';
import type { TestEngine } from './test-engine.js';

const MOST_SHOWN = 3;

/** Exactly this many, or within these bounds. */
export type Times = number | { readonly atLeast?: number; readonly atMost?: number };

/** Thrown when the requests are not as expected. */
export class VerificationError extends Error {
  override readonly name = 'VerificationError';
}

interface Search {
  readonly predicate: Predicate;
  readonly all: readonly ExchangeRecord[];
  readonly found: readonly ExchangeRecord[];
}

const viewOf = (engine: TestEngine, record: ExchangeRecord) =>
  recordedRequest(record, engine.limits.maxBodyBytes);

/** Tests the requests as they were sent, credentials and all. */
export async function search(engine: TestEngine, match: RequestMatch): Promise<Search> {
  const all = engine.received();
  const data: unknown = JSON.parse(toJson(match));
  const predicate = await compileMatch(data, { state: engine.state });
  return { predicate, all, found: all.filter((record) => predicate.test(viewOf(engine, record))) };
}

function boundsOf(times: Times): [least: number, most: number] {
  const bounds = typeof times === 'number' ? { atLeast: times, atMost: times } : { ...times };
  const given = Object.entries(bounds);
  const { atLeast = 0, atMost = Number.POSITIVE_INFINITY } = bounds;
  const isBound = ([name, count]: [string, number]) =>
    (name === 'atLeast' || name === 'atMost') && Number.isInteger(count) && count >= 0;
  if (given.length === 0 || !given.every(isBound) || atLeast > atMost)
    refuse('"times" must be a whole number, or { atLeast, atMost }');
  return [atLeast, atMost];
}

function inWords(least: number, most: number): string {
  const requests = (count: number) => `${count} request${count === 1 ? '' : 's'}`;
  if (least === most) return requests(most);
  if (most === Number.POSITIVE_INFINITY) return `at least ${requests(least)}`;
  return least === 0 ? `at most ${requests(most)}` : `${least} to ${requests(most)}`;
}

export interface Verdict {
  readonly pass: boolean;
  /** Why the expectation, or if it passed its opposite, is not met. */
  message(): string;
}

export async function judge(
  engine: TestEngine,
  match: RequestMatch,
  times: Times = { atLeast: 1 },
): Promise<Verdict> {
  const [least, most] = boundsOf(times);
  const result = await search(engine, match);
  const count = result.found.length;
  const pass = count >= least && count <= most;
  const message = (): string =>
    [
      `expected ${pass ? 'not ' : ''}to receive ${inWords(least, most)} where ${result.predicate}, but received ${count}`,
      ...(count < least || count === 0 ? nearest(engine, result) : matching(engine, result)),
    ].join('\n');
  return { pass, message };
}

function titleOf({ mask }: TestEngine, { request }: ExchangeRecord): string {
  return `  ${request.method} ${request.scheme}://${request.authority}${mask.query(request.uri)}`;
}

function matching(engine: TestEngine, { found }: Search): string[] {
  const more = found.length > MOST_SHOWN ? [`  and ${found.length - MOST_SHOWN} more`] : [];
  return [
    '',
    'Matching requests:',
    ...found.slice(0, MOST_SHOWN).map((one) => titleOf(engine, one)),
    ...more,
  ];
}

function nearest(engine: TestEngine, { predicate, all }: Search): string[] {
  if (all.length === 0)
    return [
      '',
      'No request arrived. Calls to localhost arrive only if a rule names the host, or with "localPorts".',
    ];
  const misses = all
    .map((record) => ({
      record,
      failed: predicate.conditions(viewOf(engine, record)).flatMap((one) => failuresOf(one, engine.mask)),
    }))
    .filter(({ failed }) => failed.length > 0)
    .sort((one, other) => one.failed.length - other.failed.length);
  if (misses.length === 0) return ['', 'No other request arrived.'];
  const lines = misses
    .slice(0, MOST_SHOWN)
    .flatMap(({ record, failed }) => [
      titleOf(engine, record),
      ...failed.flatMap(({ subject, expected, found }) => [
        `    expected: ${subject} ${expected}`,
        `       found: ${found.map((value) => JSON.stringify(value)).join(', ') || 'nothing'}`,
      ]),
    ]);
  return ['', `Nearest of ${misses.length} other request${misses.length === 1 ? '' : 's'}:`, ...lines];
}

import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { NOWHERE, recorder, run } from '../../test/helpers.js';
import { mergeResults } from '../index.js';

const ONE = 'steps: [{ request: "/{{round}}" }]';
const load = (scenario, options) => run(scenario, { mode: 'load', ...options });

test.each([
  [{ concurrency: 4 }, 4],
  [{ concurrency: 8, maxInFlight: 3 }, 3],
  [{ rate: 10_000, maxInFlight: 2 }, 2],
])('with %j, %i requests are in flight at most', async (options, most) => {
  let [open, peak] = [0, 0];
  const { target } = await recorder(async () => {
    peak = Math.max(peak, ++open);
    while (peak < most) await sleep(1);
    await sleep(5);
    open--;
  });
  expect(await load(ONE, { target, count: 30, ...options })).toMatchObject({ requests: 30, failed: 0 });
  expect(peak).toBe(most);
});

test('a fixed rate counts the wait behind a stalled request', async () => {
  const { target } = await recorder(({ url }) => url === '/1' && sleep(400));
  const { latency } = await load(ONE, { target, count: 10, rate: 100, concurrency: 1 });
  expect(latency.min).toBeGreaterThan(290);
});

test('a fixed rate spaces every request of a pipeline', async () => {
  const { target } = await recorder();
  const { seconds, requests } = await load('steps: [{ request: /a }, { request: /b }]', {
    target,
    count: 10,
    rate: 50,
  });
  expect(requests).toBe(20);
  expect(seconds).toBeGreaterThanOrEqual(19 / 50);
});

test("a contract test's rate is a limit", async () => {
  const { target } = await recorder();
  const { seconds } = await run(ONE, { target, count: 4, concurrency: 4, rate: 10 });
  expect(seconds).toBeGreaterThanOrEqual(0.3);
});

test('a duration ends a run whose requests cannot even be made', async () => {
  const scenario = 'steps: [{ request: "/{{vars.id}}", capture: { id: $.id } }]';
  const result = await load(scenario, { target: NOWHERE, duration: 100 });
  expect(result).toMatchObject({ passed: false, requests: 0, errors: { template: result.failed } });
  expect(result.steps[0].samples.length).toBeLessThanOrEqual(5);
});

test.each([
  [ONE, {}, /would never end; give --count or --duration/],
  [`data: [{ a: 1 }]\n${ONE}`, { count: 2 }, /1 rows of data for 2 rounds/],
  [ONE, { count: 0 }, /count must be a whole number above zero/],
  [ONE, { count: 1, thresholds: ['p99<5'] }, /not a duration/],
  [ONE, { count: 1, shard: { index: 2, count: 2 } }, /no shard 2 of 2/],
])('refuses %j with %j', (scenario, options, message) =>
  expect(load(scenario, { target: NOWHERE, ...options })).rejects.toThrow(message),
);

test.each([
  [[], false],
  [['p99<1h'], false],
  [['errors<=25%', 'max<1h', 'rate>0'], true],
  [['errors<25%'], false],
  [['errors<2', 'p50>1h'], false],
])('with one failure in four, %j passes: %s', async (thresholds, passed) => {
  const { target } = await recorder(({ url }, response) => url === '/2' && response.writeHead(503).end());
  expect(await load(ONE, { target, count: 4, thresholds })).toMatchObject({
    passed,
    errors: { 'status 503': 1 },
  });
});

test('shards split the rows, and merge only when all are there', async () => {
  const { target, seen } = await recorder();
  const scenario =
    'data: [{ n: a }, { n: b }, { n: c }, { n: d }]\nsteps: [{ request: "/{{row.n}}{{shard}}" }]';
  const parts = await Promise.all(
    [0, 1, 2].map((index) => load(scenario, { target, shard: { index, count: 3 } })),
  );
  expect(seen.map(({ url }) => url).sort()).toEqual(['/a0', '/b1', '/c2', '/d0']);
  expect(mergeResults(JSON.parse(JSON.stringify(parts)))).toMatchObject({ passed: true, requests: 4 });
  expect(mergeResults(parts, { thresholds: ['max<0'] }).passed).toBe(false);
  expect(() => mergeResults([parts[0], parts[2]])).toThrow('shard 1 is missing');
  expect(() => mergeResults([...parts, parts[1]])).toThrow('shard 1 of 3 is there twice');
  expect(() => mergeResults([parts[0], { ...parts[1], name: 'other' }])).toThrow('of another run');
  expect(() => mergeResults([{}])).toThrow('result 1 cannot be read');
});

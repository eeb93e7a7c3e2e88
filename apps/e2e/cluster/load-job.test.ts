import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createNamespace, fromRoot, IMAGE, pod, run, service, TIMEOUT } from './cluster.js';

/** Counts the requests for each path, and tells at /counts. One product is slow, and only one pod asks for it. */
const SHOP = `
const counts = {};
require('node:http').createServer(({ url }, response) => {
  if (url.startsWith('/products/')) counts[url] = (counts[url] ?? 0) + 1;
  setTimeout(() => response.end(JSON.stringify(counts)), url === '/products/whisk' ? 300 : 0);
}).listen(8080);`;

let shop;

beforeAll(async () => {
  shop = await createNamespace({ 'pod-security.kubernetes.io/enforce': 'restricted' });
  await shop.start(
    service('shop', { app: 'server' }),
    pod('server', { labels: {}, container: { command: ['node', '--eval', SHOP] } }),
  );
  await shop.awaitReply('server', 'http://shop/counts', '200 {}');
});
afterAll(() => shop.remove());

test("the example Job's pods split the rows, and their logs merge into one result", async () => {
  const manifest = readFileSync(fromRoot('docs/examples/tests/load-job.yaml'), 'utf8');
  await run(
    'kubectl',
    ['--namespace', shop.name, 'apply', '-f', '-'],
    manifest.replace('sidematch:dev', IMAGE),
  );
  await shop.kubectl('wait', '--for=condition=Complete', 'job/shop-load', TIMEOUT);
  const logs = await shop.kubectl('logs', '--selector', 'job-name=shop-load', '--tail=-1');

  const parts = logs
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(parts.map(({ requests }) => requests)).toEqual([200, 200, 200]);
  const [counts] = await shop.call('server', 'http://shop/counts');
  expect(Object.values(JSON.parse(counts.slice(4)))).toEqual([100, 100, 100, 100, 100, 100]);

  const command = [fromRoot('apps/sidecar/bin/sidematch.js'), 'merge', '-', '--json'];
  const whole = JSON.parse(await run(process.execPath, command, logs));
  expect(whole).toMatchObject({ passed: true, requests: 600, shards: { indexes: [0, 1, 2] } });
  // A sixth of all requests are slow, so the true p90 is slow; an average of the pods' own would not be.
  expect(whole.latency.p90).toBeGreaterThan(295);
  expect(whole.latency.max).toBe(Math.max(...parts.map(({ latency }) => latency.max)));
});

import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  createNamespace,
  deployment,
  install,
  pod,
  ruleConfigMap,
  run,
  service,
  uninstall,
} from './cluster.js';
import { editUnderLoad } from './edit-under-load.js';

const CART = 'deployment/cart';
const mock = (path, body, match = {}) => ({ match: { path, ...match }, respond: { body } });

let shop;
const replies = (target, ...urls) => expect.poll(() => shop.call(target, ...urls));

beforeAll(async () => {
  shop = await createNamespace();
  await install(shop);
  await shop.start(
    service('stock'),
    service('cart'),
    // Puts SIDEMATCH_PORT=tcp://... into the environment of every container.
    service('sidematch'),
    deployment('stock', { labels: {} }),
    deployment('cart'),
    pod('till', { spec: { automountServiceAccountToken: false } }),
  );
  for (const name of ['stock', 'cart'])
    await shop.awaitReply('deployment/stock', `http://${name}/`, `200 real ${name}/`);
});
afterAll(() => uninstall(shop));

test("a labelled Deployment's calls are mocked both ways, and an unlabelled one is untouched", async () => {
  await shop.apply(
    ruleConfigMap('both-ways', [
      mock('/price', 'mocked out', { direction: 'outbound' }),
      mock('/price', 'mocked in', { direction: 'inbound' }),
    ]),
  );
  await replies(CART, 'http://stock/price', 'http://stock/other').toEqual([
    '200 mocked out',
    '200 real stock/other',
  ]);
  expect(
    await shop.call('deployment/stock', 'http://cart/price', 'http://cart/other', 'http://stock/price'),
  ).toEqual(['200 mocked in', '200 real cart/other', '200 real stock/price']);
  expect((await shop.get('pods', '-l', 'app=stock')).items[0].spec.initContainers).toBeUndefined();
});

test('promtool accepts the metrics', async () => {
  const [reply] = await shop.call('deployment/stock', 'http://cart:15590/metrics');
  expect(reply).toMatch(/^sidematch_requests_total\{direction="inbound"/m);
  expect(reply).toMatch(/^sidematch_rule_sync_timestamp_seconds\S* [1-9]/m);
  await run('promtool', ['check', 'metrics'], reply.slice('200 '.length));
});

test("sidematch.dev/pods selects, and follows a running pod's labels", async () => {
  const url = 'http://stock/selected';
  await shop.apply(
    ruleConfigMap('selected', [mock('/selected', 'mocked')], { pods: 'app in (till, x),!canary' }),
  );
  await replies('till', url).toEqual(['200 mocked']);
  expect(await shop.call(CART, url)).toEqual(['200 real stock/selected']);
  await shop.kubectl('label', 'pod/till', 'canary=yes');
  await replies('till', url).toEqual(['200 real stock/selected']);
});

test('with automountServiceAccountToken off, only the sidecar has a token', async () => {
  const token = (container) =>
    shop.kubectl(
      'exec',
      'till',
      '-c',
      container,
      '--',
      'ls',
      '/var/run/secrets/kubernetes.io/serviceaccount',
    );
  expect(await token('sidematch')).toContain('token');
  await expect(token('app')).rejects.toThrow('No such file');
});

test('a rule can reply with binaryData, and sidematch.dev/mode sets the mode', async () => {
  await shop.apply({
    ...ruleConfigMap('strict', [{ match: { path: '/logo' }, respond: { file: 'logo.bin' } }], {
      pods: 'app=till',
      mode: 'simulate',
    }),
    binaryData: { 'logo.bin': btoa('\0\x01logo') },
  });
  const urls = ['http://stock/logo', 'http://stock/other'];
  await replies('till', ...urls).toEqual(['200 \0\x01logo', expect.stringMatching(/^502 /)]);
  await shop.kubectl('delete', 'configmap/strict');
  await replies('till', ...urls).toEqual(['200 real stock/logo', '200 real stock/other']);
});

test('kubectl rejects a broken edit with key, line, column and cause, and the rules stay', async () => {
  await shop.apply(ruleConfigMap('guarded', [mock('/guarded', 'good')]));
  await expect(shop.apply(ruleConfigMap('guarded', 'rules:\n  - match:\n      pth: /a\n'))).rejects.toThrow(
    /rules\.yaml:3:7.*pth.*path/,
  );
  await expect(shop.apply(ruleConfigMap('guarded', [], { pods: 'app: cart' }))).rejects.toThrow(
    'annotation sidematch.dev/pods: "app: cart" is not a label requirement',
  );
  await replies(CART, 'http://stock/guarded').toEqual(['200 good']);
});

test('a ConfigMap of 300 KiB needs a server-side apply, and then loads', async () => {
  const rules = Array.from({ length: 300 }, (_, index) => mock(`/big/${index}`, `${index}`.padEnd(1024)));
  await expect(shop.apply(ruleConfigMap('big', rules))).rejects.toThrow(/annotations: Too long/);
  await shop.submit(['apply', '--server-side'], ruleConfigMap('big', rules));
  await replies(CART, 'http://stock/big/299').toEqual([`200 ${'299'.padEnd(1024)}`]);
  await shop.kubectl('label', 'configmap/big', 'sidematch.dev/rules-');
  await replies(CART, 'http://stock/big/299').toEqual(['200 real stock/big/299']);
});

test('no request fails across 50 edits under load', async () => {
  const { results } = await editUnderLoad(shop, CART, 'http://stock/edited', { edits: 50, workers: 4 });
  expect(results).toEqual(Array.from({ length: 51 }, (_, version) => `200 v${version}`));
});

test('an edit made just after the API server restarts arrives', async ({ skip }) => {
  const restart = process.env.SIDEMATCH_TEST_RESTART_API;
  skip(!restart, 'SIDEMATCH_TEST_RESTART_API does not name a command that restarts the API server');
  await shop.apply(ruleConfigMap('steady', [mock('/steady', 'steady')]));
  await replies(CART, 'http://stock/steady').toEqual(['200 steady']);

  await run('sh', ['-c', restart]);
  await shop.apply(ruleConfigMap('restart', [mock('/restart', 'after')]));
  await replies(CART, 'http://stock/restart', 'http://stock/steady').toEqual(['200 after', '200 steady']);
  const [{ status }] = (await shop.get('pods', '-l', 'app=cart')).items;
  expect(status.initContainerStatuses.map(({ restartCount }) => restartCount)).toEqual([0, 0]);
});

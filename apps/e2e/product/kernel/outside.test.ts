import { describe, expect, onTestFinished, test } from 'vitest';
import { folderWith } from '../support/sidematch.js';
import { ADDRESSES, createNetwork, obstacle, SIDEMATCH, suiteName, url } from './network.js';

const { pod: address, other: allowed } = ADDRESSES[4];

describe.skipIf(obstacle)(suiteName('a caller from another machine'), () => {
  test('learns nothing from a miss, has no proxy unless allowed, and never reaches the admin port', async () => {
    const { pod, neighbour, remove } = createNetwork([4]);
    onTestFinished(remove);
    const rules = folderWith({
      'a.json': { rules: [{ name: 'private-name', match: { path: '/mock' }, respond: { body: 'mocked' } }] },
    });
    const started = await pod.start(
      ...SIDEMATCH,
      'serve',
      rules,
      '--host=0.0.0.0',
      `--allow-proxy-from=${allowed}`,
    );
    await expect.poll(() => started.output).toContain('ready');
    const data = url(address, 8500, '');

    const miss = JSON.parse(await neighbour.curl(`${data}/mokc`));
    expect(miss).toEqual({ title: 'Not Found', status: 404, detail: 'no rule matches', journalId: 1 });
    expect(await pod.curl('http://127.0.0.1:8888/v1/journal/1')).toContain('private-name');

    expect(JSON.parse(await neighbour.curl('-x', data, 'http://shop/mock')).status).toBe(403);
    const asAllowed = (...args) => neighbour.curl('--interface', allowed, '-x', data, ...args);
    expect(await asAllowed('http://shop/mock')).toBe('mocked');
    expect(JSON.parse(await asAllowed('http://localhost:8888/v1/rules')).detail).toContain(
      'closed to callers from outside',
    );
    expect(await asAllowed('--proxytunnel', 'http://127.0.0.1:8888/v1/rules')).toBe('failed');
  });
});

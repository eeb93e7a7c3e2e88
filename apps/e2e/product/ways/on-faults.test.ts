import { describe, expect, test } from 'vitest';
import { metric } from '../support/metrics.js';
import { curl } from '../support/sidematch.js';
import { webUpstream } from './upstreams.js';
import { WAYS } from './ways.js';

const BODY = '0123456789'.repeat(20);
const FAULTS = {
  delay: [{ delay: '150ms' }],
  spread: [{ delay: { min: '150ms', max: '160ms' } }],
  throttle: [{ throttle: { bytesPerSecond: 1000, chunkBytes: 50 } }],
  status: [{ status: 503 }],
  slowStatus: [{ delay: '150ms' }, { status: 429 }],
  never: [{ status: 503, probability: 0 }],
  reset: [{ abort: 'reset' }],
  close: [{ abort: 'close' }],
  truncate: [{ abort: 'truncate' }],
  slowTruncate: [{ throttle: { bytesPerSecond: 2000 } }, { abort: 'truncate' }],
  hang: [{ abort: 'hang' }],
  long: [{ delay: '1h' }],
  trickle: [{ throttle: { bytesPerSecond: 1, chunkBytes: 1 } }],
};
const CURL = { partial: 18, timeout: 28, empty: 52, reset: 56, stream: 92 };
/** Timers may fire a little before the clock that measures them says so. */
const AT_LEAST_MS = 140;

describe.each(WAYS)('faults, $name', ({ enter }) => {
  describe.each([
    ['a mock', { respond: { body: BODY } }],
    ['a real reply', {}],
  ])('on %s', (_kind, action) => {
    async function start() {
      const upstream = await webUpstream((_request, reply) => reply.end(BODY));
      const rules = Object.entries(FAULTS).map(([name, faults]) => ({
        name,
        match: { path: `/${name}` },
        faults,
        ...action,
      }));
      return enter(upstream, rules);
    }

    test('delay, throttle and status', async () => {
      const { url } = await start();
      const timed = async (name) => {
        const began = performance.now();
        const reply = await fetch(`${url}/${name}`);
        return {
          status: reply.status,
          body: await reply.text(),
          isSlow: performance.now() - began >= AT_LEAST_MS,
        };
      };
      for (const name of ['delay', 'spread', 'throttle'])
        expect(await timed(name), name).toEqual({ status: 200, body: BODY, isSlow: true });
      expect(await timed('status')).toMatchObject({ status: 503, body: 'Service Unavailable\n' });
      expect(await timed('slowStatus')).toMatchObject({ status: 429, isSlow: true });
      expect(await timed('never')).toMatchObject({ status: 200, body: BODY });
    });

    test('reset, close and truncate', async () => {
      const { url, server } = await start();
      expect(await curl(`${url}/reset`)).toMatchObject({ code: CURL.reset, stdout: '' });
      expect(await curl(`${url}/close`)).toMatchObject({ code: CURL.empty, stdout: '' });
      for (const name of ['truncate', 'slowTruncate']) {
        expect(await curl(`${url}/${name}`)).toMatchObject({
          code: CURL.partial,
          stdout: BODY.slice(0, 100),
        });
      }
      expect(await metric(server, 'sidematch_requests_total', { outcome: 'fault' })).toBe(4);
    });

    test('a client that gives up on a hang, a delay or a trickle leaves nothing behind', async () => {
      const way = await start();
      const clients = await Promise.all(
        ['hang', 'long', 'trickle'].map(async (name) => {
          const client = await way.dial();
          client.send(`GET /${name} HTTP/1.1\r\nHost: shop\r\n\r\n`);
          return client;
        }),
      );
      const hits = async () =>
        (await way.server.admin('GET', '/v1/rules')).json.rules.filter((rule) => rule.hits > 0).length;
      await expect.poll(hits).toBe(3);
      expect(clients[0].text + clients[1].text).toBe('');
      for (const { socket } of clients) socket.destroy();
      await expect.poll(() => metric(way.server, 'sidematch_connections')).toBe(0);
      await expect.poll(() => metric(way.server, 'sidematch_requests_total')).toBe(3);
    });

    test('on HTTP/2 an abort resets the stream, and a throttled reply arrives whole', async () => {
      const { url } = await start();
      const http2 = (name) => curl('--http2-prior-knowledge', `${url}/${name}`);
      expect(await http2('throttle')).toMatchObject({ code: 0, stdout: BODY });
      for (const name of ['reset', 'close'])
        expect(await http2(name)).toMatchObject({ code: CURL.stream, stdout: '' });
      expect(await http2('truncate')).toMatchObject({ code: CURL.stream });
    });
  });
});

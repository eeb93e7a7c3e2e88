import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { metric } from './support/metrics.js';
import { curl, folderWith, run, serve, serveRules } from './support/sidematch.js';
import { httpUpstream } from './support/upstream.js';
import { exchange, statusesIn } from './support/wire.js';

const KIB = 1024;
const MIB = 1024 * KIB;
const post = async (url, body, headers) =>
  (await fetch(url, { method: 'POST', body, headers, duplex: 'half' })).text();
const counting = () =>
  httpUpstream(async (incoming, reply) => reply.end(`passed ${(await buffer(incoming)).length}`));

describe('just under and just over', () => {
  test('a request head of 64 KiB', async () => {
    const { port, url } = await serveRules([{ respond: 200 }]);
    const frame = (padding) => `GET / HTTP/1.0\r\nA: ${padding}\r\n\r\n`;
    const statusAt = async (size) =>
      statusesIn(await exchange(port, frame('a'.repeat(size - frame('').length))));
    expect([await statusAt(64 * KIB), await statusAt(64 * KIB + 1)]).toEqual([[200], [431]]);
    const onHttp2 = async (size) => {
      const { connect } = await import('node:http2');
      const session = connect(url, { maxSendHeaderBlockLength: MIB });
      const [head] = await once(
        session.request({ a: 'a'.repeat(size / 2), b: 'b'.repeat(size / 2) }),
        'response',
      );
      session.destroy();
      return head[':status'];
    };
    expect([await onHttp2(63 * KIB), await onHttp2(64 * KIB)]).toEqual([200, 431]);
  });

  test('a body of 8 MiB: past it the condition fails, the body goes on whole, and a metric counts it', async () => {
    const server = await serveRules(
      [{ match: { body: { suffix: 'x' } }, respond: { body: 'matched' } }],
      [`--upstream=${(await counting()).url}`],
    );
    const [under, over] = [Buffer.alloc(8 * MIB, 'x'), Buffer.alloc(8 * MIB + 1, 'x')];
    const chunked = (bytes) => Readable.toWeb(Readable.from([bytes]));
    const gzip = { 'Content-Encoding': 'gzip' };
    expect([
      await post(server.url, under),
      await post(server.url, chunked(under)),
      await post(server.url, gzipSync(under), gzip),
    ]).toEqual(['matched', 'matched', 'matched']);
    expect([await post(server.url, over), await post(server.url, chunked(over))]).toEqual([
      `passed ${over.length}`,
      `passed ${over.length}`,
    ]);
    expect(await post(server.url, gzipSync(over), gzip)).toBe(`passed ${gzipSync(over).length}`);
    expect(await metric(server, 'sidematch_unread_bodies_total', { reason: 'too-large' })).toBe(3);
  });

  test('JSON and XML nested 256 deep', async () => {
    const server = await serveRules(
      [
        {
          match: { body: [{ jsonPath: { $: { exists: true } } }, { xpath: { '/a': { exists: true } } }] },
          respond: { body: 'matched' },
        },
      ],
      [`--upstream=${(await counting()).url}`],
    );
    for (const [open, close] of [
      ['[', ']'],
      ['<a>', '</a>'],
    ]) {
      expect(await post(server.url, open.repeat(256) + close.repeat(256))).toBe('matched');
      expect(await post(server.url, open.repeat(257) + close.repeat(257))).toMatch(/^passed/);
    }
    expect(await metric(server, 'sidematch_unread_bodies_total', { reason: 'too-deep' })).toBe(2);
  });

  test('a rule document of 32 MiB, or of 100,000 rules', { timeout: 600_000 }, async () => {
    const padded = (size) => '{"rules":[]}'.padEnd(size);
    const counted = (count) => `{"rules":[${Array(count).fill('{}')}]}`;
    const cwd = folderWith({
      'a.json': padded(32 * MIB),
      'b.json': counted(100_000),
      'big.json': padded(32 * MIB + 1),
      'many.json': counted(100_001),
    });
    expect((await run(['check', 'a.json', 'b.json'], { cwd })).stdout).toBe('ok: 100000 rules in 2 files\n');
    expect((await run(['check', 'big.json', 'many.json'], { cwd })).stderr).toMatch(
      /^big.json: .*33554432 bytes\nmany.json.*100000 rules\n/,
    );
  });

  test('a journal of 1,000 entries, 64 KiB a body and 32 MiB in all', async () => {
    const { port, url, admin } = await serveRules([{ respond: 200 }]);
    const oldest = async () => (await admin('GET', '/v1/journal')).json.entries[0].id;
    await exchange(port, `${'GET / HTTP/1.1\r\nHost: a\r\n\r\n'.repeat(999)}GET / HTTP/1.0\r\n\r\n`);
    expect(await oldest()).toBe(1);
    await post(url, '');
    expect(await oldest()).toBe(2);

    const upload = (size, count) =>
      exchange(
        port,
        `POST / HTTP/1.1\r\nHost: a\r\nContent-Length: ${size}\r\n\r\n${'x'.repeat(size)}`
          .repeat(count)
          .concat('GET / HTTP/1.0\r\n\r\n'),
      );
    const total = async () => (await admin('GET', '/v1/journal?limit=0')).json.total;
    const uploadOnce = async (size) => {
      await upload(size, 1);
      return (await admin('GET', '/v1/journal?limit=2')).json.entries[0].request;
    };
    expect(await uploadOnce(64 * KIB)).not.toHaveProperty('bodyCut');
    expect(await uploadOnce(64 * KIB + 1)).toMatchObject({
      bodyCut: true,
      bodySize: 64 * KIB + 1,
      body: 'x'.repeat(64 * KIB),
    });
    await admin('DELETE', '/v1/journal');
    await upload(64 * KIB, 511);
    expect(await total()).toBe(512);
    await upload(64 * KIB, 1);
    expect(await total()).toBe(513);
  });

  test('captures of 64 MiB: recording stops with a warning, and traffic goes on', async () => {
    const upstream = await httpUpstream(({ url }, reply) =>
      reply.end(Buffer.alloc(Number(url.slice(1)), 'x')),
    );
    const { url, admin, logs } = await serve(['--mode=capture', `--upstream=${upstream.url}`]);
    const download = async (size) =>
      (await curl('-o', '/dev/null', '-w', '%{size_download}', `${url}/${size}`)).stdout;
    const warnings = () => logs.filter(({ level }) => level === 'warn').map(({ msg }) => msg);
    await download(64 * MIB - 8 * KIB);
    await admin('GET', '/healthz');
    expect(warnings()).toEqual([]);
    expect([await download(8 * KIB), await download(1)]).toEqual(['8192', '1']);
    await expect.poll(warnings).toEqual([expect.stringContaining('recording stops')]);
  });
});

describe.skipIf(!existsSync('/proc/self/status'))('peak memory, read from /proc', () => {
  const peakOf = ({ child }) =>
    Number(/VmHWM:\s*(\d+)/.exec(readFileSync(join('/proc', String(child.pid), 'status'), 'utf8'))[1]) * KIB;
  const gibibyte = () => Readable.from(Array(1024).fill(Buffer.alloc(MIB, 'x')));

  /** Stops now and then, long enough for an unchecked sender to pile up hundreds of megabytes. */
  async function readSlowly(stream) {
    let size = 0;
    for await (const { length } of stream) {
      if (size % (256 * MIB) < length) await setTimeout(500);
      size += length;
    }
    return size;
  }

  test.each([
    ['passed through', []],
    ['held for a body rule until the limit', [{ match: { body: 'never' }, respond: 200 }]],
  ])(
    'rises by under 64 MiB for a 1 GiB upload to a slow reader, %s',
    { timeout: 600_000 },
    async (_how, rules) => {
      const upstream = await httpUpstream(async (incoming, reply) =>
        reply.end(String(await readSlowly(incoming))),
      );
      const server = await serveRules(rules, [`--upstream=${upstream.url}`]);
      const before = peakOf(server);
      const upload = request(server.url, { method: 'POST' });
      const [[reply]] = await Promise.all([once(upload, 'response'), pipeline(gibibyte(), upload)]);
      expect(String(await buffer(reply))).toBe(String(1024 * MIB));
      expect((peakOf(server) - before) / MIB).toBeLessThan(64);
    },
  );

  test('rises by under 64 MiB for a 1 GiB download to a slow reader', { timeout: 600_000 }, async () => {
    const upstream = await httpUpstream((_incoming, reply) => gibibyte().pipe(reply));
    const server = await serve([`--upstream=${upstream.url}`]);
    const before = peakOf(server);
    const [reply] = await once(request(server.url).end(), 'response');
    expect(await readSlowly(reply)).toBe(1024 * MIB);
    expect((peakOf(server) - before) / MIB).toBeLessThan(64);
  });

  test('shows that a gzip body of a gibibyte is not expanded past the limit, not for the journal either', async () => {
    const server = await serveRules([{ match: { body: { contains: 'x' } }, respond: 200 }]);
    const bomb = Buffer.concat(Array(64).fill(gzipSync(Buffer.alloc(16 * MIB, 'x'))));
    const before = peakOf(server);
    expect(await post(server.url, bomb, { 'Content-Encoding': 'gzip' })).toContain('(unreadable)');
    await server.admin('GET', '/v1/journal');
    expect((peakOf(server) - before) / MIB).toBeLessThan(64);
  });
});

import { createServer as createHttpServer } from 'node:http';
import { connect, createServer } from 'node:net';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { listen, messagesOf, NOWHERE, recorder, run } from '../../test/helpers.js';

const OK = 'HTTP/1.1 200 OK\r\n';
const zipped = gzipSync('héllo');

async function rawServer(answer) {
  return `http://${await listen(createServer({ noDelay: true }, (socket) => socket.on('data', () => answer(socket))))}`;
}

const HELLO = 'count: 3\nsteps: [{ request: /, expect: { body: héllo } }]';

test.each([
  ['chunked', `${OK}Transfer-Encoding: chunked\r\n\r\n2\r\nh\xc3\r\n4\r\n\xa9llo\r\n0\r\nA: b\r\n\r\n`],
  ['after an interim reply', `HTTP/1.1 103 Early Hints\r\n\r\n${OK}Content-Length: 6\r\n\r\nh\xc3\xa9llo`],
  ['in Latin-1', `${OK}Content-Type: text/plain; charset=latin1\r\nContent-Length: 5\r\n\r\nh\xe9llo`],
  [
    'compressed',
    `${OK}Content-Encoding: gzip\r\nContent-Length: ${zipped.length}\r\n\r\n${zipped.toString('latin1')}`,
  ],
  ['ended by closing', 'HTTP/1.0 200 OK\r\n\r\nh\xc3\xa9llo'],
])('reads a body that comes %s, a byte at a time', async (how, reply) => {
  const target = await rawServer(async (socket) => {
    for (const byte of reply)
      await new Promise((resolve) => socket.write(byte, 'latin1', () => setImmediate(resolve)));
    if (how === 'ended by closing') socket.end();
  });
  expect(await run(HELLO, { target, concurrency: 2 })).toMatchObject({ passed: true, requests: 3 });
});

test.each([
  ['connection reset', (socket) => socket.resetAndDestroy()],
  ['connection closed', (socket) => socket.end()],
  ['reply cut short', (socket) => socket.end(`${OK}Content-Length: 9\r\n\r\nabc`)],
  ['malformed reply', (socket) => socket.write('SSH-2.0\r\n\r\n')],
  ['connection refused', undefined],
])('counts "%s" as a cause', async (cause, answer) => {
  const result = await run(HELLO, { target: answer ? await rawServer(answer) : NOWHERE });
  expect(result.errors).toEqual({ [cause]: 3 });
});

test("a step's own timeout wins", async () => {
  const result = await run('steps: [{ request: /, timeout: 30ms }]', {
    target: await rawServer(() => {}),
    timeout: 3_600_000,
  });
  expect(messagesOf(result)).toEqual([expect.stringMatching(/^timeout: waited 30 ms/)]);
});

test('redirects and links are followed on the same host only', async () => {
  const other = await recorder();
  const { target, lines } = await recorder(({ url }, response) => {
    response.writeHead(303, { location: url === '/a' ? 'b' : `${other.target}/c` }).end();
  });
  const scenario = `
steps:
  - { request: { method: POST, path: /a, followRedirects: true }, expect: 303, capture: { link: "{{response.headers.location}}" } }
  - request: "{{{vars.link}}}"`;
  expect(messagesOf(await run(scenario, { target }))).toEqual([
    expect.stringContaining(`is not on ${target}`),
  ]);
  expect([lines(), other.lines()]).toEqual([['POST /a', 'GET /b'], []]);
});

const viaProxy = (url, proxy) =>
  run(`hosts: { api: { url: "${url}", proxy: "${proxy}" } }\nsteps: [{ request: /a }]`);

test('an HTTP proxy is asked for the whole URL, with its credentials', async () => {
  const { target, seen } = await recorder();
  await viaProxy(NOWHERE, target.replace('//', '//ann:p%40ss@'));
  expect(seen).toMatchObject([
    { url: `${NOWHERE}/a`, headers: { 'proxy-authorization': `Basic ${btoa('ann:p@ss')}` } },
  ]);
});

test("a proxy's refusal of a tunnel is told", async () => {
  const proxy = createHttpServer().on('connect', (_, socket) => socket.end('HTTP/1.1 407 No\r\n\r\n'));
  const result = await viaProxy('https://127.0.0.1:2', `http://${await listen(proxy)}`);
  expect(messagesOf(result)).toEqual(['refused by the proxy: the proxy answered 407']);
});

test('a SOCKS5 proxy carries the connection', async () => {
  const { target, lines } = await recorder();
  const ports = [];
  const proxy = createServer((client) =>
    client.once('data', () => {
      client.write(Buffer.from([5, 0]));
      client.once('data', (asked) => {
        ports.push(asked.readUInt16BE(asked.length - 2));
        client.write(Buffer.from([5, 0, 0, 1, 0, 0, 0, 0, 0, 0]));
        client.pipe(connect(ports[0], '127.0.0.1').on('error', () => {})).pipe(client);
      });
    }),
  );
  expect(await viaProxy(target, `socks5://${await listen(proxy)}`)).toMatchObject({ passed: true });
  expect([ports, lines()]).toEqual([[Number(new URL(target).port)], ['GET /a']]);
});

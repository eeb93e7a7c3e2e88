import { once } from 'node:events';
import { createSecureServer } from 'node:http2';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { selfSigned } from '../support/certificates.js';
import { curl, folderWith } from '../support/sidematch.js';
import { scriptedUpstream, upstreamOf } from './upstreams.js';
import { UPSTREAM_HOST, WAYS } from './ways.js';

const RULES = [
  {
    match: { scheme: 'https', host: 'api.test', path: '/mock' },
    respond: { template: true, body: 'mocked {{request.protocol}}' },
  },
  { match: { path: '/reset' }, faults: [{ abort: 'reset' }] },
];
const NAMES = `DNS:api.test,DNS:other.test,IP:${UPSTREAM_HOST}`;
const answer = (request, reply) => reply.end(`real ${request.httpVersion}`);

describe.each(WAYS)('TLS, $name', ({ name, enter }) => {
  const decrypt = name === 'direct' ? '--tls' : '--intercept-tls=api.*';

  async function start(createUpstream, argsFor) {
    const certificate = await selfSigned(NAMES);
    const upstream = await upstreamOf(createUpstream(certificate));
    const way = await enter(upstream, RULES, { args: argsFor(certificate), scheme: 'https' });
    const { text: ca } = await way.server.admin('GET', '/v1/ca.pem');
    const caFile = join(folderWith({ 'ca.pem': ca }), 'ca.pem');
    const call = (url, trusted, ...args) =>
      curl('--connect-to', `::${way.host}:${way.port}`, '--cacert', trusted, ...args, url);
    return { way, upstream, ca, caFile, call, certificate };
  }
  const bothVersions = ({ cert, key }) => createSecureServer({ cert, key, allowHTTP1: true }, answer);
  const trusting = ({ certFile }) => [decrypt, `--upstream-ca=${certFile}`];

  test('a named host is decrypted: mocked or passed on, on HTTP/1.1 and on HTTP/2 by ALPN', async () => {
    const { call, caFile } = await start(bothVersions, trusting);
    expect((await call('https://api.test/mock', caFile, '--http1.1')).stdout).toBe('mocked HTTP/1.1');
    expect((await call('https://api.test/mock', caFile, '--http2')).stdout).toBe('mocked HTTP/2');
    expect((await call('https://api.test/', caFile, '--http1.1')).stdout).toBe('real 1.1');
    expect((await call('https://api.test/', caFile, '--http2')).stdout).toBe('real 2.0');
    expect((await call('https://api.test/reset', caFile, '--http1.1')).stderr).toMatch(
      /reset by peer|errno 104/,
    );
  });

  test('an HTTP/2 client and a WebSocket reach an upstream that has only HTTP/1.1', async () => {
    const { call, caFile, ca, way, upstream } = await start(
      ({ cert, key }) => createServer({ cert, key }, answer),
      trusting,
    );
    expect((await call('https://api.test/', caFile, '--http2')).stdout).toBe('real 1.1');
    new WebSocketServer({ server: upstream.server }).on('connection', (socket) => socket.send('hello'));
    const socket = new WebSocket(`wss://${way.host}:${way.port}/`, { ca, servername: 'api.test' });
    expect(String((await once(socket, 'message'))[0])).toBe('hello');
    socket.terminate();
  });

  test('an upstream whose certificate is not trusted gets no request, and the 502 says why', async () => {
    const { call, caFile } = await start(bothVersions, () => [decrypt]);
    for (const version of ['--http1.1', '--http2']) {
      const { stdout } = await call('https://api.test/', caFile, version);
      expect(JSON.parse(stdout)).toMatchObject({
        status: 502,
        detail: expect.stringMatching(/self.signed certificate/),
      });
    }
  });

  if (name === 'direct') return;

  test('any other host keeps its own TLS, and meets no rule', async () => {
    const { call, certificate } = await start(bothVersions, trusting);
    expect((await call('https://other.test/reset', certificate.certFile)).stdout).toBe('real 2.0');
  });

  test('without --intercept-tls nothing is decrypted', async () => {
    const { call, certificate } = await start(bothVersions, () => []);
    expect((await call('https://api.test/mock', certificate.certFile)).stdout).toBe('real 2.0');
  });

  test("a certificate for another name than the client's is refused", async () => {
    const { call, caFile } = await start(bothVersions, trusting);
    expect(JSON.parse((await call('https://api.wrong/', caFile)).stdout).detail).toMatch(/does not match/);
  });

  test('what is not HTTP passes untouched, whichever side speaks first', async () => {
    const upstream = await scriptedUpstream(async (wire) => {
      wire.send('220 hello\r\n');
      wire.socket.end(`you said ${await wire.ended}`, 'latin1');
    });
    const way = await enter(upstream, [{ faults: [{ status: 503 }] }]);
    const listener = await way.dial();
    await listener.until('220 hello');
    listener.socket.end('GET / HTTP/1.1\r\n\r\n');
    expect(await listener.ended).toBe('220 hello\r\nyou said GET / HTTP/1.1\r\n\r\n');
    for (const opening of ['\x00\x00\x00\x08\x04\xd2\x16\x2f', 'GET key\r\n', 'P', '\x16\x03\x01']) {
      const speaker = await way.dial();
      speaker.socket.end(opening, 'latin1');
      expect(await speaker.ended).toBe(`220 hello\r\nyou said ${opening}`);
    }
  });
});

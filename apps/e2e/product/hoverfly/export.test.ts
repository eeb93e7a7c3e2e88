import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { run, serve } from '../support/sidematch.js';
import { httpUpstream } from '../support/upstream.js';
import { SERVERS } from './servers.js';
import { fileWith, send } from './support.js';

const REPLIES = {
  '/text': [{ 'Content-Type': 'text/plain' }, 'héllo {{x}}\r\n'],
  '/json': [{ 'Content-Type': 'application/json' }, '{"big":12345678901234567890,"n":1.10}'],
  '/gzip': [{ 'Content-Type': 'text/plain', 'Content-Encoding': 'gzip' }, gzipSync('zipped'), 'zipped'],
  '/sjis': [{ 'Content-Type': 'text/plain; charset=Shift_JIS' }, Buffer.from('82b182f1', 'hex')],
  '/binary': [{}, Buffer.from(Array.from({ length: 256 }, (_, byte) => byte))],
};
const FORM = { 'content-type': 'application/x-www-form-urlencoded' };

describe.each(SERVERS)('an export, served by %s', (_name, start) => {
  async function serving(text) {
    const { port, admin } = await start();
    expect((await admin('PUT', '/api/v2/simulation', text)).json.warnings).toBeUndefined();
    return port;
  }

  test('replays captured text, JSON, gzip, Shift-JIS, binary and a sequence', async () => {
    let count = 0;
    const upstream = await httpUpstream((request, reply) => {
      const [headers, body] = REPLIES[request.url] ?? [{}, `call ${++count}`];
      reply.writeHead(count === 2 ? 503 : 200, headers).end(body);
    });
    const asked = [
      ...[...Object.keys(REPLIES), '/n', '/n', '/n', '/n?a=1&a=2', '/n?a=1', '/n?token=s3cret'].map(
        (path) => [upstream.url + path],
      ),
      [`${upstream.url}/p`, { body: '{"id":1.0}', headers: { 'content-type': 'application/json' } }],
      [
        `${upstream.url}/p`,
        { body: '{"id":2,"password":"x"}', headers: { 'content-type': 'application/json' } },
      ],
      [`${upstream.url}/p`, { body: 'a=1&b=2&b=3', headers: FORM }],
      [`${upstream.url}/p`, { method: 'POST' }],
    ];
    const replay = async (port) => {
      const replies = [];
      for (const request of asked) replies.push(await send(port, ...request));
      return replies.map(({ status, bytes, headers }) => [
        status,
        headers['content-encoding'] ? Buffer.from('zipped') : bytes,
      ]);
    };
    const capturing = await serve(['--mode=capture']);
    const live = await replay(capturing.port);
    upstream.stop();
    const { text } = await capturing.admin('GET', '/v1/captures?format=hoverfly');
    expect(text).not.toContain('s3cret');
    expect(await replay(await serving(text))).toEqual(live);
  });

  test('answers as the rules did, in their order', async () => {
    const respond = (body) => ({ respond: { body } });
    const rules = [
      { match: { path: { prefix: '/shadow' } }, ...respond('first') },
      { match: { method: 'get', path: '/shadow/exact', query: { a: 1 } }, ...respond('second') },
      { match: { path: '/shadow/top' }, priority: 1, ...respond('priority') },
      { match: { host: 'b.test', port: 81, method: ['GET', 'PUT'] }, ...respond('host') },
      { match: { path: { equal: '/CASE', ignoreCase: true }, cookies: { id: 7 } }, ...respond('case') },
      { match: { body: { jsonPath: { '$.a.b': ['x', { suffix: 'y' }] } } }, ...respond('inside') },
      {
        match: { route: '/users/{id}' },
        respond: { template: true, json: { id: '{{request.params.id}}', q: '{{request.query.q}}' } },
      },
      { match: { path: '/in' }, setState: { in: 'yes' }, respond: 204 },
      { match: { state: { in: 'yes' } }, respond: { status: 201, base64: '_-8' } },
    ];
    const file = fileWith('rules.json', { rules });
    const { stdout, stderr } = await run(['convert', file, '--to', 'hoverfly']);
    expect(stderr).toBe('');
    const ports = [(await serve([file, '--mode=simulate'])).port, await serving(stdout)];
    for (const [path, options] of [
      ['a.test/shadow/exact?a=1'],
      ['a.test/shadow/top'],
      ['b.test:81/x', { method: 'PUT' }],
      ['a.test/case', { headers: { cookie: 'a=1; id=7' } }],
      ['a.test/', { body: '{"a":{"b":"xy"}}' }],
      ['a.test/users/7?q=z'],
      ['a.test/in'],
      ['a.test/other'],
    ]) {
      const [ours, theirs] = await Promise.all(ports.map((port) => send(port, `http://${path}`, options)));
      expect(ours.status).toBeLessThan(300);
      expect.soft([theirs.status, theirs.bytes], path).toEqual([ours.status, ours.bytes]);
    }
  });
});

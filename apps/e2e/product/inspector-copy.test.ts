import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { curl, serve, serveRules } from './support/sidematch.js';
import { httpUpstream } from './support/upstream.js';

/** Sends a request with curl, loads the rule that its journal entry gives, and sends it again. */
async function copied({ admin }, ...args) {
  await curl(...args);
  await expect.poll(async () => (await admin('GET', '/v1/journal')).json.total).toBe(1);
  const { text: yaml } = await admin('GET', '/v1/journal/1/rule');
  const loaded = await admin('POST', '/v1/rules', yaml, { 'content-type': 'application/yaml' });
  expect(loaded.json).toMatchObject({ loaded: 1 });
  const { stdout: reply } = await curl(...args);
  expect((await admin('GET', '/v1/rules')).json.rules[0]).toMatchObject({ source: 'api', hits: 1 });
  return { yaml, reply };
}

it.each([
  ['an awkward URL', ['/caf%C3%A9/a%2Fb/%7Bx%7D%25?a=1&a=007&empty&__proto__=no&q=a+b%23']],
  ['JSON', ['/', '--json', '{"id":12345678901234567890,"password":"hush"}']],
  ['a form', ['/?token=hush', '-d', 'a=1&password=hush']],
  ['text that looks like YAML', ['/', '-H', 'content-type: text/plain', '-d', '- a: {{b}}\n# c ']],
  ['a body that the journal cut', ['/', '-d', 'x'.repeat(70_000)]],
  ['multipart', ['/', '-F', 'a=1']],
])('answers a miss with %s', async (_name, [path, ...args]) => {
  const server = await serve();
  const { yaml, reply } = await copied(server, server.url + path, ...args);
  expect(reply).toBe('replace me');
  expect(yaml).not.toContain('hush');
});

it('copies a real reply, unpacked and masked, with its host', async () => {
  const upstream = await httpUpstream((_request, response) => {
    const headers = { 'content-encoding': 'gzip', 'content-type': 'application/json' };
    response.writeHead(201, headers).end(gzipSync('{"id":7,"token":"hush"}'));
  });
  const server = await serve();
  const { yaml, reply } = await copied(server, '-x', server.url, `${upstream.url}/login`);
  expect(reply).toBe('{"id":7,"token":"[masked]"}');
  expect(yaml).toContain('host: 127.0.0.1');
});

it('wins over the rule that answered', async () => {
  const server = await serveRules([{ priority: 5, respond: { body: 'mocked' } }]);
  expect((await copied(server, server.url)).reply).toBe('mocked');
});

it('does not pass off the start of a reply as all of it', async () => {
  const server = await serveRules([{ respond: { body: 'x'.repeat(70_000) } }]);
  expect((await copied(server, server.url)).yaml).toMatch(/^# The journal kept only the start/);
  expect((await server.admin('GET', '/v1/journal/99/rule')).status).toBe(404);
});

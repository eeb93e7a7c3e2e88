import { existsSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { Agent } from 'node:http';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { selfSigned } from '../support/certificates.js';
import { curl, folderWith, run, serve } from '../support/sidematch.js';
import { listening } from '../support/upstream.js';
import { ask, check, freePort, save, serveOnOwnPorts } from './listen-support.js';

const service = (port, body, more = {}) => ({
  listen: port,
  unmatched: { status: 404, body: `not in ${body}` },
  rules: [{ match: { path: '/' }, respond: { body } }],
  ...more,
});
const yaml = (...documents) => documents.map((document) => JSON.stringify(document)).join('\n---\n');
const fileOf = (...documents) => join(folderWith({ 'rules.yaml': yaml(...documents) }), 'rules.yaml');
const textAt = async (...asked) => (await ask(...asked)).text;
const twoPorts = async () => [await freePort(), await freePort()];

test('each document answers on its own port, whatever the Host, and one without a port on all', async () => {
  const [a, b] = await twoPorts();
  const shared = { rules: [{ match: { path: '/shared' }, respond: { body: 'shared' } }] };
  const { port, admin } = await serve([fileOf(service(a, 'a'), service(b, 'b'), shared)]);
  expect(await textAt(a, '/', { headers: { host: `shop.test:${b}` } })).toBe('a');
  expect([await textAt(b, '/'), await textAt(a, '/x'), await textAt(b, '/x')]).toEqual([
    'b',
    'not in a',
    'not in b',
  ]);
  expect([await textAt(a, '/shared'), await textAt(b, '/shared')]).toEqual(['shared', 'shared']);
  expect([await textAt(port, '/'), await textAt(port, `http://shop.test:${b}/`)]).toEqual(['a', 'b']);
  await admin('PUT', '/v1/rules', { rules: [{ respond: { body: 'api' } }] });
  expect(await textAt(b, '/')).toBe('api');
});

test('without --port, the port that a file names is the data port', async () => {
  const port = await freePort();
  const lines = await serveOnOwnPorts(fileOf(service(port, 'own')));
  expect(await textAt(port, '/')).toBe('own');
  expect(lines).toContainEqual(expect.stringContaining(`ready on http://127.0.0.1:${port} `));
  await expect.poll(() => lines).toContain(`try: curl http://127.0.0.1:${port}/`);
});

test('--port replaces the one port that a file names', async () => {
  const named = await freePort();
  const { port } = await serve([fileOf(service(named, 'moved'))]);
  expect([await textAt(port, '/'), await textAt(port, '/x')]).toEqual(['moved', 'not in moved']);
  expect((await ask(named, '/')).status).toBe('ECONNREFUSED');
});

test('a port opens on --host alone', async () => {
  const port = await freePort();
  await serveOnOwnPorts(fileOf(service(port, 'here')), '--host=127.0.0.2');
  expect(await textAt(port, '/', { host: '127.0.0.2' })).toBe('here');
  expect((await ask(port, '/')).status).toBe('ECONNREFUSED');
});

test('rules from the API answer on the data port, open no port and write no log', async () => {
  const [a, b] = await twoPorts();
  const folder = folderWith();
  const { port, admin, child, exited } = await serve([`--files-root=${folder}`]);
  const documents = yaml(service(a, 'a', { requestLog: 'api.log' }), service(b, 'b'));
  await admin('PUT', '/v1/rules', documents, { 'content-type': 'application/yaml' });
  expect([await textAt(port, '/'), await textAt(port, '/', { headers: { host: `x:${b}` } })]).toEqual([
    'a',
    'b',
  ]);
  expect([(await ask(a, '/')).status, (await ask(b, '/')).status]).toEqual(['ECONNREFUSED', 'ECONNREFUSED']);
  child.kill();
  await exited;
  expect(existsSync(join(folder, 'api.log'))).toBe(false);
});

test('a reload opens and closes only the ports that changed', async () => {
  const [[kept, dropped], added] = [await twoPorts(), await freePort()];
  const file = fileOf(service(kept, 'old'), service(dropped, 'dropped'));
  await serveOnOwnPorts(file);
  const agent = new Agent({ keepAlive: true });
  onTestFinished(() => agent.destroy());
  const idle = (port) =>
    Object.values(agent.freeSockets)
      .flat()
      .find(({ remotePort }) => remotePort === port);
  await Promise.all([ask(kept, '/', { agent }), ask(dropped, '/', { agent })]);
  await expect.poll(() => Boolean(idle(kept) && idle(dropped))).toBe(true);
  const [keptSocket, droppedSocket] = [idle(kept), idle(dropped)];

  save(file, yaml(service(kept, 'new'), service(added, 'added')));
  await expect.poll(() => textAt(added, '/')).toBe('added');
  expect((await ask(dropped, '/')).status).toBe('ECONNREFUSED');
  await expect.poll(() => droppedSocket.destroyed).toBe(true);
  expect(await textAt(kept, '/', { agent })).toBe('new');
  expect(keptSocket.destroyed).toBe(false);
});

test('a port in use stops the start, but a reload waits for it', async () => {
  const [first, wanted] = await twoPorts();
  const other = await listening(createServer());
  const { code, stderr } = await run(['serve', '--admin-port=0', fileOf(service(other.port, 'a'))]);
  expect([code, stderr]).toEqual([
    1,
    expect.stringContaining(`rules.yaml:1:11: port ${other.port} is in use`),
  ]);

  const squatter = createServer().listen(wanted, '127.0.0.1');
  onTestFinished(() => void squatter.close());
  const file = fileOf(service(first, 'old'));
  const lines = await serveOnOwnPorts(file);
  save(file, yaml(service(first, 'new'), service(wanted, 'at last')));
  await expect.poll(() => lines.join('\n')).toContain(`port ${wanted} is in use`);
  expect(await textAt(first, '/')).toBe('new');
  squatter.close();
  await expect.poll(() => textAt(wanted, '/')).toBe('at last');
});

describe('HTTPS', () => {
  const tls = { cert: 'cert.pem', key: 'key.pem' };
  const pemsOf = ({ certFile, keyFile }) => ({
    'cert.pem': readFileSync(certFile, 'utf8'),
    'key.pem': readFileSync(keyFile, 'utf8'),
  });
  const fetchWith = async ({ certFile }, port) =>
    (await curl('--cacert', certFile, `https://127.0.0.1:${port}/`)).stdout;

  test("uses the file's certificate, on --port too, and follows its renewal", async () => {
    const [port, old, renewed] = [
      await freePort(),
      await selfSigned('IP:127.0.0.1'),
      await selfSigned('IP:127.0.0.1'),
    ];
    const folder = folderWith({ 'rules.json': service({ port, tls }, 'secure'), ...pemsOf(old) });
    await serveOnOwnPorts(folder);
    const moved = await serve([folder]);
    expect([await fetchWith(old, port), await fetchWith(old, moved.port)]).toEqual(['secure', 'secure']);
    for (const [name, pem] of Object.entries(pemsOf(renewed))) save(join(folder, name), pem);
    await expect.poll(() => fetchWith(renewed, port)).toBe('secure');
  });

  test.each([
    [{ cert: '../cert.pem', key: 'key.pem' }, '"../cert.pem" is outside the rule file\'s folder'],
    [{ cert: 'cert.pem', key: 'gone.pem' }, '"gone.pem" does not exist'],
    [tls, 'are not a PEM certificate and its key'],
  ])('refuses %j', async (names, message) => {
    const { code, text } = await check('rules.json', service({ port: 1, tls: names }, ''), {
      'cert.pem': 'a',
      'key.pem': 'b',
    });
    expect([code, text]).toEqual([1, expect.stringContaining(message)]);
  });
});

describe('a request log', () => {
  const rules = [{ match: { path: '/' }, respond: 204 }];

  test("gets the requests that its document's rules match, masked, and survives being deleted", async () => {
    const folder = folderWith({ 'rules.json': { requestLog: 'seen.log', rules } });
    const path = join(folder, 'seen.log');
    const lines = () => readFileSync(path, 'utf8').trimEnd().split('\n').map(JSON.parse);
    const { port } = await serve([folder]);
    await ask(port, '/missed');
    await ask(port, '/', { headers: { authorization: 'Bearer secret' } });
    await expect
      .poll(lines)
      .toMatchObject([{ request: { path: '/', headers: { authorization: 'Bearer [masked]' } } }]);
    rmSync(path);
    await ask(port, '/', { method: 'PUT' });
    await expect.poll(lines).toMatchObject([{ request: { method: 'PUT' } }]);
  });

  test.each([
    ['../up.log', "is outside the rule file's folder"],
    ['run.sh', 'must end in .log, .jsonl or .ndjson'],
  ])('is not written to %s', async (requestLog, cause) => {
    const { code, text } = await check('rules.json', { requestLog, rules });
    expect([code, text]).toEqual([
      0,
      expect.stringMatching(/rules.json:2:\d+: the request log is not written/),
    ]);
    expect(text).toContain(cause);
  });

  test('does not follow a link out of the folder', async () => {
    const outside = folderWith({ 'kept.log': 'kept' });
    const folder = folderWith({
      'a.json': { requestLog: 'link.log', rules },
      'b.json': { requestLog: 'out/new.log' },
    });
    symlinkSync(join(outside, 'kept.log'), join(folder, 'link.log'));
    symlinkSync(outside, join(folder, 'out'));
    const { port, logs } = await serve([join(folder, 'a.json'), join(folder, 'b.json')]);
    await ask(port, '/');
    const said = () => logs.map(({ msg }) => msg).join('\n');
    await expect.poll(said).toContain('link.log: it is a link');
    expect(said()).toContain("is outside the rule file's folder");
    expect(readFileSync(join(outside, 'kept.log'), 'utf8')).toBe('kept');
  });
});

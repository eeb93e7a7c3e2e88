import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { selfSigned } from './support/certificates.js';
import { metric } from './support/metrics.js';
import { curl, folderWith, ROOT, run, runProgram, serve, serveRules } from './support/sidematch.js';
import { DEAD_PORT, httpUpstream } from './support/upstream.js';

const BROKEN = 'rules:\n  - match: { mehtod: GET }\n  - match: { path: { regex: "(" } }\n';
const RULES = `rules:
  - name: declined
    match: { method: POST, host: pay.test, path: /charges, headers: { authorization: Bearer good }, body: { jsonPath: { $.amount: { greaterThan: 1000 } } } }
    respond: 402
`;
const FREE_PORTS = ['--port=0', '--admin-port=0'];

describe('bad input', () => {
  test.each(['serve', 'check'])('%s exits 1 with every problem and its position', async (command) => {
    const cwd = folderWith({
      'a.yaml': BROKEN,
      'b.yaml': 'rules:\n  - respond: { template: true, body: "{{nope}}" }\n',
    });
    const { code, stderr } = await run([command, '.', 'gone.yaml'], { cwd });
    expect(code).toBe(1);
    expect(stderr.trimEnd().split('\n')).toEqual([
      expect.stringMatching(/^a.yaml:2:14: .*"mehtod".*"method"/),
      expect.stringMatching(/^a.yaml:3:\d+: /),
      expect.stringMatching(/^b.yaml:2:\d+: "nope"/),
      'gone.yaml: does not exist',
      'error: 4 problems in 3 files',
    ]);
  });

  test.each(['--port', '--admin-port', '--metrics-port'])(
    'a port in use is one line that names %s',
    async (flag) => {
      const { port } = await httpUpstream();
      expect(await run(['serve', ...FREE_PORTS, `${flag}=${port}`])).toMatchObject({
        code: 1,
        stderr: `error: port ${port} is in use; choose another with ${flag}\n`,
      });
    },
  );

  test.each([
    ['--port=70000', 'a port from 0 to 65535'],
    ['--upstream=shop:80', 'an http:// or https:// URL'],
    ['--max-body-bytes=lots', 'a size such as'],
    ['--head-timeout=30', 'a duration such as'],
    ['--allow-proxy-from=10.0.0.0/33', 'a range such as'],
    ['--mode=replay', 'spy, simulate'],
    ['--max-nesting=0', 'from 1 to 1000'],
    ['--files-root=/no/such/folder', 'does not exist'],
    ['--upstream-ca=/no/such/file', 'does not exist'],
    ['--ca-cert=ca.pem', 'go together'],
    ['--reverse-port=0', 'needs --upstream'],
    ['--admin-host=0.0.0.0', 'needs --admin-token'],
    ['--capture-to=/no/such/folder/a.yaml', 'cannot write in'],
    ['--request-log=/no/such/folder/a.log', 'no such file'],
  ])('%s is one line that names the flag and the cause', async (argument, cause) => {
    const { code, stderr } = await run(['serve', ...FREE_PORTS, argument]);
    expect(code).toBe(1);
    expect(stderr).toMatch(new RegExp(`^error: .*${argument.split('=')[0]}.*\\n$`));
    expect(stderr).toContain(cause);
  });

  test('a dead upstream is a 502 that names it, in the reply, the log and the metrics', async () => {
    const server = await serve([`--upstream=http://127.0.0.1:${DEAD_PORT}`]);
    const reply = await fetch(server.url);
    const detail = `upstream 127.0.0.1:${DEAD_PORT} refused the connection`;
    expect([reply.status, (await reply.json()).detail]).toEqual([502, detail]);
    await expect
      .poll(() => server.logs.at(-1))
      .toMatchObject({ level: 'warn', msg: expect.stringContaining(detail) });
    expect(await metric(server, 'sidematch_requests_total', { outcome: 'error', status_class: '5xx' })).toBe(
      1,
    );
  });
});

describe('a miss', () => {
  const asking = ['-H', 'Authorization: Bearer s3cret', '-d', '{"amount":5}', 'http://pay.test/charges'];

  test('names the nearest rule and what failed, without the credential that came', async () => {
    const { url } = await serve([folderWith({ 'a.yaml': RULES }), '--mode=simulate']);
    const { stdout } = await curl('-x', url, '-w', '%{content_type}', ...asking);
    expect(stdout).not.toContain('s3cret');
    expect(JSON.parse(stdout.replace(/application\/problem\+json$/, ''))).toMatchObject({
      status: 502,
      nearest: [
        {
          rule: { name: 'declined' },
          failed: [
            { subject: 'header authorization', found: ['[masked]'] },
            { subject: 'body $.amount', expected: 'is greater than 1000', found: ['5'] },
          ],
        },
      ],
    });
    expect((await fetch(url)).status).toBe(404);
  });

  test("is the document's `unmatched` where it has one", async () => {
    const { url } = await serve([
      folderWith({
        'a.yaml': 'unmatched: { status: 501, template: true, body: "no {{request.body}}" }\nrules: []',
      }),
    ]);
    expect((await curl('-w', ' %{http_code}', '-d', 'way', url)).stdout).toBe('no way 501');
  });

  test('can be explained without a server', async () => {
    const cwd = folderWith({ 'a.yaml': RULES });
    const explain = (...args) =>
      run(
        [
          'explain',
          'a.yaml',
          '--url',
          'http://pay.test/charges',
          '-H',
          'Authorization: Bearer good',
          ...args,
        ],
        { cwd },
      );
    expect(await explain('-d', '{"amount":2000}')).toMatchObject({
      code: 0,
      stdout: 'declined (a.yaml:2) would answer\n  {"respond":402}\n',
    });
    expect(await explain('-X', 'PUT', '-d', '{"amount":2000}')).toMatchObject({
      code: 1,
      stdout:
        'no rule matches\n\nnear: declined (a.yaml:2)\n  expected: method is "POST"\n     found: "PUT"\n',
    });
  });
});

test('the quick start prints a curl line that works', async () => {
  const { logs } = await serve([join(ROOT, 'docs/examples/quick-start.yaml')]);
  await expect.poll(() => logs.at(-1).msg).toMatch(/^try: curl /);
  expect((await runProgram('sh', ['-c', logs.at(-1).msg.slice('try: '.length)])).stdout).toBe(
    '{"hello":"world"}',
  );
});

test("variables stand in for flags, a flag wins, and a Service's link variable is no setting", async () => {
  const env = {
    SIDEMATCH_MODE: 'diff',
    SIDEMATCH_TRANSPARENT: 'false',
    SIDEMATCH_METRICS_PORT: 'tcp://10.96.0.7:80',
  };
  expect((await serve([], { env })).ready).toMatchObject({ mode: 'diff' });
  expect((await serve(['--mode=simulate'], { env })).ready).toMatchObject({ mode: 'simulate' });
});

test('SIGTERM ends readiness, finishes the request in flight and exits 0', async () => {
  let release;
  const upstream = await httpUpstream((_request, reply) => (release = () => reply.end('finished')));
  const { url, child, exited, admin } = await serve([`--upstream=${upstream.url}`, '--drain-timeout=1h']);
  const inFlight = curl(url);
  await expect.poll(() => release).toBeDefined();
  expect((await admin('GET', '/readyz')).status).toBe(200);
  child.kill('SIGTERM');
  await expect.poll(async () => (await admin('GET', '/readyz')).status).toBe(503);
  release();
  expect([(await inFlight).stdout, await exited]).toEqual(['finished', 0]);
});

describe('certificates', () => {
  const MOCK = [{ match: { scheme: 'https' }, respond: { body: 'secure' } }];

  test("an installation's own CA is made once, kept private, and differs from another's", async () => {
    const home = folderWith();
    const caOf = async (options) =>
      (await (await serveRules(MOCK, ['--tls'], options)).admin('GET', '/v1/ca.pem')).text;
    const [first, second, other] = await Promise.all([
      caOf({ env: { XDG_DATA_HOME: home } }),
      caOf({ env: { XDG_DATA_HOME: home } }),
      caOf(),
    ]);
    expect(second).toBe(first);
    expect(other).not.toBe(first);
    expect(first).not.toContain('PRIVATE');
    expect(readFileSync(join(home, 'sidematch/ca.pem'), 'utf8')).toBe(first);
    expect(statSync(join(home, 'sidematch/ca-and-key.pem')).mode & 0o077).toBe(0);
  });

  test('a supplied RSA CA signs for hosts that do not exist', async () => {
    const { certFile, keyFile } = await selfSigned('DNS:ca.test', ['rsa:2048']);
    const { url } = await serveRules(MOCK, [
      '--intercept-tls=*.test',
      `--ca-cert=${certFile}`,
      `--ca-key=${keyFile}`,
      '--mode=simulate',
    ]);
    expect(await curl('-x', url, '--cacert', certFile, 'https://pay.test/')).toMatchObject({
      stdout: 'secure',
    });
    const stranger = await selfSigned();
    expect((await run(['serve', `--ca-cert=${certFile}`, `--ca-key=${stranger.keyFile}`])).stderr).toContain(
      'the key does not belong to the certificate',
    );
  });

  test('the data port serves HTTPS with a given certificate, and plain HTTP beside it', async () => {
    const { certFile, keyFile } = await selfSigned('IP:127.0.0.1');
    const { port, url } = await serveRules(MOCK, [`--tls-cert=${certFile}`, `--tls-key=${keyFile}`]);
    expect((await curl('--cacert', certFile, `https://127.0.0.1:${port}/`)).stdout).toBe('secure');
    expect((await fetch(url)).status).toBe(404);
  });
});

import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { selfSigned } from '../support/certificates.js';
import { curl, run } from '../support/sidematch.js';
import {
  ask,
  check,
  fileIn,
  freePort,
  inList,
  SAVED,
  serveAs,
  serveOnOwnPorts,
  WAYS,
} from './listen-support.js';

const mock = (name, request, response) =>
  `mock "${name}" {\nrequest {\n${request}\n}\nresponse {\n${response}\n}\n}\n`;
const get = (path, response, more = '') => mock(path, `path = "${path}"\nverb = "GET"\n${more}`, response);
const server = (inside, port = 5000) => `server {\nlisten_addr = "localhost:${port}"\n${inside}}\n`;

const WELCOME = `server {
  listen_addr = "localhost:5000" # a comment
  /* another,
     over two lines */
  mock "welcome" {
    request {
      path = "/welcome/{guest}" // a third
      verb = "get"
    }
    response {
      status = "201"
      body = <<END
      voilà {{.PathVariable "guest"}}
      END
    }
  }
}
`;
const WELCOMED = { status: 201, type: 'text/plain; charset=utf-8', text: '      voilà ada\n' };

describe.each(WAYS)('%s', (way) => {
  test('a heredoc with a path variable, and the two ways to miss', async () => {
    const { port } = await serveAs(way, 'mock.hcl', WELCOME);
    expect(await ask(port, '/welcome/ada')).toMatchObject(WELCOMED);
    expect(await ask(port, '/welcome/ada', { method: 'POST' })).toMatchObject({ status: 405, text: '' });
    expect(await ask(port, '/welcome/ada/')).toMatchObject({
      status: 404,
      type: 'application/json; charset=utf-8',
      text: '{"message":"request not found"}\n',
    });
  });

  test('mocks match in file order, by path, header and query', async () => {
    const mocks = [
      mock('z', 'path = "/h"\nverb = "GET"\nheaders = { Origin = "shop .*", "x-id": "" }', 'body = "both"'),
      mock('a', 'path = "/h"\nverb = "GET"', 'body = "neither"'),
      get(
        '/q',
        'body = "{{.PathVariable \\"n\\"}}"',
        'queries = {\nkind = "a.c"\nflag = ""\npage = "{n:[0-9]+}"\n}',
      ),
      get('/s/*/{id:[0-9]+}/x', 'body = "{{.PathVars.pvar2}} {{.PathVars.id}}"'),
      get('/all/**', 'body = "below"'),
      get('/page', 'body = <<-EOF\n    <html>\n      $${a}\\n\n    EOF'),
      get('/file', 'file = "raw.txt"\nheaders = { X-A = "1" }'),
      get('/header', 'body = "{{.Method}}"\nheaders = { X-A = "{{.Method}}" }'),
      get('/late', 'body = ""\ndelay {\nmin_millis = 100\nmax_millis = 120\n}'),
    ];
    const { port } = await serveAs(way, 'mock.hcl', server(mocks.join('')), { 'raw.txt': '{{.Method}}' });
    const cases = [
      ['/h', { text: 'both' }, { origin: 'my shop 1', 'x-id': '7' }],
      ['/h', { text: 'neither' }, { origin: 'Shop 1', 'x-id': '7' }],
      ['/q?kind=a.c&flag&page=12', { text: '12' }],
      ['/q?kind=abc&flag&page=12', { status: 404 }],
      ['/q?kind=a.c&flag&page=1x', { status: 404 }],
      ['/s/any/42/x', { text: 'any 42' }],
      ['/s/any/4x/x', { status: 404 }],
      ['/all/a/b', { text: 'below' }],
      ['/page', { type: 'text/html; charset=utf-8', text: `<html>\n  $\{a}\\n\n` }],
      ['/file', { text: '{{.Method}}', headers: { 'x-a': '1' } }],
      ['/header', { text: 'GET', headers: { 'x-a': '{{.Method}}' } }],
    ];
    for (const [path, expected, headers] of cases)
      expect(await ask(port, path, { headers }), path).toMatchObject(expected);
    const start = performance.now();
    await ask(port, '/late');
    expect(performance.now() - start).toBeGreaterThan(95);
  });

  test('HTTPS on its own port, with a log of the matched requests', async () => {
    const [port, { certFile, keyFile }] = [await freePort(), await selfSigned('IP:127.0.0.1')];
    const settings = 'snake_oil_cert = "c.pem"\nsnake_oil_key = "k.pem"\nrequest_log_path = "requests.log"\n';
    const pems = { 'c.pem': readFileSync(certFile), 'k.pem': readFileSync(keyFile) };
    const file = await fileIn(way, 'mock.hcl', server(settings + get('/', 'body = "secure"'), port), pems);
    await serveOnOwnPorts(file);
    const fetchSecurely = (path, ...args) =>
      curl('--cacert', certFile, ...args, `https://127.0.0.1:${port}${path}`);
    await fetchSecurely('/missed');
    await fetchSecurely('/', '-XPUT');
    expect((await fetchSecurely('/?a=1&a=2&token=t', '-Aagent', '-Hx-id:7')).stdout).toBe('secure');
    await expect
      .poll(() => JSON.parse(readFileSync(join(dirname(file), 'requests.log'), 'utf8')))
      .toEqual({
        uri: '/?a=1&a=2&token=[masked]',
        request_time: expect.stringMatching(/^\d{4}-.*\.\d+Z$/),
        headers: { Accept: ['*/*'], 'User-Agent': ['agent'], 'X-Id': ['7'] },
        method: 'GET',
        content_length: 0,
        remote_addr: '127.0.0.1',
        query_params: { a: ['1', '2'], token: ['[masked]'] },
      });
  });

  test("HCL's JSON form keeps the order of its mocks", async () => {
    const block = (body) => JSON.stringify({ request: { path: '/', verb: 'GET' }, response: { body } });
    const text = `{"server": {"listen_addr": "localhost:5000", "mock": {"first": ${block('first')}, "2": ${block('second')}}}}`;
    const { port } = await serveAs(way, 'mock.json', text);
    expect((await ask(port, '/')).text).toBe('first');
  });
});

test.each([
  ...Object.entries(SAVED).map(([name, change]) => [name, 'mock.hcl', change(WELCOME)]),
  ['no extension', 'mocks', WELCOME],
  ['a list from kubectl', 'list.yaml', inList('mock.hcl', WELCOME)],
])('a file with %s gives the same', async (_name, name, text) => {
  const { port } = await serveAs('as written', name, text);
  expect(await ask(port, '/welcome/ada')).toMatchObject(WELCOMED);
});

test('a slip in a manifest is placed in the manifest', async () => {
  const { text } = await check('list.yaml', inList('mock.hcl', WELCOME.replace('.PathVariable', '.Path')));
  expect(text).toMatch(/list.yaml:18:\d+: in mock.hcl: in the template: there is no .Path;/);
});

const samples = process.env.SIDEMATCH_SAMPLES;

describe.skipIf(!samples)('real files (skipped unless SIDEMATCH_SAMPLES is set)', () => {
  const pathOf = (name) => join(samples, 'mockaroo', name);
  const OUTSIDE = { 'sample/sample.hcl': 3, 'sample/uber_example.hcl': 1 };
  const names = samples
    ? readdirSync(pathOf(''), { recursive: true }).filter((name) => name.endsWith('.hcl'))
    : [];

  test.each(Object.entries(OUTSIDE))('%s says which files are outside its folder', async (name, count) => {
    const { code, stderr } = await run(['check', pathOf(name)]);
    expect([code, stderr.match(/^(?!warning).*is outside the rule file's folder/gm)?.length]).toEqual([
      1,
      count,
    ]);
  });

  test.each(names)('%s serves every mock, and its conversion gives the same replies', async (name) => {
    const text = readFileSync(pathOf(name), 'utf8')
      .replace(/^ *(?:snake_oil_|request_log_path).*/gm, '')
      .replace(/file = "\/.*"/g, 'file = "stand-in.txt"');
    const servers = await Promise.all(
      WAYS.map((way) => serveAs(way, 'mock.hcl', text, { 'stand-in.txt': 'a file' })),
    );
    const mocks = (await servers[0].admin('GET', '/v1/rules')).json.rules.filter((rule) => rule.name);
    expect(mocks).toHaveLength(text.match(/^\s*mock "/gm).length);
    const body = '{"id":"a","value":[1,2,3],"partitionKey":{"paths":["/p"],"kind":"Hash"}}';
    for (const { name, match } of mocks) {
      const fitting = (conditions = {}) =>
        Object.entries(conditions).map(([key, value]) => [key, value.exists ? '1' : (value.regex ?? value)]);
      const path = `${match.path ?? match.route.replace(/\{.*?\}/g, '7')}?${new URLSearchParams(fitting(match.query))}`;
      const options = {
        method: match.method,
        headers: Object.fromEntries(fitting(match.headers)),
        ...(match.method === 'POST' && { body }),
      };
      const [written, converted] = await Promise.all(servers.map(({ port }) => ask(port, path, options)));
      expect([converted.status, converted.type, converted.text], name).toEqual([
        written.status,
        written.type,
        written.text,
      ]);
      expect(written.text, name).not.toMatch(/\{\{|<no value>/);
      expect(written.status, name).toBeLessThan(500);
    }
    const { rules } = (await servers[0].admin('GET', '/v1/rules')).json;
    expect(rules.filter((rule) => rule.name && rule.hits !== 1)).toEqual([]);
  });
});

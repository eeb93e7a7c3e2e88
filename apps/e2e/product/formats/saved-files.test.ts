import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { folderWith, run } from '../support/sidematch.js';
import { ask, expectSameWhenConverted, PETS, runOn, serveFiles } from './openapi-support.js';

// Each sample answers GET /pets/1 with 202 and "café".
const SAMPLES = [
  {
    format: 'sidematch',
    name: 'mock.yaml',
    text: `rules:
  - match:
      method: GET
      route: /pets/{petId}
    respond:
      status: 202
      body: café
`,
    second: 'rules: [{ respond: 500 }]\n',
    spellings: [
      ['202', '"202"'],
      ['GET', 'get'],
      ['      status: 202', '      <<: &accepted { status: 202 }'],
    ],
  },
  {
    format: 'openapi',
    name: 'mock.yaml',
    text: `openapi: 3.0.3
paths:
  /pets/{petId}:
    GET:
      responses:
        202:
          content:
            text/plain:
              example: café
`,
    second: 'openapi: 3.1.0\npaths: { /toys: { get: {} } }\n',
    spellings: [
      ['202', '"202"'],
      ['GET', 'get'],
      ['3.0.3', '3.0'],
      ['example: café', '<<: &shown { example: café }'],
    ],
  },
  {
    format: 'membrane',
    name: 'mock.yaml',
    text: `showPetById:
  default:
    response:
      code: 202
      body: café
`,
    second: 'listPets: { default: { response: 500 } }\n',
    spellings: [
      ['202', '"202"'],
      ['code: 202', '<<: &accepted { code: 202 }'],
    ],
  },
  {
    format: 'membrane',
    name: 'config.php',
    text: `<?php
return ['showPetById' => ['default' => ['response' => [
  'code' => 202,
  'body' => 'café',
]]]];
`,
    spellings: [['202', "'202'"]],
  },
];

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const labels = { 'sidematch.dev/rules': 'true' };
const configMap = (name, text, metadata = {}) => ({
  apiVersion: 'v1',
  data: { [name]: text },
  kind: 'ConfigMap',
  metadata: { name: 'mocks', labels, ...metadata },
});
const fromCluster = (name, text) =>
  configMap(name, text, {
    annotations: {
      'kubectl.kubernetes.io/last-applied-configuration': `${JSON.stringify(configMap(name, text))}\n`,
    },
    creationTimestamp: '2030-01-31T12:00:00Z',
    namespace: 'default',
    resourceVersion: '812',
  });

describe.each(SAMPLES)('$format in $name', ({ format, name, text, second, spellings }) => {
  const flags = format === 'membrane' ? ['--openapi=pets.json'] : [];
  const check = (content, ...more) =>
    runOn({ [name]: content, 'pets.json': PETS }, ['check', name, ...flags, ...more]);
  const line = text.split('\n').findIndex((each) => each.includes('café')) + 1;

  test.each([
    ['as it is', text],
    ['with a byte-order mark', `\ufeff${text}`],
    ['in UTF-16 with CRLF', utf16(text.replaceAll('\n', '\r\n'))],
    ['in big-endian UTF-16', utf16(text).swap16()],
    ...(second ? [['among several documents', `---\n${text}---\n${second}---\n`]] : []),
    ...spellings.map(([from, to]) => [`with ${to.trim()}`, text.replace(from, to)]),
    ['as kubectl prints it', stringify(fromCluster(name, text)), 'map.yaml'],
    [
      'in a List',
      stringify({ apiVersion: 'v1', kind: 'List', items: [fromCluster(name, text)] }),
      'map.yaml',
    ],
  ])('serves %s', async (_, content, file = name) => {
    const server = await serveFiles({ [file]: content, 'pets.json': PETS }, [file, ...flags]);
    expect(await ask(server, 'GET /pets/1')).toMatchObject({ status: 202, text: 'café' });
  });

  test('names the line that is in a legacy code page', async () => {
    expect(await check(Buffer.from(text, 'latin1'))).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(`${name}:${line}: this line is not valid UTF-8`),
    });
  });

  test.runIf(second).each(['*', '{id}'])('names the line of an unquoted %s', async (value) => {
    expect(await check(text.replace('café', value))).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(new RegExp(`^${name}:${line}:\\d+: .*in quotes`)),
    });
  });

  test('an empty file has no rules of its own, or says what it lacks', async () => {
    const { code, stdout, stderr } = await check('', `--format=${format}`);
    if (format === 'openapi')
      expect([code, stderr]).toEqual([1, expect.stringContaining(':1:1: the OpenAPI document is empty')]);
    else if (!second)
      expect([code, stderr]).toEqual([1, expect.stringContaining(':1:1: the file must start with <?php')]);
    else expect([code, stdout]).toEqual([0, expect.stringMatching(/^ok: /)]);
  });
});

test('converted rules take their files and folders with them', async () => {
  const rules = [
    { match: { path: '/one' }, respond: { file: 'site/a.json' } },
    { match: { route: '/site/{rest...}' }, respond: { directory: { path: 'site', extensions: ['json'] } } },
  ];
  const cwd = folderWith({
    'rules.json': { rules },
    'site/a.json': '[1]',
    'site/docs/index.html': '<p>é\r\n',
    'site/b.bin': Uint8Array.of(0xff, 0, 1),
    'site/.env': 'hidden-text',
    'private.txt': 'hidden-text',
  });
  symlinkSync('../private.txt', join(cwd, 'site/out.txt'));
  symlinkSync('.', join(cwd, 'site/loop'));
  const paths = ['one', 'site/a', 'site/docs/', 'site/b.bin', 'site/.env', 'site/out.txt'];
  const replies = await expectSameWhenConverted(
    ['rules.json'],
    cwd,
    paths.map((path) => [`GET /${path}`]),
  );
  expect(replies.map(({ status }) => status)).toEqual([200, 200, 200, 200, 404, 404]);
  expect((await run(['convert', 'rules.json'], { cwd })).stdout).not.toContain('hidden-text');
});

test('a folder whose files share rule names converts into one file', async () => {
  const cwd = folderWith({ 'a.json': PETS, 'b.json': { ...PETS, servers: [{ url: '/b' }] } });
  const replies = await expectSameWhenConverted(['.'], cwd, [
    ['GET /pets'],
    ['GET /b/pets'],
    ['PUT /b/pets'],
  ]);
  expect(replies.map(({ status }) => status)).toEqual([200, 200, 405]);
});

test("a miss gets the reply of the format whose rule is nearest, and the user's own for their rules", async () => {
  const files = {
    'config.php': SAMPLES[3].text,
    'pets.json': PETS,
    'z.json': { rules: [{ match: { method: 'PUT', path: '/mine' } }] },
  };
  const server = await serveFiles(files);
  expect((await ask(server, 'GET /0')).json.title).toBe('Not found');
  expect((await ask(server, 'GET /mine')).json.detail).toBe('no rule matches GET /mine');
  await server.admin('PUT', '/v1/rules', { unmatched: 418 });
  expect([(await ask(server, 'GET /0')).status, (await ask(server, 'GET /mine')).status]).toEqual([404, 418]);
});

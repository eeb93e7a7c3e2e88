import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { folderWith, ROOT, run, serve } from '../support/sidematch.js';
import { ask, expectSameWhenConverted, PETS, runOn, serveFiles, statusOf } from './openapi-support.js';

const serveConfig = (name, config) =>
  serveFiles({ [name]: config, 'pets.json': PETS }, [name, '--openapi=pets.json']);
const always = (response) => ({ default: { response } });
const fewerThan = (value) => ({ type: 'less-than', args: { field: ['query', 'limit'], value } });

const CONFIG = {
  showPetById: always(410),
  listPets: {
    ...always({
      code: 200,
      headers: { 'Content-type': 'application/json' },
      body: [{ name: 'Rex' }, { name: 'Tib' }],
    }),
    matchers: [{ matcher: fewerThan(2), response: { code: 206, body: '{"name": "Rex"}' } }],
  },
};

const PHP = `<?php
return [
  'showPetById' => ['default' => ['response' => 410]],
  'listPets' => [
    'default' => ['response' => [
      'code' => 200,
      'headers' => ['Content-type' => 'application/json'],
      'body' => [['name' => 'Rex'], ['name' => 'Tib']],
    ]],
    'matchers' => [[
      'matcher' => ['type' => 'less-than', 'args' => ['field' => ['query', 'limit'], 'value' => 2]],
      'response' => ['code' => 206, 'body' => '{"name": "Rex"}'],
    ]],
  ],
];`;

test.each([
  ['config.php', PHP],
  ['config.json', CONFIG],
  ['config.yaml', stringify(CONFIG)],
])('%s gives defaults, matchers and refusals, and the same once converted', async (name, config) => {
  const cwd = folderWith({ [name]: config, 'pets.json': PETS });
  const lines = [
    'GET /pets/1',
    'GET /pets?limit=3',
    'GET /pets?limit=1',
    'GET /pets?limit=x',
    'PUT /pets',
    'GET /toys',
  ];
  const requests = [...lines.map((line) => [line]), ['POST /pets', { id: 1, name: 'a' }]];
  expect(await expectSameWhenConverted([name, '--openapi=pets.json'], cwd, requests)).toMatchObject([
    { status: 410, text: '' },
    { status: 200, text: '[{"name":"Rex"},{"name":"Tib"}]', headers: { 'content-type': 'application/json' } },
    { status: 206, text: '{"name": "Rex"}' },
    {
      status: 400,
      json: {
        title: 'Invalid Request',
        operationId: 'listPets',
        errors: { 'query->limit': ['must be integer'] },
      },
    },
    { status: 405, json: { title: 'Method unsupported' } },
    { status: 404, json: { title: 'Not found' } },
    { status: 522, json: { title: 'Response Not Defined' } },
  ]);
});

test('a config finds its document in the same ConfigMap, and can come through /v1/rules', async () => {
  const data = { 'config.php': PHP, 'api.json': JSON.stringify(PETS) };
  const metadata = { name: 'm', labels: { 'sidematch.dev/rules': 'true' } };
  const server = await serveFiles({ 'map.json': { apiVersion: 'v1', kind: 'ConfigMap', metadata, data } });
  expect(await statusOf(server, 'GET /pets/1')).toBe(410);
  await server.admin('PUT', '/v1/rules', { showPetById: always(202) });
  expect([await statusOf(server, 'GET /pets/1'), await statusOf(server, 'GET /pets')]).toEqual([202, 200]);
});

test('the API adds and deletes operations and matchers beside an empty config', async () => {
  const server = await serveConfig('config.php', '<?php return [];');
  const { admin } = server;
  const matcher = { matcher: fewerThan(2), response: { code: 206, body: 'one' } };
  expect(await statusOf(server, 'GET /pets')).toBe(522);
  expect((await admin('POST', '/operation/listPets/matcher', matcher)).status).toBe(400);

  expect(await admin('POST', '/operation/showPetById', always({ code: 404 }))).toMatchObject({
    status: 201,
    json: { operationId: 'showPetById', default: { response: { code: 404, headers: [], body: '' } } },
  });
  const list = { code: 200, headers: { 'Content-type': 'application/json' }, body: '[{"name":"Rex"}]' };
  expect((await admin('POST', '/operation/listPets', always(list))).json.default.response).toEqual(list);
  expect((await ask(server, 'GET /pets')).json).toEqual([{ name: 'Rex' }]);
  expect(await statusOf(server, 'GET /pets/1')).toBe(404);

  const added = await admin('POST', '/operation/listPets/matcher', matcher);
  expect([added.status, added.json]).toEqual([
    201,
    {
      id: expect.stringMatching(/^[a-z0-9]{20}$/),
      operationId: 'listPets',
      matcher: fewerThan(2),
      response: { ...matcher.response, headers: [] },
    },
  ]);
  await admin('POST', '/operation/listPets/matcher', { matcher: fewerThan(9), response: { code: 207 } });
  expect(await statusOf(server, 'GET /pets?limit=1')).toBe(206);
  expect((await admin('DELETE', `/operation/showPetById/matcher/${added.json.id}`)).status).toBe(404);
  expect((await admin('DELETE', `/operation/listPets/matcher/${added.json.id}`)).status).toBe(204);
  expect(await statusOf(server, 'GET /pets?limit=1')).toBe(207);

  expect((await admin('DELETE', '/operation/listPets')).status).toBe(204);
  expect(await statusOf(server, 'GET /pets?limit=1')).toBe(522);
  expect((await admin('POST', '/reset')).status).toBe(204);
  expect(await statusOf(server, 'GET /pets/1')).toBe(522);
});

test("the API hides the file's operation whole, cannot delete it, and reset brings it back", async () => {
  const server = await serveConfig('config.php', PHP);
  expect((await server.admin('DELETE', '/operation/listPets')).status).toBe(400);
  await server.admin('POST', '/operation/listPets', always(201));
  await server.admin('POST', '/operation/listPets', always(202));
  expect(await statusOf(server, 'GET /pets?limit=1')).toBe(202);
  expect(await statusOf(server, 'GET /pets?limit=x')).toBe(400);
  await server.admin('POST', '/reset');
  expect(await statusOf(server, 'GET /pets?limit=1')).toBe(206);
});

test('the API says what is wrong with a call, and changes nothing', async () => {
  const { admin } = await serve(['--openapi', join(folderWith({ 'pets.json': PETS }), 'pets.json')]);
  const refusal = async (path, body) => {
    const { status, json } = await admin('POST', path, body);
    return `${status} ${json.detail}`;
  };
  expect(await refusal('/operation/listPets', {})).toMatch(/^400 listPets needs a "default"/);
  expect(await refusal('/operation/listPets', always({ code: 'ok' }))).toMatch(
    /^400 .*code must be a status/,
  );
  expect(await refusal('/operation/listPets', always({ code: 200, headers: { a: 'b\r\nc: d' } }))).toMatch(
    /^400 .*line break/,
  );
  expect(await refusal('/operation/listToys', always(200))).toMatch(/^400 no OpenAPI document has/);
  expect(await refusal('/operation/listPets/matcher', { matcher: { type: 'like' }, response: 200 })).toMatch(
    /^400 .*type must be one of equals/,
  );
  expect((await admin('GET', '/v1/rules')).json.rules.filter(({ source }) => source === 'api')).toEqual([]);
});

test('the examples of docs/membrane.md load', async () => {
  const blocks = [
    ...readFileSync(join(ROOT, 'docs/membrane.md'), 'utf8').matchAll(/```(php|yaml)\n(.*?)```/gs),
  ];
  const files = Object.fromEntries(blocks.map(([, type, text], index) => [`${index}.${type}`, text]));
  const { code, stderr } = await runOn({ ...files, 'pets.json': PETS }, ['check', '.']);
  expect({ code, stderr, blocks: blocks.length }).toEqual({ code: 0, stderr: '', blocks: 2 });
});

const samples = process.env.SIDEMATCH_SAMPLES;

describe.skipIf(!samples)('real configs (skipped unless SIDEMATCH_SAMPLES is set)', () => {
  const cwd = join(samples ?? '', 'membrane/from-docs');
  const openapi = '--openapi=../tests/fixture/api/petstore.yml';
  const named = (ending) => (samples ? readdirSync(cwd).filter((name) => name.endsWith(ending)) : []);
  const requests = [['GET /pets'], ['GET /pets?limit=1'], ['GET /pets/3'], ['GET /pets/4']];

  test.each([
    ['config-L12', [522, 522, 522, 522]],
    ['config-L32', [522, 522, 404, 404]],
    ['config-L48', [522, 522, 404, 404]],
    ['config-L66', [200, 200, 522, 522]],
    ['config-L98', [200, 200, 522, 522]],
    ['readme-L91', [522, 522, 200, 404]],
  ])('%s serves, and the same once converted', async (name, statuses) => {
    const replies = await expectSameWhenConverted([`${name}.config.php`, openapi], cwd, requests, [
      'sidematch',
    ]);
    expect(replies.map(({ status }) => status)).toEqual(statuses);
  });

  test('each request body is taken by its call, and told from a config', async () => {
    const { admin } = await serve([openapi], { cwd });
    for (const name of named('.json')) {
      const body = readFileSync(join(cwd, name), 'utf8');
      const path = `/operation/listPets${'matcher' in JSON.parse(body) ? '/matcher' : ''}`;
      expect((await admin('POST', path, body)).status, name).toBe(201);
      expect((await run(['check', name], { cwd })).stderr).toContain('this is the body of a POST');
    }
  });
});

import { readdirSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, run, serve } from '../support/sidematch.js';

const CONFIG = `
- name: no such lamp
  serveOnly: true
  request: { method: get, endpoints: /lamps/none }
  response: { code: "404" }
- name: lamps
  request:
    method: GET
    endpoints: [/lamps/1, "/shelf?lit=yes"]
    serveEndpoint: /lamps/*
  response: &lamp
    code: 200
    headers: { x-stock: 7 }
    type: Lamp
    serveBody: { id: 1, watts: 4.50 }
- name: sizes
  request: { method: GET, endpoints: "/sizes?n=5&n=6" }
  response: { code: 200, body: <b>both</b> }
- name: search
  serveOnly: true
  request: { method: GET, serveEndpoint: "/search?q=*&lang=en" }
  response: { code: 200, headers: { Content-Type: text/plain }, serveBodyPath: ./found.txt }
- name: patterns
  serveOnly: true
  request: { method: DELETE, endpoints: ["/rooms/:room/bulb.:kind", /o+h, "/x(yz)+", /caf%C3%A9] }
  response: { code: 202, body: [1, 2] }
- name: csv
  request: { method: GET, endpoints: /export, headers: { Accept: "text/csv, text/plain" } }
  response: { code: 200, body: false }
- name: typed
  request: { method: POST, endpoints: /lamps, type: Lamp, body: { id: 2 } }
  response: { <<: *lamp, code: 201 }
- name: exact
  request: { method: PUT, endpoints: /lamps/1, bodyPath: lamp.json }
  response: { code: 200, bodyPath: ./saved.yml }
- name: text
  request: { method: PATCH, endpoints: /note, body: "two  spaces" }
  response: { code: 204 }
- name: form
  request:
    method: POST
    endpoints: /login
    headers: { content-type: application/x-www-form-urlencoded }
    body: user=ann&pin=1
  response: { code: 204 }
- name: typed form
  request:
    method: POST
    endpoints: /switch
    headers: { content-type: application/x-www-form-urlencoded }
    type: Switch
  response: { code: 204 }
`;

const LAMP = { type: 'object', required: ['id'], properties: { id: { type: 'number' } } };
const FILES = {
  'config.yml': CONFIG,
  'found.txt': 'a\r\nb',
  'lamp.json': { id: 1, tags: ['a'] },
  'saved.yml': 'saved: true',
  'types/Lamp.json': LAMP,
  'types/Switch.json': { required: ['to'], properties: { to: { enum: ['on', 'off'] } } },
};

const JSON_TYPE = 'application/json; charset=utf-8';
const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
const lamp = { status: 200, type: JSON_TYPE, stock: '7', text: '{"id":1,"watts":4.50}' };
const miss = { status: 404, text: expect.stringMatching(/^NCDC ERROR:/) };

const CALLS = [
  ['GET /lamps/none', {}, { status: 404, text: '' }],
  ['GET /lamps/1', {}, lamp],
  ['GET /LAMPS/9/parts', {}, lamp],
  ['HEAD /lamps/1', {}, { ...lamp, text: '' }],
  ['GET /lamps', {}, miss],
  ['GET /shelf/?other=1&lit=yes', {}, lamp],
  ['GET /shelf?lit=no', {}, miss],
  ['GET /sizes?n=6&n=7&n=5', {}, { type: 'text/html; charset=utf-8', text: '<b>both</b>' }],
  ['GET /sizes?n=5', {}, miss],
  ['GET /search?lang=en&q=', {}, { type: 'text/plain; charset=utf-8', text: 'a\r\nb' }],
  ['GET /search?lang=en', {}, miss],
  ['DELETE /rooms/hall/bulb.led', {}, { status: 202, text: '[1,2]' }],
  ['DELETE /rooms/a/b/bulb.led', {}, miss],
  ['DELETE /rooms/hall/bulbXled', {}, miss],
  ['DELETE /oooh', {}, { status: 202 }],
  ['DELETE /xyzyz', {}, { status: 202 }],
  ['DELETE /café', {}, { status: 202 }],
  ['GET /export', { headers: { accept: 'text/csv, text/plain' } }, { status: 200, text: 'false' }],
  ['GET /export', { headers: { accept: 'text/csv' } }, miss],
  ['POST /lamps', { body: '{"id":9,"more":1}' }, { ...lamp, status: 201 }],
  ['POST /lamps', { body: '{"id":"9"}' }, miss],
  ['POST /lamps', { body: '{' }, miss],
  ['PUT /lamps/1', { body: '{ "tags": ["a"], "id": 1 }' }, { type: JSON_TYPE, text: '{"saved":true}' }],
  ['PUT /lamps/1', { body: '{"tags":["a"],"id":1,"more":1}' }, miss],
  ['PATCH /note', { body: 'two  spaces' }, { status: 204 }],
  ['PATCH /note', { body: 'two spaces' }, miss],
  ['POST /login', { headers: FORM, body: 'pin=1&user=ann' }, { status: 204 }],
  ['POST /login', { headers: FORM, body: 'pin=2&user=ann' }, miss],
  ['POST /switch', { headers: FORM, body: 'to=on' }, { status: 204 }],
  ['POST /switch', { headers: FORM, body: 'to=up' }, miss],
  ['GET /', {}, { status: 200, text: expect.stringContaining('"endpoints":["/lamps/none"]') }],
];

async function call({ url }, line, options = {}) {
  const [method, path] = line.split(' ');
  const reply = await fetch(url + path, { method, ...options });
  const { status, headers } = reply;
  return {
    status,
    type: headers.get('content-type'),
    stock: headers.get('x-stock'),
    text: await reply.text(),
  };
}

test.each(['the config', 'its conversion'])('%s answers as ncdc describes', async (which) => {
  const cwd = folderWith(FILES);
  let args = ['config.yml', '--schema-path=types'];
  if (which === 'its conversion') {
    args = [
      join(folderWith({ 'rules.yaml': (await run(['convert', ...args], { cwd })).stdout }), 'rules.yaml'),
    ];
  }
  const server = await serve(args, { cwd });
  for (const [line, options, expected] of CALLS) {
    expect(await call(server, line, options), `${line} ${options.body}`).toMatchObject(expected);
  }
});

const entry = (request, response = '') =>
  `- name: one\n  request: { method: POST, endpoints: /a, ${request} }\n  response: { code: 200, ${response} }\n`;

test.each([
  [entry('bodypath: x'), /2:43: unknown key "bodypath".*did you mean "bodyPath"/],
  [entry('') + entry(''), /4:9: duplicate name "one", first used on line 1/],
  [entry('', 'body: a, serveBody: b'), /3:3: response has "body" and "serveBody"/],
  [entry('', 'bodyPath: gone.json'), /3:36: response.bodyPath: "gone.json" does not exist$/m],
  [entry('', 'bodyPath: /etc/hostname'), /outside the config's folder/],
  [entry('', 'bodyPath: bad.json'), /bad.json:1:\d+/],
  [
    entry('', 'type: Lamp, body: { id: x }'),
    /3:\d+: response.body: does not fit the type Lamp: id must be number/,
  ],
  [entry('type: Lamp, body: {}'), /request.body: does not fit the type Lamp: id must be present/],
  [entry('type: Bulb'), /request.type: there is no Bulb.json beside the config/],
  [entry('type: "Lamp[]"'), /request.type must be the name of one type/],
  [entry('type: ../Lamp'), /request.type must be the name of one type/],
  [entry('serveEndpoint: "/a/{id}"'), /has braces; a path parameter is written :name/],
  [entry('serveEndpoint: /a('), /2:3: .*Invalid regex/],
  [entry('serveEndpoint: *'), /config.yml:2:/],
  ['- name: one\n  request: { method: GET }\n', /needs "endpoints" or "serveEndpoint"/],
])('says what is wrong with %j', async (config, message) => {
  const cwd = folderWith({ 'config.yml': config, 'Lamp.json': LAMP, 'bad.json': '{"a" 1}' });
  expect(await run(['check', 'config.yml'], { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(message),
  });
});

test("a reply's type may be absent only when no flag says where types are", async () => {
  const cwd = folderWith({ 'config.yml': entry('', 'type: Lamp') });
  expect(await run(['check', 'config.yml'], { cwd })).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('served unchecked'),
  });
  expect(await run(['check', 'config.yml', '--schema-path=.'], { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Lamp.json does not exist'),
  });
});

test("a body file may be named by its whole path, within the config's folder", async () => {
  const cwd = folderWith({ 'lamp.json': { id: 1 } });
  const path = JSON.stringify(join(realpathSync(cwd), 'lamp.json'));
  writeFileSync(join(cwd, 'config.yml'), entry(`bodyPath: ${path}`, `serveBodyPath: ${path}`));
  const server = await serve(['config.yml'], { cwd });
  expect(await call(server, 'POST /a', { body: '{"id": 1}' })).toMatchObject({ text: '{"id":1}' });
  expect(await call(server, 'POST /a', { body: '{"id": 2}' })).toMatchObject(miss);
});

const typed = entry('type: Lamp');
const utf16 = Buffer.from(`\ufeff${typed.replaceAll('\n', '\r\n')}`, 'utf16le');
const configMap = {
  apiVersion: 'v1',
  kind: 'ConfigMap',
  metadata: { name: 'lamps', uid: '1', labels: { 'sidematch.dev/rules': 'true' } },
  data: { 'config.yml': typed, 'Lamp.json': JSON.stringify(LAMP) },
};

test.each([
  ['UTF-16 with CRLF', { 'config.yml': utf16, 'Lamp.json': LAMP }],
  [
    'several documents',
    { 'config.yml': `${entry('body: x').replace('one', 'two')}---\n${typed}`, 'Lamp.json': LAMP },
  ],
  ['a List of ConfigMaps', { 'config.yml': { apiVersion: 'v1', kind: 'List', items: [configMap] } }],
])('serves a folder with %s', async (_, files) => {
  const server = await serve([folderWith(files)]);
  expect(await call(server, 'POST /a', { body: '{"id":1}' })).toMatchObject({ status: 200 });
  expect(await call(server, 'POST /a', { body: '{}' })).toMatchObject(miss);
});

test('follows a change to a schema file', async () => {
  const cwd = folderWith({ 'config.yml': typed, 'types/Lamp.json': LAMP });
  const server = await serve(['config.yml', '--schema-path=types'], { cwd });
  expect(await call(server, 'POST /a', { body: '{}' })).toMatchObject(miss);
  writeFileSync(join(cwd, 'types/Lamp.json'), '{}');
  await expect.poll(() => call(server, 'POST /a', { body: '{}' })).toMatchObject({ status: 200 });
});

const samples = process.env.SIDEMATCH_SAMPLES;

describe.skipIf(!samples)('real configs (skipped unless SIDEMATCH_SAMPLES is set)', () => {
  test('each serves', async () => {
    const folder = join(samples, 'ncdc');
    const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.yml'));
    expect(files).not.toEqual([]);
    for (const file of files) {
      const server = await serve([join(folder, file), '--mode=simulate']);
      expect(JSON.parse((await call(server, 'GET /api/books/9')).text)).toHaveProperty('author');
    }
  });
});

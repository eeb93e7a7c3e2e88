import { expect, test } from 'vitest';
import { createWebhookServer } from './server.js';

const config = { namespaces: ['shop'], generateCa: true, sidecar: { image: 'sidematch:1', caSecret: 'ca' } };
const unreachableApi = { json: () => Promise.reject(new Error('away')) };
const server = createWebhookServer(config, unreachableApi, false);

async function send(url, object, namespace = 'shop') {
  const reply = await server.inject({
    method: 'POST',
    url,
    body: { request: { uid: '7', namespace, object } },
  });
  return reply.json().response;
}

const pod = (annotations) => ({
  metadata: { annotations },
  spec: { containers: [{ name: 'app' }], futureField: 1 },
});
const validate = (data, metadata = {}) =>
  send('/validate', {
    metadata: { name: 'mocks', labels: { 'sidematch.dev/rules': 'true' }, ...metadata },
    data,
  });

test('patches a pod, keeping fields that it does not know, even if the namespace cannot be read', async () => {
  const { patch, ...response } = await send('/inject', pod());
  expect(response).toEqual({ uid: '7', allowed: true, patchType: 'JSONPatch', warnings: [] });
  expect(JSON.parse(atob(patch))).toMatchObject([
    { path: '/metadata/labels', value: { 'sidematch.dev/injected': 'true' } },
    { path: '/spec', value: { futureField: 1, initContainers: [{}, { name: 'sidematch' }] } },
  ]);
});

test('outside the listed namespaces, only a rules volume without the generated CA will do', async () => {
  const volume = { 'sidematch.dev/rules-volume': 'rules' };
  expect((await send('/inject', pod(), 'other')).status.message).toContain('could not read its rules');
  expect((await send('/inject', pod(volume), 'other')).allowed).toBe(true);
  const { status } = await send('/inject', pod({ ...volume, 'sidematch.dev/intercept-tls': '*' }), 'other');
  expect(status.message).toContain('has no CA');
});

test('accepts good rules, and warns when no key holds any', async () => {
  expect(await validate({ 'a.yaml': 'rules: [{ respond: 204 }]' })).toEqual({
    uid: '7',
    allowed: true,
    warnings: [],
  });
  expect(await validate({ rules: 'rules: []' })).toMatchObject({
    allowed: true,
    warnings: [expect.stringContaining('a rule key ends in')],
  });
});

test('lists the problems of every key and annotation', async () => {
  const annotations = { 'sidematch.dev/mode': 'mock', 'sidematch.dev/pod': 'app=cart' };
  const data = {
    'a.yaml': 'rules:\n  - respnd: 204',
    'b.json': '{"rules": [{"respond": {"file": "gone.txt"}}]}',
  };
  const { allowed, status } = await validate(data, { annotations });
  expect(allowed).toBe(false);
  expect(status.message.split('\n').slice(1)).toEqual([
    expect.stringContaining('sidematch.dev/pod: not a ConfigMap annotation'),
    expect.stringMatching(/sidematch\.dev\/mode must be one of spy.*"mock"/),
    expect.stringMatching(/a\.yaml:2:5.*respond/),
    expect.stringMatching(/b\.json:1:.*gone\.txt/),
  ]);
});

test('a broken ConfigMap may lose its label or be finalized', async () => {
  const data = { 'a.yaml': 'rules: 1' };
  const edits = [{}, { labels: {} }, { deletionTimestamp: '2026-01-01T00:00:00Z' }];
  const responses = await Promise.all(edits.map((metadata) => validate(data, metadata)));
  expect(responses.map(({ allowed }) => allowed)).toEqual([false, true, true]);
});

test('what is not an AdmissionReview gets a 400', async () => {
  expect((await server.inject({ method: 'POST', url: '/inject', body: {} })).statusCode).toBe(400);
});

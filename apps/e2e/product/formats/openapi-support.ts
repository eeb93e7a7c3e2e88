import { once } from 'node:events';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect } from 'vitest';
import { folderWith, run, serve } from '../support/sidematch.js';

export const json = (schema, more = {}) => ({ content: { 'application/json': { schema, ...more } } });
export const ok = (schema, more) => ({ 200: { description: 'ok', ...json(schema, more) } });
export const api = (paths, more = {}) => ({
  openapi: '3.1.0',
  info: { title: 't', version: '1' },
  paths,
  ...more,
});

const pet = { $ref: '#/components/schemas/Pet' };

export const PETS = api(
  {
    '/pets': {
      get: {
        operationId: 'listPets',
        parameters: [{ name: 'limit', in: 'query', schema: { type: 'integer', maximum: 100 } }],
        responses: ok({ type: 'array', items: pet }),
      },
      post: { operationId: 'addPet', requestBody: { required: true, ...json(pet) }, responses: { 201: {} } },
    },
    '/pets/{petId}': {
      parameters: [{ name: 'petId', in: 'path', required: true, schema: { type: 'integer' } }],
      get: { operationId: 'showPetById', responses: ok(pet, { example: { id: 7, name: 'Rex' } }) },
    },
  },
  {
    components: {
      schemas: {
        Pet: {
          required: ['id', 'name'],
          properties: { id: { type: 'integer', minimum: 1 }, name: { type: 'string' } },
        },
      },
    },
  },
);

/** Sends `METHOD target`; a whole URL goes as a proxy request. A body that is not text is sent as JSON. */
export async function ask({ port }, line, body, headers = {}) {
  const [method, path] = line.split(' ');
  const isJson = body !== undefined && typeof body !== 'string';
  const sent = request({
    host: '127.0.0.1',
    port,
    method,
    path,
    headers: { ...(isJson && { 'content-type': 'application/json' }), ...headers },
  }).end(isJson ? JSON.stringify(body) : body);
  const [reply] = await once(sent, 'response');
  const content = await text(reply);
  const { date: _, ...rest } = reply.headers;
  const parsed = content && /json/.test(rest['content-type']) ? JSON.parse(content) : undefined;
  return { status: reply.statusCode, headers: rest, text: content, json: parsed };
}

export const statusOf = async (...args) => (await ask(...args)).status;

/** Writes the files to a folder and serves there, never passing a request on. */
export async function serveFiles(files, args = Object.keys(files)) {
  const cwd = folderWith(files);
  return { ...(await serve([...args, '--mode=simulate'], { cwd })), cwd };
}

export const runOn = (files, args) => run(args, { cwd: folderWith(files) });

/** Serves the files, and their conversions in another folder, and expects the same reply to each request. */
export async function expectSameWhenConverted(args, cwd, requests, targets = ['sidematch', 'configmap']) {
  const repliesOf = async (server) => {
    const replies = [];
    for (const each of requests) replies.push(await ask(server, ...each));
    server.child.kill();
    return replies;
  };
  const original = await repliesOf(await serve([...args, '--mode=simulate'], { cwd }));
  for (const to of targets) {
    const { code, stdout, stderr } = await run(['convert', ...args, '--to', to], { cwd });
    expect(code, stderr).toBe(0);
    const copy = await serve([join(folderWith({ 'out.yaml': stdout }), 'out.yaml'), '--mode=simulate']);
    expect(await repliesOf(copy), `${args} as ${to}`).toEqual(original);
  }
  return original;
}

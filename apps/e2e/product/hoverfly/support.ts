import { request } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { folderWith, serve } from '../support/sidematch.js';

export const is = (value, matcher = 'exact', more = {}) => [{ matcher, value, ...more }];

export const simulationOf = (pairs, data = {}) => ({
  data: { pairs, ...data },
  meta: { schemaVersion: 'v5.3' },
});

export const pair = (request, body, response = {}) => ({
  request,
  response: { status: 200, body, ...response },
});

/** A whole URL goes as a proxy request, and a path as a direct one. */
export function send(port, url, { method, headers = {}, body } = {}) {
  const host = url.startsWith('/') ? {} : { host: url.split('/')[2] };
  const length = body ? { 'content-length': Buffer.byteLength(body) } : {};
  const options = {
    host: '127.0.0.1',
    port,
    path: url,
    agent: false,
    headers: { ...host, ...length, ...headers },
  };
  return new Promise((resolve, reject) => {
    request({ ...options, method: method ?? (body ? 'POST' : 'GET') }, async (reply) => {
      const bytes = await buffer(reply);
      resolve({
        status: reply.statusCode,
        headers: reply.headers,
        trailers: reply.trailers,
        bytes,
        text: `${bytes}`,
      });
    })
      .on('error', reject)
      .end(body);
  });
}

export const simulate = (files, mode = 'simulate') => serve([folderWith(files), `--mode=${mode}`]);

export const fileWith = (name, content) => join(folderWith({ [name]: content }), name);

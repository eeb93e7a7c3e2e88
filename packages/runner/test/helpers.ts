import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { runFile } from '../src/index.js';

export async function listen(server) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return `127.0.0.1:${server.address().port}`;
}

/** A server that notes each request. What `answer` returns is sent as JSON, unless it has replied itself. */
export async function recorder(answer = () => ({})) {
  const seen = [];
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const asked = { method, url, headers, line: `${method} ${url}`, at: performance.now(), body: '' };
    seen.push(asked);
    asked.body = await text(request);
    const json = await answer(asked, response);
    if (!response.headersSent)
      response.setHeader('content-type', 'application/json').end(JSON.stringify(json));
  });
  return { seen, lines: () => seen.map(({ line }) => line), target: `http://${await listen(server)}` };
}

/** Writes the files, and gives the path of the first. */
export function write(files) {
  const folder = mkdtempSync(join(tmpdir(), 'sidematch-runner-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const entries = Object.entries(typeof files === 'string' ? { 's.yaml': files } : files);
  for (const [name, content] of entries) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return join(folder, entries[0][0]);
}

export const run = (files, options) => runFile(write(files), options);

export const messagesOf = ({ steps }) =>
  steps.flatMap(({ samples }) => samples.map(({ message }) => message));

/** A port that nothing listens on: privileged, so no other test can be given it. */
export const NOWHERE = 'http://127.0.0.1:2';

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { renameSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished } from 'vitest';
import { CLEAN_ENV, COMMAND, folderWith, run, serve } from '../support/sidematch.js';

let nextPort = 20_000 + (process.pid % 120) * 100;

/** A free port below those that the kernel hands out, so that it stays free until a file names it. */
export async function freePort() {
  const port = nextPort++;
  const server = createServer().listen(port, '127.0.0.1');
  try {
    await once(server, 'listening');
  } catch {
    return freePort();
  }
  await once(server.close(), 'close');
  return port;
}

/** One request on a connection of its own, with the path as given. A failure gives its code as the status. */
export function ask(port, path, { body, ...options } = {}) {
  return new Promise((resolve) => {
    const sent = request({ host: '127.0.0.1', port, path, agent: false, ...options }, async (reply) => {
      const bytes = Buffer.concat(await reply.toArray());
      const { statusCode: status, headers } = reply;
      resolve({ status, headers, bytes, text: String(bytes), type: headers['content-type'] });
    });
    sent.on('error', ({ code }) => resolve({ status: code })).end(body);
  });
}

export function save(path, content) {
  writeFileSync(`${path}.new`, typeof content === 'string' ? content : JSON.stringify(content));
  renameSync(`${path}.new`, path);
}

/** Every test of a format runs on the file, and again on what `convert` makes of it. */
export const WAYS = ['as written', 'converted'];

export async function fileIn(way, name, content, others = {}) {
  const folder = folderWith({ [name]: content, ...others });
  if (way === 'as written') return join(folder, name);
  const { code, stdout, stderr } = await run(['convert', join(folder, name)]);
  expect(code, stderr).toBe(0);
  // Of the files beside the original, only certificates and keys have to come along.
  const pems = Object.entries(others).filter(([other]) => other.endsWith('.pem'));
  return join(folderWith({ 'converted.yaml': stdout, ...Object.fromEntries(pems) }), 'converted.yaml');
}

export const serveAs = async (...file) => serve([await fileIn(...file)]);

/** What `check` prints about a file, with only the file's name in positions. */
export async function check(name, content, others = {}) {
  const { code, stdout, stderr } = await run(['check', name], {
    cwd: folderWith({ [name]: content, ...others }),
  });
  return { code, text: stderr + stdout };
}

/** Starts `sidematch serve` without `--port`, and gives its log once it is ready. */
export async function serveOnOwnPorts(...args) {
  const child = spawn(process.execPath, [COMMAND, 'serve', '--admin-port=0', ...args], {
    env: CLEAN_ENV,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'close');
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await exited;
  });
  const lines = [];
  await new Promise((resolve, reject) => {
    createInterface(child.stdout).on('line', (line) => {
      lines.push(JSON.parse(line).msg);
      if (lines.at(-1).startsWith('ready')) resolve();
    });
    exited.then(([code]) => reject(new Error(`sidematch exited with ${code}`)));
  });
  return lines;
}

/** The same text as other editors and systems save it. */
export const SAVED = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
};

/** The text as the one key of a ConfigMap, in the list that `kubectl get -o json` or `-o yaml` prints. */
export const inList = (key, text) =>
  [
    'apiVersion: v1',
    'items:',
    '- apiVersion: v1',
    '  data:',
    `    ${key}: |`,
    ...text
      .trimEnd()
      .split('\n')
      .map((line) => `      ${line}`),
    '  kind: ConfigMap',
    '  metadata: { name: mocks, resourceVersion: "7", labels: { sidematch.dev/rules: "true" } }',
    'kind: List',
    '',
  ].join('\n');

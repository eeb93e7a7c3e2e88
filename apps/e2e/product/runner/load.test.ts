import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { CLEAN_ENV, COMMAND, folderWith, ROOT, run, serveRules } from '../support/sidematch.js';
import { httpUpstream } from '../support/upstream.js';

test("pipelines side by side keep their own values, and the server's count equals the runner's", async () => {
  const books = new Map();
  let count = 0;
  const { url } = await httpUpstream(async (request, response) => {
    const id = String(++count);
    const key = request.url.split('/')[2];
    response.setHeader('content-type', 'application/json');
    if (request.method === 'POST') {
      books.set(id, await text(request));
      response.writeHead(201).end(JSON.stringify({ id }));
    } else if (request.method === 'DELETE') response.writeHead(books.delete(key) ? 204 : 404).end();
    else response.end(books.get(key));
  });
  const cwd = folderWith({
    'books.yaml': readFileSync(join(ROOT, 'docs/examples/tests/books.yaml')),
    'books.csv': `title,pages\n${Array.from({ length: 300 }, (_, row) => `Book ${row},1\n`).join('')}`,
  });
  const { code, stdout } = await run(['load', 'books.yaml', '--target', url, '--concurrency=20'], { cwd });
  expect(stdout).toMatch(
    /^900 requests in .*, 0 failed\n\nLatency\n.*p99\.9.*#.*create +300 +0 .*PASS {2}errors <= 0/s,
  );
  expect([code, count, books.size]).toEqual([0, 1 + 900, 0]);
});

test('shards write results that merge, and a threshold sets the exit code', async () => {
  const { url } = await serveRules([{ match: { path: '/7' }, respond: 503 }, { respond: 200 }]);
  const cwd = folderWith({ 's.yaml': 'thresholds: errors <= 1\nsteps: [{ request: "/{{round}}" }]' });
  const shard = (index, ...args) =>
    run(['load', 's.yaml', '--target', url, '--count=21', '--shards=2', ...args], {
      cwd,
      env: { JOB_COMPLETION_INDEX: index },
    });
  await shard('0', '--json=first.json');
  const log = folderWith({
    'pod.log': `warning: noise\n[pod/load-1] ${(await shard('1', '--json')).stdout}`,
  });
  const merge = (...args) => run(['merge', 'first.json', join(log, 'pod.log'), ...args], { cwd });
  expect(await merge()).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/21 requests.*status 503 +1/s),
  });
  expect(await merge('--threshold', 'errors<1%')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('FAIL  errors<1% (4.762%)'),
  });
});

test('Ctrl-C tears down and prints what it has, although a request hangs', async () => {
  const seen = [];
  const { url } = await httpUpstream((request, response) => seen.push(request.url) !== 4 && response.end());
  const cwd = folderWith({
    's.yaml': 'steps: [{ request: /a, timeout: 1h }]\nteardown: [{ request: /bye }]',
  });
  const args = [COMMAND, 'load', 's.yaml', '--target', url, '--duration=1h', '--concurrency=1'];
  const child = spawn(process.execPath, args, { cwd, env: CLEAN_ENV });
  onTestFinished(() => child.kill('SIGKILL'));
  const output = text(child.stdout);
  await expect.poll(() => seen).toHaveLength(4);
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([130, null]);
  expect(await output).toMatch(/^4 requests.* 0 failed.*the run was interrupted/s);
  expect(seen.at(-1)).toBe('/bye');
});

test('a long run fits in a small heap', async () => {
  const { url } = await serveRules([{ respond: 500 }]);
  // To keep each request, or each failure, would take 40 MB.
  const cwd = folderWith({ 's.yaml': `steps: [{ request: "/{{round}}/${'a'.repeat(4000)}", name: long }]` });
  const env = { NODE_OPTIONS: '--max-old-space-size=24' };
  const { stdout } = await run(
    ['load', 's.yaml', '--target', url, '--count=10000', '--concurrency=50', '--json'],
    { cwd, env },
  );
  expect(JSON.parse(stdout).errors).toEqual({ 'status 500': 10_000 });
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { publicPackages } from '../packaging/workspace.js';
import { ROOT, run, serve } from '../support/sidematch.js';

// These files stand for those that users have stored. Add to them; never edit them to make this pass.
test('rules, a capture and a scenario of format 1 still work', async () => {
  const [rules, capture, scenario] = ['rules', 'capture', 'scenario'].map((name) =>
    join(import.meta.dirname, 'version-1', `${name}.yaml`),
  );
  const { url } = await serve([rules, capture]);
  const { stdout, stderr } = await run(['test', scenario, '--target', url, '--json']);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toMatchObject({ passed: true, requests: 8, failed: 0 });
});

async function exported() {
  const names = [];
  for (const { name, folder, entries, exports } of publicPackages()) {
    for (const entry of entries.filter((each) => !each.includes('/internal'))) {
      const module = await import(join(folder, exports[`.${entry.slice(name.length)}`].default));
      names.push(...Object.keys(module).map((key) => `export ${entry} ${key}`));
    }
  }
  return names;
}

async function flags() {
  const names = [];
  const commands = (await run(['--help'])).stdout.matchAll(/^ {2}(\w+) \[options]/gm);
  for (const [, command] of commands) {
    const found = (await run([command, '--help'])).stdout.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm);
    names.push(...[...found].map(([, flag]) => `flag ${command} ${flag}`));
  }
  return names;
}

async function routesAndMetrics() {
  const { admin } = await serve();
  const routes = Object.entries((await admin('GET', '/openapi.json')).json.paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `route ${path} ${method}`),
  );
  const metrics = (await admin('GET', '/metrics')).text.matchAll(/^# TYPE (sidematch_.*)/gm);
  return [...routes, ...[...metrics].map(([, metric]) => `metric ${metric}`)];
}

function chartValues(
  value = parse(readFileSync(join(ROOT, 'charts/sidematch/values.yaml'), 'utf8')),
  path = [],
) {
  const inner = value?.constructor === Object ? Object.entries(value) : [];
  if (inner.length === 0) return [`value ${path.join('.')}`];
  return inner.flatMap(([key, each]) => chartValues(each, [...path, key]));
}

// A line that goes is a break. A line that comes is a promise: accept it with `--update`.
test('the public names are those on record', async () => {
  const names = [...(await exported()), ...(await flags()), ...(await routesAndMetrics()), ...chartValues()];
  await expect(`${names.sort().join('\n')}\n`).toMatchFileSnapshot('names.txt');
});

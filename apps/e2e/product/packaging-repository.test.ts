import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { parse } from 'yaml';
import { replyFromNpx } from './packaging/serve.js';
import {
  commitCopy,
  npmInstall,
  publicPackages,
  readJson,
  root,
  run,
  scratchFolder,
  userEnv,
} from './packaging/workspace.js';

const scratch = scratchFolder();
const clone = join(scratch, 'clone');

beforeAll(() => commitCopy(clone));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

it('gives an empty project a working command through npm install git+file://', {
  timeout: 900_000,
}, async () => {
  const project = join(scratch, 'project');
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  await npmInstall(project, [`git+${pathToFileURL(clone)}`]);

  expect(await replyFromNpx(project)).toEqual([201, 'packed']);
  expect(createRequire(join(project, 'index.js')).resolve('koffi')).toContain(project);
});

it("asks for the command's own runtime dependencies in the root manifest", () => {
  const runtime = ({ dependencies, optionalDependencies }) => ({ dependencies, optionalDependencies });
  expect(runtime(readJson(root, 'package.json'))).toEqual(
    runtime(readJson(root, 'apps/sidecar/package.json')),
  );
});

it('raises the versions of the packages and the chart together', async () => {
  const versions = () => {
    const chart = parse(readFileSync(join(clone, 'charts/sidematch/Chart.yaml'), 'utf8'));
    const manifests = [readJson(clone, 'package.json'), ...publicPackages(clone), chart];
    return [...new Set([chart.appVersion, ...manifests.map(({ version }) => version)])];
  };
  const [before, ...others] = versions();
  expect(others).toEqual([]);

  symlinkSync(join(root, 'node_modules'), join(clone, 'node_modules'));
  writeFileSync(
    join(clone, '.changeset/test.md'),
    '---\n"@sidematch/xml": major\n---\n\nChange something.\n',
  );
  const env = { ...userEnv, PATH: `${join(root, 'node_modules/.bin')}${delimiter}${userEnv.PATH}` };
  await run(clone, 'sh', ['-c', readJson(clone, 'package.json').scripts['release:version']], env);

  expect(versions()).toEqual([`${Number.parseInt(before, 10) + 1}.0.0`]);
});

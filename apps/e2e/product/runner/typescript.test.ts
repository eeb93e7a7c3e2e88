import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, ROOT, run, serve, serveRules } from '../support/sidematch.js';

const TYPES = `
export interface Parcel {
  /** @pattern ^P */
  code: string;
  grams?: number;
}
export type Parcels = Parcel[];`;

const config = (type) => [
  {
    name: 'send',
    request: { method: 'POST', endpoints: '/parcels', type, body: { code: 'P1' } },
    response: { code: 200, type: 'Parcels', serveBody: [{ code: 'P1' }] },
  },
];

function project({ isInstalled = true } = {}) {
  const cwd = folderWith({
    'tsconfig.json': { compilerOptions: { strict: true, types: [], lib: ['es5'] }, include: ['src'] },
    'src/types.ts': TYPES,
    'config.yml': config('Parcel'),
    'unknown.yml': config('Letter'),
    'scenario.yaml': 'steps: [{ request: /parcels, expect: { type: Parcels } }]',
  });
  if (isInstalled) symlinkSync(join(ROOT, 'apps/e2e/node_modules'), join(cwd, 'node_modules'));
  return cwd;
}

test('serve matches by a TypeScript type, and follows an edit to it', async () => {
  const cwd = project();
  const { url } = await serve(['config.yml', '--tsconfig=tsconfig.json'], { cwd });
  const post = async (body) => (await fetch(`${url}/parcels`, { method: 'POST', body })).status;
  expect([await post('{"code":"P2","more":1}'), await post('{"code":"X"}')]).toEqual([200, 404]);
  writeFileSync(join(cwd, 'src/types.ts'), TYPES.replace('^P', '^[PX]'));
  await expect.poll(() => post('{"code":"X"}')).toBe(200);
});

test('generate writes schemas that give the same verdict as the compiler', async () => {
  const cwd = project();
  expect((await run(['generate', 'config.yml', 'scenario.yaml', '-o', 'out'], { cwd })).stdout).toBe(
    'out/Parcel.json\nout/Parcels.json\n',
  );
  expect(JSON.parse(readFileSync(join(cwd, 'out/Parcel.json'), 'utf8')).definitions.Parcel.required).toEqual([
    'code',
  ]);
  const { url } = await serveRules([{ respond: { json: [{ code: 'P1', grams: '5' }] } }]);
  for (const args of [
    ['config.yml', '--schema-path=out'],
    ['scenario.yaml', '--tsconfig=tsconfig.json'],
  ]) {
    const { stdout } = await run(['test', ...args, '--target', url], { cwd });
    expect(stdout).toMatch(/body \$\[0\]\.grams\s+expected: number \(type Parcels\)\s+actual: "5"/);
  }
});

test('an unknown type is named with its place', async () => {
  expect((await run(['generate', 'unknown.yml'], { cwd: project() })).stderr).toMatch(
    /unknown.yml:7:15: .*exports no type "Letter"/,
  );
});

test('without the optional package, the error says how to get it', async () => {
  const options = { cwd: project({ isInstalled: false }), env: { NODE_PATH: '' } };
  const { stderr } = await run(['check', 'config.yml', '--tsconfig=tsconfig.json'], options);
  expect(stderr).toContain('npm install --save-dev ts-json-schema-generator');
});

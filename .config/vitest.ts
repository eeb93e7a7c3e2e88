import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('..', import.meta.url));

// Time-outs only stop a hung run; no test depends on how fast the machine is.
const project = (name: string, include: string[], seconds: number, fileParallelism = true) => ({
  root,
  ssr: { resolve: { conditions: ['@sidematch/source', 'node'] } },
  test: {
    name,
    include,
    fileParallelism,
    testTimeout: seconds * 1000,
    hookTimeout: seconds * 1000,
    expect: { requireAssertions: true, poll: { timeout: seconds * 500, interval: 20 } },
  },
});

export default defineConfig({
  root,
  test: {
    projects: [
      project('unit', ['{packages,apps}/*/{src,test}/**/*.test.ts'], 60),
      project('e2e', ['apps/e2e/product/**/*.test.ts'], 120),
      project('cluster', ['apps/e2e/cluster/**/*.test.ts'], 600, false),
    ],
  },
});

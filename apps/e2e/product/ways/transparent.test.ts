import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, runProgram } from '../support/sidematch.js';

const canIsolate =
  process.getuid?.() === 0 && spawnSync('unshare', ['--net', 'nft', 'list', 'ruleset']).status === 0;

const SET_UP = `ip link set lo up && nft 'add table ip ways; add chain ip ways output { type nat hook output priority -100; }'`;

test('the suites of this folder pass on connections that the kernel redirected', {
  timeout: 900_000,
}, async ({ skip }) => {
  skip(!canIsolate, 'needs root and nftables');
  const vitest = [
    join(ROOT, 'node_modules/vitest/vitest.mjs'),
    'run',
    '--config=.config/vitest.ts',
    '--project=e2e',
  ];
  const { code, stdout, stderr } = await runProgram(
    'unshare',
    [
      '--net',
      'sh',
      '-c',
      `${SET_UP} && exec "$@"`,
      'sh',
      process.execPath,
      ...vitest,
      '--maxWorkers=1',
      '--reporter=verbose',
      'product/ways/on-',
    ],
    { cwd: ROOT, env: { WAY: 'transparent', NO_COLOR: '1' } },
  );
  expect(code, stdout + stderr).toBe(0);
  expect(stdout).toMatch(/✓.*transparent/);
});

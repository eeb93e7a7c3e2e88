import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { imageNodeFlags } from './image-flags.js';

it("finds the image's heap flags, and Node accepts them", () => {
  const given = execFileSync(process.execPath, [...imageNodeFlags(), '--print', 'process.execArgv.join()']);
  expect(String(given)).toMatch(/^--max-semi-space-size=\d+,--heap-growing-percent=\d+,/);
});

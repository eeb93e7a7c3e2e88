import { closeSync, mkdirSync, openSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { formatResult, type Result, toJUnit } from '@sidematch/runner';
import type { OutputFlags } from '../flags/run-flags.js';

const INTERRUPTED = 130;

/** `--json FILE` or `--junit FILE` with the file to run forgotten, or put after it, must not cost the user that file. */
function assertNoInput(path: string, mark: string): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isFile() && stats.size > 0 && !readFileSync(path, 'latin1').includes(mark)) {
    throw new Error('it holds something other than a result');
  }
}

/** Finds out before a long run that its result could not be saved. */
export function checkOutputs({ json, junit }: OutputFlags): void {
  for (const [flag, path, mark] of [
    ['--json', json, '"sidematch-result"'],
    ['--junit', junit, '<testsuite'],
  ] as const) {
    if (typeof path !== 'string' || path === '-') continue;
    try {
      assertNoInput(path, mark);
      const isNew = !statSync(path, { throwIfNoEntry: false });
      mkdirSync(dirname(path), { recursive: true });
      closeSync(openSync(path, 'a'));
      if (isNew) rmSync(path);
    } catch (cause) {
      throw new Error(`${flag}: cannot write ${path}: ${(cause as Error).message}`, { cause });
    }
  }
}

/** Whether standard output is for a program to read. */
export const printsData = ({ json, junit }: OutputFlags) => json === true || json === '-' || junit === '-';

export function conclude(result: Result, flags: OutputFlags): void {
  const write = (path: string | true, text: string) =>
    path === true || path === '-' ? process.stdout.write(text) : writeFileSync(path, text);
  if (!printsData(flags)) process.stdout.write(formatResult(result));
  // One line, so that it can be told from the rest of a pod's log.
  if (flags.json) write(flags.json, `${JSON.stringify(result)}\n`);
  if (flags.junit) write(flags.junit, toJUnit(result));
  process.exitCode = result.stopped === 'interrupted' ? INTERRUPTED : Number(!result.passed);
}

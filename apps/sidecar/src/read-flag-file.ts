import { readFile } from 'node:fs/promises';
import { whyUnreadable } from '@sidematch/engine/internal';

/** Reads a file that a flag names; the error names both. */
export function readFlagFile(flag: string, path: string): Promise<Buffer> {
  return readFile(path).catch((cause: unknown) => {
    throw new Error(`${flag}: ${path} ${whyUnreadable(cause)}`, { cause });
  });
}

import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

let root: string | undefined;

/** A folder with these files, removed when this process ends. What is not text is written as JSON. */
export function scratchFolder(files: Readonly<Record<string, unknown>> = {}): string {
  if (!root) {
    const made = mkdtempSync(join(tmpdir(), 'sidematch-bench-'));
    process.on('exit', () => rmSync(made, { recursive: true, force: true, maxRetries: 3 }));
    root = made;
  }
  const folder = mkdtempSync(`${root}/`);
  for (const [name, content] of Object.entries(files)) save(join(folder, name), content);
  return folder;
}

/** Replaces a file in one step, so that a watcher never reads half of it. */
export function save(path: string, content: unknown): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.part`, typeof content === 'string' ? content : JSON.stringify(content));
  renameSync(`${path}.part`, path);
}

export const scratchFile = (name: string, content: unknown): string =>
  join(scratchFolder({ [name]: content }), name);

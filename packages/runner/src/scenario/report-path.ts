import { lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';

/** Follows links as far as the path exists. */
export function realPathOf(path: string): string {
  if (lstatSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  return join(realPathOf(dirname(path)), basename(path));
}

/** A scenario writes only where it may read. */
export function reportPath(name: string, folder: string, roots: readonly string[]): string {
  const path = realPathOf(resolve(folder, name));
  if (roots.some((root) => path.startsWith(join(root, sep)))) return path;
  throw new Error(`"${name}" is outside the scenario's folder; --files-root widens that`);
}

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../paths.js';

/** What the image passes to Node, so that the figures are those of a pod. */
export function imageNodeFlags(): string[] {
  const dockerfile = readFileSync(join(ROOT, 'apps/sidecar/Dockerfile'), 'utf8');
  const entrypoint = /^ENTRYPOINT (\[.*\])$/m.exec(dockerfile)?.[1];
  if (!entrypoint) throw new Error('apps/sidecar/Dockerfile has no ENTRYPOINT list on one line');
  return (JSON.parse(entrypoint) as string[]).filter((word) => word.startsWith('--'));
}

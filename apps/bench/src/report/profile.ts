import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { sum } from '../statistics.js';
import { table } from './tables.js';

interface Profile {
  readonly nodes: readonly { hitCount?: number; callFrame: { functionName: string; url: string } }[];
}

/** Each function's share of the samples that were not idle, largest first. */
function selfTimes({ nodes }: Profile): [name: string, share: number][] {
  const hits = new Map<string, number>();
  for (const { callFrame, hitCount = 0 } of nodes) {
    if (callFrame.functionName === '(idle)') continue;
    const name = `${callFrame.functionName || '(anonymous)'} ${basename(callFrame.url)}`.trim();
    hits.set(name, (hits.get(name) ?? 0) + hitCount);
  }
  const total = sum([...hits.values()]);
  return [...hits]
    .map(([name, count]): [string, number] => [name, count / total])
    .sort((a, b) => b[1] - a[1]);
}

/** The top of each profile that this run wrote. */
export function profileTables(folder: string): string[] {
  return readdirSync(folder)
    .map((name) => join(folder, name))
    .filter((path) => path.endsWith('.cpuprofile') && statSync(path).mtimeMs > performance.timeOrigin)
    .map((path) => {
      const top = selfTimes(JSON.parse(readFileSync(path, 'utf8'))).slice(0, 15);
      return table(
        ['Self', path],
        top.map(([name, share]) => [`${(share * 100).toFixed(1)}%`, name]),
      );
    });
}

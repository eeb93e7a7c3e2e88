import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { ruleConfigMap } from './cluster.js';

/**
 * Edits one rule again and again while a pod calls it. Returns every distinct result that the pod saw,
 * and for each edit the milliseconds until the pod reported the new reply, from kubectl's start and from its exit.
 */
export async function editUnderLoad(namespace, target, url, { edits, workers }) {
  const { pathname } = new URL(url);
  const edit = (version) =>
    namespace.apply(
      ruleConfigMap('edited', [{ match: { path: pathname }, respond: { body: `v${version}` } }]),
    );

  await edit(0);
  await namespace.awaitReply(target, url, '200 v0');

  const load = namespace.spawn(target, 'load', url, `${workers}`);
  const lines = createInterface(load.stdout);
  const seenAt = new Map();
  lines.on('line', (line) => seenAt.set(line, performance.now()));
  const seen = async (line) => {
    const signal = AbortSignal.timeout(120_000);
    while (!seenAt.has(line)) await once(lines, 'line', { signal });
    return seenAt.get(line);
  };

  const delays = [];
  try {
    await seen('200 v0');
    for (let version = 1; version <= edits; version++) {
      const started = performance.now();
      await edit(version);
      const exited = performance.now();
      const arrived = await seen(`200 v${version}`);
      delays.push({ fromStart: arrived - started, fromExit: arrived - exited });
    }
  } finally {
    load.stdin.end();
  }
  await once(load, 'close');
  return { results: [...seenAt.keys()], delays };
}

// Measures how soon a rule edit reaches a pod's traffic, and what the sidecar costs while idle.
import { availableParallelism, cpus } from 'node:os';
import { createNamespace, install, pod, uninstall } from './cluster.js';
import { editUnderLoad } from './edit-under-load.js';

const EDITS = 50;
const TARGET_MS = 250;

const namespace = await createNamespace();
try {
  await install(namespace);
  await namespace.start(pod('app', { annotations: { hosts: 'bench.test' } }));
  const status = await namespace.kubectl('exec', 'app', '-c', 'sidematch', '--', 'cat', '/proc/1/status');
  const idleMegabytes = (Number(/VmRSS:\s*(\d+)/.exec(status)[1]) * 1024) / 1e6;

  const options = { edits: EDITS, workers: 4 };
  const { results, delays } = await editUnderLoad(namespace, 'app', 'http://bench.test/edited', options);
  const failures = results.filter((result) => !/^200 v\d+$/.test(result));
  const sorted = delays.toSorted((a, b) => a - b);
  const at = (share) => sorted[Math.ceil(share * EDITS) - 1];

  console.log(`${availableParallelism()} cores of ${cpus()[0].model}`);
  console.log(`Idle sidecar: ${idleMegabytes.toFixed(0)} MB resident`);
  console.log(
    `From kubectl apply returning to the new reply, over ${EDITS} edits (target: median under ${TARGET_MS} ms)`,
  );
  console.log(
    `  median ${at(0.5).toFixed(0)} ms, p90 ${at(0.9).toFixed(0)} ms, slowest ${at(1).toFixed(0)} ms`,
  );
  console.log(`  failed requests: ${failures.join(', ') || 'none'}`);
  if (at(0.5) >= TARGET_MS || failures.length > 0) process.exitCode = 1;
} finally {
  await uninstall(namespace);
}

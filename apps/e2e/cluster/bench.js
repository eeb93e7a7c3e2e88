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
  const idleMegabytes = Number(/VmRSS:\s*(\d+)/.exec(status)[1]) / 1024;

  const options = { edits: EDITS, workers: 4 };
  const { results, delays } = await editUnderLoad(namespace, 'app', 'http://bench.test/edited', options);
  const failures = results.filter((result) => !/^200 v\d+$/.test(result));
  const at = (share, since) =>
    delays.map((delay) => delay[since]).sort((a, b) => a - b)[Math.ceil(share * EDITS) - 1];
  const spread = (since) =>
    Object.entries({ median: 0.5, p90: 0.9, slowest: 1 })
      .map(([name, share]) => `${name} ${Math.round(at(share, since))} ms`)
      .join(', ');

  console.log(`${availableParallelism()} cores of ${cpus()[0].model}`);
  console.log(`Idle sidecar: ${idleMegabytes.toFixed(0)} MB resident`);
  console.log(`Time to the new reply, over ${EDITS} edits (below zero: it came before kubectl had exited)`);
  console.log(`  from kubectl apply returning: ${spread('fromExit')} (target: median under ${TARGET_MS} ms)`);
  console.log(`  from kubectl apply starting: ${spread('fromStart')}`);
  console.log(`  failed requests: ${failures.join(', ') || 'none'}`);
  if (at(0.5, 'fromExit') >= TARGET_MS || failures.length > 0) process.exitCode = 1;
} finally {
  await uninstall(namespace);
}

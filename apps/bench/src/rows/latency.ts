import { setTimeout as sleep } from 'node:timers/promises';
import { under } from '../report/outcome.js';
import { figure } from '../report/tables.js';
import { nginx, startUpstream } from '../servers/nginx.js';
import type { Server } from '../servers/server.js';
import { serveWorkload } from '../servers/sidematch.js';
import { inTurn, median, percentile } from '../statistics.js';
import { calmRounds, watchingHost } from '../system/calm.js';
import { freePort } from '../system/ports.js';
import { openLoop } from '../traffic/open-loop.js';
import { passThrough } from '../workloads.js';
import { measuredAs, type Row, WARM_UP_SECONDS } from './row.js';
import { checked } from './under-wrk.js';

/** Each turn opens new connections, at a request a millisecond. Its start is left out. */
const OPENING_MS = 200;

export const latencyRow: Row = async (settings) => {
  const { cores } = settings;
  const upstream = await startUpstream(cores.other);
  const workload = passThrough(upstream.port);
  const { probes } = workload;
  const sidematch = await checked(await serveWorkload(workload, measuredAs('latency', settings)), probes);
  // Waking the other core takes time of its own, above all in a virtual machine. nginx shows how much.
  const port = await freePort();
  const peer = await checked({ child: await nginx.start(workload, port, cores.measured), port }, probes);
  const send = async (port: number, seconds: number) =>
    (await openLoop(port, probes, 1000, sleep(OPENING_MS + seconds * 1000))).slice(OPENING_MS);
  await sidematch.wrk(WARM_UP_SECONDS, cores.other);
  await send(sidematch.port, WARM_UP_SECONDS);

  const { kept, remark } = await calmRounds(settings.rounds, settings.patience, (round) =>
    watchingHost(cores, async () => {
      const waits = new Map<Server, number[]>();
      for (const server of inTurn([upstream, sidematch, peer], round))
        waits.set(server, await send(server.port, settings.seconds));
      return (server: Server, percent: number) => percentile(waits.get(server) ?? [], percent);
    }),
  );
  const added = (server: Server, percent: number) =>
    median(kept.map((waitAt) => waitAt(server, percent) - waitAt(upstream, percent)));
  const detail = [
    `${figure(added(sidematch, 50))} ms at p50`,
    `nginx adds ${figure(added(peer, 99))} ms at p99 and ${figure(added(peer, 50))} ms at p50`,
    ...(remark ? [remark] : []),
  ].join('; ');
  return {
    findings: [
      { work: 'Added p99 at 1,000 requests/s', target: under(1, 'ms'), value: added(sidematch, 99), detail },
    ],
  };
};

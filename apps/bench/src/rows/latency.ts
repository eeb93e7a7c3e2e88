import { setTimeout as sleep } from 'node:timers/promises';
import { under } from '../report/outcome.js';
import { figure } from '../report/tables.js';
import { nginx, startUpstream } from '../servers/nginx.js';
import { serveWorkload } from '../servers/sidematch.js';
import { inTurn, median, percentile } from '../statistics.js';
import { freePort } from '../system/ports.js';
import { openLoop } from '../traffic/open-loop.js';
import { passThrough } from '../workloads.js';
import { measuredAs, type Row, WARM_UP_SECONDS } from './row.js';
import { checked } from './under-wrk.js';

const routeTo = ({ port }: { port: number }) => ({ port, rounds: [] as number[][] });

export const latencyRow: Row = async (settings) => {
  const { cores } = settings;
  const upstream = await startUpstream(cores.other);
  const workload = passThrough(upstream.port);
  const { probes } = workload;
  const sidematch = await checked(await serveWorkload(workload, measuredAs('latency', settings)), probes);
  // Waking the other core takes time of its own, above all in a virtual machine. nginx shows how much.
  const port = await freePort();
  const peer = await checked({ child: await nginx.start(workload, port, cores.measured), port }, probes);
  const send = (port: number, seconds: number) => openLoop(port, probes, 1000, sleep(seconds * 1000));
  await sidematch.wrk(WARM_UP_SECONDS, cores.other);
  await send(sidematch.port, WARM_UP_SECONDS);

  const [direct, ours, theirs] = [routeTo(upstream), routeTo(sidematch), routeTo(peer)];
  for (let round = 0; round < settings.rounds; round++)
    for (const { port, rounds } of inTurn([direct, ours, theirs], round))
      rounds.push(await send(port, settings.seconds));

  const added = ({ rounds }: typeof direct, percent: number) =>
    median(
      rounds.map(
        (waits, round) => percentile(waits, percent) - percentile(direct.rounds[round] ?? [], percent),
      ),
    );
  const detail = `${figure(added(ours, 50))} ms at p50; nginx adds ${figure(added(theirs, 99))} ms at p99 and ${figure(added(theirs, 50))} ms at p50`;
  return {
    findings: [
      { work: 'Added p99 at 1,000 requests/s', target: under(1, 'ms'), value: added(ours, 99), detail },
    ],
  };
};

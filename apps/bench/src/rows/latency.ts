import { setTimeout as sleep } from 'node:timers/promises';
import { under } from '../report/outcome.js';
import { figure } from '../report/tables.js';
import { startUpstream } from '../servers/nginx.js';
import { serveWorkload } from '../servers/sidematch.js';
import { inTurn, median, percentile } from '../statistics.js';
import { openLoop } from '../traffic/open-loop.js';
import { passThrough } from '../workloads.js';
import { measuredAs, type Row, WARM_UP_SECONDS } from './row.js';
import { checked } from './under-wrk.js';

export const latencyRow: Row = async (settings) => {
  const upstream = await startUpstream(settings.cores.other);
  const workload = passThrough(upstream.port);
  const sidematch = await checked(
    await serveWorkload(workload, measuredAs('latency', settings)),
    workload.probes,
  );
  const send = (port: number, seconds: number) =>
    openLoop(port, workload.probes, 1000, sleep(seconds * 1000));
  await sidematch.wrk(WARM_UP_SECONDS, settings.cores.other);
  await send(sidematch.port, WARM_UP_SECONDS);

  const direct = { port: upstream.port, rounds: [] as number[][] };
  const proxied = { port: sidematch.port, rounds: [] as number[][] };
  for (let round = 0; round < settings.rounds; round++)
    for (const { port, rounds } of inTurn([direct, proxied], round))
      rounds.push(await send(port, settings.seconds));

  const added = (percent: number) =>
    median(
      proxied.rounds.map(
        (waits, round) => percentile(waits, percent) - percentile(direct.rounds[round] ?? [], percent),
      ),
    );
  const p99 = ({ rounds }: typeof direct) => figure(median(rounds.map((waits) => percentile(waits, 99))));
  const detail = `p99 ${p99(direct)} ms direct, ${p99(proxied)} ms proxied; ${figure(added(50))} ms added at p50`;
  return {
    findings: [{ work: 'Added p99 at 1,000 requests/s', target: under(1, 'ms'), value: added(99), detail }],
  };
};

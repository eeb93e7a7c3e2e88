import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { COMMAND } from '../paths.js';
import { atLeast, atMost } from '../report/outcome.js';
import { figure } from '../report/tables.js';
import { requestsSeenBy, startUpstream } from '../servers/nginx.js';
import { type Server, waitUntil } from '../servers/server.js';
import { profileFlags } from '../servers/sidematch.js';
import { Child } from '../system/child.js';
import { urlOf } from '../system/ports.js';
import { scratchFile } from '../system/scratch.js';
import { fromNpm, node24 } from '../system/tools.js';
import { CONNECTIONS } from '../traffic/wrk.js';
import { compare, holdContest, type Lap, timeLap } from './contest.js';
import { measuredAs, type Row, type Settings } from './row.js';

const AUTOCANNON = '8.0.0';
const FIXED_RATE = 5000;
const PATH = '/api/stock';

/**
 * Runs a load generator on the measured core, for a second longer at each end than it is watched.
 * The target does the counting, so no generator is taken at its word.
 */
async function drive(
  target: Server,
  argsFor: (seconds: number) => string[],
  seconds: number,
  { cores }: Settings,
): Promise<Lap> {
  const node = await node24();
  let seen = await requestsSeenBy(target);
  const child = new Child(node, argsFor(seconds + 2), { core: cores.measured });
  // Each look at the count is itself counted.
  await waitUntil(
    { ...target, child },
    'the first request',
    async () => (await requestsSeenBy(target)) > ++seen,
  );
  await sleep(1000);
  const read = async () => ({ count: await requestsSeenBy(target), at: performance.now() });
  const lap = await timeLap(child.pid, cores, async () => {
    const before = await read();
    await sleep(seconds * 1000);
    const after = await read();
    const requests = after.count - before.count - 1;
    return { requests, rate: (requests * 1000) / (after.at - before.at), errors: 0 };
  });
  const end = await child.ending(30_000);
  if (end !== 0) throw new Error(`the generator ended with ${end}: ${child.lastWords}`);
  return lap;
}

function loadCommand(name: string, { port }: Server, flags: readonly string[], settings: Settings) {
  const scenario = scratchFile('scenario.yaml', {
    steps: [{ request: { path: PATH }, expect: { status: 200 } }],
  });
  const command = [...profileFlags(measuredAs(name, settings).profile), COMMAND, 'load', scenario];
  return (seconds: number) => [...command, `--target=${urlOf(port)}`, `--duration=${seconds}s`, ...flags];
}

export const loadRow: Row = async (settings) => {
  const program = join(await fromNpm('autocannon', AUTOCANNON), 'autocannon.js');
  const target = await startUpstream(settings.cores.other);
  const ours = loadCommand('load', target, [`--concurrency=${CONNECTIONS}`], settings);
  const theirs = (seconds: number) => [
    program,
    '-c',
    `${CONNECTIONS}`,
    '-d',
    `${seconds}`,
    urlOf(target.port, PATH),
  ];
  const standings = await holdContest(
    [
      { name: 'sidematch load', lap: () => drive(target, ours, settings.seconds, settings) },
      { name: `autocannon ${AUTOCANNON}`, lap: () => drive(target, theirs, settings.seconds, settings) },
    ],
    settings,
  );
  const title = 'Load test with a status check';
  const [load, ...autocannon] = standings;
  return {
    findings: [compare(title, atLeast(0.8, '× autocannon'), load, autocannon)],
    contests: [{ title, standings }],
  };
};

export const fixedRateRow: Row = async (settings) => {
  const target = await startUpstream(settings.cores.other);
  const seconds = settings.rounds * settings.seconds;
  const { rate } = await drive(
    target,
    loadCommand('fixed rate', target, [`--rate=${FIXED_RATE}`], settings),
    seconds,
    settings,
  );
  const work = `Load test at ${figure(FIXED_RATE)} requests/s: deviation`;
  const detail = `${Math.round(rate).toLocaleString('en-US')} a second arrived over ${seconds} s`;
  return {
    findings: [{ work, target: atMost(2, '%'), value: Math.abs(rate / FIXED_RATE - 1) * 100, detail }],
  };
};

import { Agent } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Sidematch } from '../servers/sidematch.js';
import { times } from '../statistics.js';
import { waitFor } from '../system/wait.js';
import { assertReply } from '../traffic/ask.js';
import { GOOD_EXCHANGES, passedProbe } from './exchanges.js';
import type { Ledger } from './ledger.js';
import type { RuleEditor } from './rule-editor.js';
import type { Upstream } from './upstream.js';

const WORKERS = 32;
const HELD_REQUESTS = 50;
/** Longer than the grace that an idle connection gets, so these requests are all that keeps the process. */
const HOLD_MS = 1000;

/**
 * SIGTERM amid busy connections and requests that the upstream is sitting on. A busy connection must be answered until
 * a reply says that it is the last; only the new connection after that may be turned away.
 */
export async function terminateUnderLoad(
  sidematch: Sidematch,
  upstream: Upstream,
  editor: RuleEditor,
  ledger: Ledger,
): Promise<void> {
  const { child, port } = sidematch;
  const exchanges = Object.values(GOOD_EXCHANGES);
  const answered = new Set<number>();
  let isSignalled = false;
  let id = 0;

  async function work(worker: number): Promise<void> {
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    const isConnected = () => Object.keys(agent.freeSockets).length > 0;
    for (let turn = worker; child.isRunning && (!isSignalled || isConnected()); turn++) {
      await ledger.check('SIGTERM: request on a busy connection', () =>
        exchanges[turn % exchanges.length]?.({ port, agent, editor }, ++id),
      );
      answered.add(worker);
    }
  }

  const workers = times(WORKERS, work);
  const held = times(HELD_REQUESTS, (index) =>
    passedProbe(index % 2 ? 'hold' : 'hold-body', `last${index}`, 100_000),
  ).map((probe) => ledger.check('SIGTERM: request held by the upstream', () => assertReply(port, probe)));
  const isUnderLoad = () =>
    answered.size === WORKERS &&
    times(HELD_REQUESTS, (index) => upstream.held.has(`last${index}`)).every(Boolean);
  await ledger.check('SIGTERM: sent under load', () => waitFor('the load to build up', isUnderLoad));

  isSignalled = true;
  child.signal('SIGTERM');
  const ending = child.ending(60_000);
  await sleep(HOLD_MS);
  for (const finish of [...upstream.held.values()]) finish();
  await Promise.all([...workers, ...held]);
  await ledger.check('SIGTERM: exits with 0, cutting nothing', async () => {
    const end = await ending;
    const cut = /cut \d+ connections?/.exec(child.output)?.[0];
    if (end !== 0 || cut) throw new Error(cut ?? `it ended with ${end}: ${child.lastWords}`);
  });
}

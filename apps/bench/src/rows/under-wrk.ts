import { type Server, waitUntil, whenListening } from '../servers/server.js';
import { whenIdle } from '../system/calm.js';
import type { Cores } from '../system/cores.js';
import { answersRightly, ask, assertReplies, type Probe, type Question } from '../traffic/ask.js';
import { prepareWrk, type Wrk } from '../traffic/wrk.js';
import { type Entrant, timeLap } from './contest.js';
import type { Settings } from './row.js';

export interface Checked extends Server {
  readonly wrk: Wrk;
}

/** Waits for a server, and checks its reply to every request that wrk will send. */
export async function checked(server: Server, probes: readonly Probe[], miss?: Question): Promise<Checked> {
  const { port } = await whenListening(server);
  // Some peers listen before their rules are in. If none ever comes, the check below says what came instead.
  const patience = performance.now() + 20_000;
  const isLoaded = async () => performance.now() > patience || answersRightly(port, probes[0] as Probe);
  await waitUntil(server, 'its rules', isLoaded);
  await assertReplies(port, probes);
  if (miss && (await ask(port, miss)).status < 400)
    throw new Error(`a rule answered ${miss.target}, which none matches`);
  return { ...server, wrk: prepareWrk(port, probes) };
}

async function traffic({ wrk }: Checked, seconds: number, cores: Cores) {
  const { socketErrors, badStatuses, ...result } = await wrk(seconds, cores.other);
  return { ...result, errors: socketErrors + badStatuses };
}

export const underWrk = (name: string, server: Checked, { seconds, cores }: Settings): Entrant => ({
  name,
  async lap() {
    await whenIdle(cores.measured);
    return timeLap(server.child.pid, cores, () => traffic(server, seconds, cores));
  },
});

import { type Server, waitUntil } from '../servers/server.js';
import type { Sidematch } from '../servers/sidematch.js';
import { answersRightly, type Probe } from '../traffic/ask.js';

export const whenAnswering = (server: Server, probe: Probe, port = server.port): Promise<void> =>
  waitUntil(server, `the reply to ${probe.target}`, () => answersRightly(port, probe));

/** Seconds from making the process until a rule answers and `/readyz` says so. */
export async function secondsToReady(sidematch: Sidematch, probe: Probe): Promise<number> {
  await whenAnswering(sidematch, probe);
  await whenAnswering(sidematch, { target: '/readyz', reply: 'ok\n' }, sidematch.adminPort);
  return (performance.now() - sidematch.startedAt) / 1000;
}

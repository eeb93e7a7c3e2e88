import type { Sidematch } from '../servers/sidematch.js';
import { residentMegabytes, socketsOf } from '../system/proc.js';
import { ask } from '../traffic/ask.js';
import type { Allowance } from './flatness.js';

/** Sockets vary with what clients have in use, and an edited rule has no series until it is hit. */
export const ALLOWANCES = {
  'resident MB': { share: 0.05 },
  sockets: { amount: 50 },
  'metric series': { amount: 1 },
} satisfies Record<string, Allowance>;

export type Vitals = Record<keyof typeof ALLOWANCES, number>;

async function seriesOf({ adminPort }: Sidematch): Promise<string[]> {
  const { status, body } = await ask(adminPort, { target: '/metrics' });
  if (status !== 200) throw new Error(`/metrics answered ${status}`);
  // Node's own series come and go with the kinds of handle and collection that it has just seen.
  return body.split('\n').filter((line) => line.startsWith('sidematch_'));
}

export async function sourceErrors(sidematch: Sidematch): Promise<number> {
  const line = (await seriesOf(sidematch)).find((series) =>
    series.startsWith('sidematch_rule_source_errors '),
  );
  return Number(line?.split(' ')[1]);
}

export const readVitals = async (sidematch: Sidematch): Promise<Vitals> => ({
  'metric series': (await seriesOf(sidematch)).length,
  'resident MB': residentMegabytes(sidematch.child.pid),
  sockets: socketsOf(sidematch.child.pid).length,
});

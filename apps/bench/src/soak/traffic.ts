import { setTimeout as sleep } from 'node:timers/promises';
import { times } from '../statistics.js';
import type { Client, Exchange } from './exchanges.js';
import type { Ledger } from './ledger.js';

export interface Mix {
  readonly exchanges: Readonly<Record<string, Exchange>>;
  readonly workers: number;
  /** A worker's rest after each exchange. */
  readonly pauseMs: number;
}

let lastId = 0;

/** Workers that each go through the exchanges in a circle, until `isOver`. */
export async function sendMix(
  mix: Mix,
  client: Client,
  ledger: Ledger,
  isOver: () => boolean,
): Promise<void> {
  const exchanges = Object.entries(mix.exchanges);
  for (const [kind] of exchanges) ledger.expect(kind);
  async function work(worker: number): Promise<void> {
    for (let turn = worker; !isOver(); turn++) {
      const [kind, exchange] = exchanges[turn % exchanges.length] as [string, Exchange];
      await ledger.check(kind, () => exchange(client, ++lastId));
      if (mix.pauseMs > 0) await sleep(mix.pauseMs);
    }
  }
  await Promise.all(times(mix.workers, work));
}

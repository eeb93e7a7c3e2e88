import { Agent } from 'node:http';
import { times } from '../statistics.js';
import { assertReply } from '../traffic/ask.js';
import { mockProbe, passedProbe } from './exchanges.js';
import type { Ledger } from './ledger.js';

const AT_ONCE = 25;

/** Connections that make one request, say nothing for the whole soak, and must then still work. */
export class IdleConnections {
  /** An agent for each, so that every request is known to use its own connection. */
  readonly #agents: readonly Agent[];
  readonly #port: number;
  readonly #ledger: Ledger;

  constructor(count: number, port: number, ledger: Ledger) {
    this.#agents = times(count, () => new Agent({ keepAlive: true, maxSockets: 1 }));
    this.#port = port;
    this.#ledger = ledger;
  }

  open(): Promise<void> {
    return this.#forEach('idle connection opens', (agent, index) => this.#use(agent, index));
  }

  assertAlive(): Promise<void> {
    return this.#forEach('idle connection still works', (agent, index) => {
      if (Object.values(agent.freeSockets).flat().length === 0) throw new Error('sidematch closed it');
      return this.#use(agent, index);
    });
  }

  #use(agent: Agent, index: number): Promise<void> {
    return assertReply(
      this.#port,
      index % 2 ? mockProbe(index) : passedProbe('plain', `idle${index}`),
      agent,
    );
  }

  async #forEach(kind: string, check: (agent: Agent, index: number) => Promise<void>): Promise<void> {
    const queue = this.#agents.entries();
    const work = async () => {
      for (const [index, agent] of queue) await this.#ledger.check(kind, () => check(agent, index));
    };
    await Promise.all(times(AT_ONCE, work));
  }
}

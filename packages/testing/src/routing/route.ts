import { type ClientRequestArgs, Agent as NodeAgent } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { Agent } from 'undici';
import type { HostFilter } from './host-filter.js';
import { openTunnel, type Target } from './tunnel.js';

export const withoutBrackets = (host: string): string => host.replace(/^\[|\]$/g, '');

export function targetOf({ hostname, port, protocol }: Pick<URL, 'hostname' | 'port' | 'protocol'>): Target {
  const isSecure = protocol === 'https:';
  return { host: withoutBrackets(hostname), port: Number(port) || (isSecure ? 443 : 80), isSecure };
}

type Dial = (target: Target) => Promise<Socket>;

class TunnelAgent extends NodeAgent {
  readonly #dial: Dial;
  readonly #isSecure: boolean;

  constructor(dial: Dial, isSecure: boolean) {
    super({ keepAlive: true });
    this.#dial = dial;
    this.#isSecure = isSecure;
  }

  override createConnection(
    { host, port }: ClientRequestArgs,
    done?: (error: Error | null, socket: Duplex) => void,
  ): undefined {
    const target = {
      host: withoutBrackets(host ?? 'localhost'),
      port: Number(port),
      isSecure: this.#isSecure,
    };
    this.#dial(target).then((socket) => done?.(null, socket), done as (error: Error) => void);
  }
}

/** The way to one sidematch. It has pools of its own, so that no tunnel ends up in those of the app. */
export class Route {
  readonly takes: HostFilter;
  readonly dispatcher: Agent;
  readonly httpAgent: NodeAgent;
  readonly httpsAgent: NodeAgent;

  constructor(proxyPort: number, takes: HostFilter) {
    const dial: Dial = (target) => openTunnel(proxyPort, target);
    this.takes = takes;
    this.httpAgent = new TunnelAgent(dial, false);
    this.httpsAgent = new TunnelAgent(dial, true);
    this.dispatcher = new Agent({
      connect: (options, done) =>
        void dial(targetOf(options)).then(
          (socket) => done(null, socket),
          (error: Error) => done(error, null),
        ),
    });
  }

  /** Drops idle connections. A reply that is still being read goes on until sidematch stops. */
  close(): void {
    for (const agent of [this.httpAgent, this.httpsAgent]) {
      agent.maxFreeSockets = 0;
      for (const socket of Object.values(agent.freeSockets).flat()) socket?.destroy();
    }
    this.dispatcher.close().catch(() => {});
  }
}

/** Nothing, for traffic that is left alone. */
export type RouteFinder = (host: string, port: number) => Route | undefined;

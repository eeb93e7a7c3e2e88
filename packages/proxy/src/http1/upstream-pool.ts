import type { Socket } from 'node:net';
import type { Destination } from '@sidematch/engine/internal';
import type { Client } from '../client.js';
import { UpstreamError } from '../dialer.js';
import { isPaired } from '../route.js';
import type { UpstreamCall } from '../upstream-call.js';
import { type Pool, UpstreamConnection } from './upstream-connection.js';

const MAX_IDLE = 16;

export function isSameServer(one: Destination, other: Destination): boolean {
  return (
    one === other ||
    (one.port === other.port &&
      one.host === other.host &&
      one.secure === other.secure &&
      one.serverName === other.serverName)
  );
}

/** The HTTP/1 upstream connections of one client connection. No two clients ever share one. */
export class UpstreamPool implements Pool {
  readonly pairEnded: (lastWords: Buffer | undefined) => void;
  readonly #client: Client;
  readonly #idle: UpstreamConnection[] = [];
  #earlyDial: Promise<Socket> | undefined;
  #isClosed = false;

  /** `earlyDial` is a connection to the client's own destination that was begun before any request came. */
  constructor(client: Client, earlyDial?: Promise<Socket>, pairEnded: Pool['pairEnded'] = () => {}) {
    this.#client = client;
    this.#earlyDial = earlyDial;
    this.pairEnded = pairEnded;
  }

  send(call: UpstreamCall): void {
    const idle = this.#idle;
    for (let index = idle.length - 1; index >= 0; index--) {
      const connection = idle[index];
      if (!connection || !isSameServer(connection.destination, call.destination)) continue;
      if (index === idle.length - 1) idle.pop();
      else idle.splice(index, 1);
      connection.carry(call);
      return;
    }
    const early = isPaired(this.#client, call.destination) ? this.#earlyDial : undefined;
    if (!early) {
      this.retry(call);
      return;
    }
    this.#earlyDial = undefined;
    early.then(
      (socket) => (socket.readable ? this.carryOn(socket, call, true) : this.#replace(socket, call)),
      () => this.retry(call),
    );
  }

  retry(call: UpstreamCall): void {
    const { services, caller } = this.#client;
    services.dialer.dial(call.destination, caller, ['http/1.1']).then(
      (socket) => this.carryOn(socket, call),
      (error: unknown) => call.fail(UpstreamError.from(call.destination, error)),
    );
  }

  carryOn(socket: Socket, call: UpstreamCall, wasIdle = false): void {
    if (call.isCancelled || this.#isClosed) {
      socket.destroy();
      return;
    }
    const client = this.#client;
    const options = { isPaired: isPaired(client, call.destination), wasIdle };
    new UpstreamConnection(socket, call.destination, client.services, this, options).carry(call);
  }

  release(connection: UpstreamConnection): void {
    this.#idle.push(connection);
    if (this.#isClosed || this.#idle.length > MAX_IDLE) this.#idle[0]?.cancel();
  }

  forget(connection: UpstreamConnection): void {
    const index = this.#idle.indexOf(connection);
    if (index !== -1) this.#idle.splice(index, 1);
  }

  close(): void {
    this.#isClosed = true;
    for (const connection of [...this.#idle]) connection.cancel();
    abandon(this.#earlyDial);
  }

  #replace(stale: Socket, call: UpstreamCall): void {
    stale.destroy();
    this.retry(call);
  }
}

/** Closes a connection that turned out not to be needed, whenever it opens. */
export function abandon(dial: Promise<Socket> | undefined): void {
  dial?.then(
    (socket) => socket.destroy(),
    () => {},
  );
}

import { type ClientHttp2Session, connect, type SessionOptions } from 'node:http2';
import type { Socket } from 'node:net';
import type { Destination } from '@sidematch/engine/internal';
import type { Client } from '../client.js';
import { UpstreamError } from '../dialer.js';
import { isSameServer, UpstreamPool } from '../http1/upstream-pool.js';
import type { UpstreamCall } from '../upstream-call.js';
import { carryOnStream } from './upstream-stream.js';

const WINDOW_BYTES = 1024 * 1024;
/** In megabytes. Past it a session refuses new streams, and the default of 10 is one large mock reply. */
const SESSION_MEMORY = 128;

/** Leaves room above our own limit on heads, so that a head past it gets a 431 instead of a reset. */
export function sessionOptions(maxHeadBytes: number): SessionOptions {
  return {
    maxHeaderListPairs: 2000,
    maxSendHeaderBlockLength: 4 * maxHeadBytes,
    maxSessionMemory: SESSION_MEMORY,
    settings: { maxHeaderListSize: 4 * maxHeadBytes, initialWindowSize: WINDOW_BYTES / 4 },
  };
}

interface Link {
  readonly destination: Destination;
  /** Resolves to nothing when the server speaks only HTTP/1. */
  readonly session: Promise<ClientHttp2Session | undefined>;
}

/** The upstreams of one HTTP/2 client: HTTP/2 where the server speaks it, HTTP/1.1 where it does not. */
export class Http2Upstreams {
  readonly #client: Client;
  readonly #http1: UpstreamPool;
  readonly #links = new Set<Link>();

  constructor(client: Client) {
    this.#client = client;
    this.#http1 = new UpstreamPool(client);
  }

  send(call: UpstreamCall): void {
    const { destination } = call;
    const link = [...this.#links].find((known) => isSameServer(known.destination, destination));
    (link ?? this.#link(destination)).session
      .then((session) => {
        if (call.isCancelled) return;
        if (session) carryOnStream(session, call, this.#client.services);
        else this.#http1.send(call);
      })
      .catch((error: unknown) => call.fail(UpstreamError.from(destination, error)));
  }

  close(): void {
    this.#http1.close();
    for (const link of this.#links) {
      link.session.then(
        (session) => session?.destroy(),
        () => {},
      );
    }
  }

  #link(destination: Destination): Link {
    const { services, caller } = this.#client;
    const forget = (): void => void this.#links.delete(link);
    const link: Link = {
      destination,
      session: services.dialer
        .dial(destination, caller, ['h2', 'http/1.1'])
        .then((socket) => this.#greet(socket, destination)),
    };
    link.session.then((session) => session?.once('goaway', forget).once('close', forget), forget);
    this.#links.add(link);
    return link;
  }

  /** Without TLS there is no ALPN to ask, so the preface is the question and SETTINGS the answer. */
  #greet(socket: Socket, { secure }: Destination): Promise<ClientHttp2Session | undefined> | undefined {
    if (secure && !('alpnProtocol' in socket && socket.alpnProtocol === 'h2')) {
      socket.destroy();
      return undefined;
    }
    const { maxHeadBytes, connectTimeout } = this.#client.services.limits;
    const session = connect('http://upstream', {
      ...sessionOptions(maxHeadBytes),
      createConnection: () => socket,
    });
    const giveUp = (): void => session.destroy();
    const timer = connectTimeout > 0 ? setTimeout(giveUp, connectTimeout) : undefined;
    socket.once('end', giveUp);
    session.on('error', giveUp).once('close', () => socket.destroy());
    return new Promise<ClientHttp2Session | undefined>((resolve) => {
      session.once('remoteSettings', () => {
        session.setLocalWindowSize(WINDOW_BYTES);
        resolve(session);
      });
      session.once('error', () => resolve(undefined)).once('close', () => resolve(undefined));
    }).finally(() => clearTimeout(timer));
  }
}

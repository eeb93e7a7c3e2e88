import { connect, type Socket } from 'node:net';
import { LOOPBACK } from '../system/ports.js';
import { waitFor } from '../system/wait.js';
import { type Probe, serialise } from './ask.js';

const MOST_CONNECTIONS = 2000;

interface Pending {
  readonly probe: Probe;
  readonly sentAt: number;
  received: string;
}

/**
 * Sends at a fixed rate until `until` settles, and returns each request's wait in milliseconds.
 * No request waits for an earlier reply: with every connection busy, it opens another. So a stall shows in every
 * request that it delays, and a wait can count from the write, which keeps this side's timer jitter out of it.
 */
export async function openLoop(
  port: number,
  probes: readonly Probe[],
  perSecond: number,
  until: Promise<unknown>,
): Promise<number[]> {
  const requests = probes.map((probe) => ({ probe, bytes: Buffer.from(serialise(port, probe)) }));
  const waits: number[] = [];
  const idle: Socket[] = [];
  const busy = new Map<Socket, Pending>();
  let failure: Error | undefined;
  let sent = 0;

  function receive(socket: Socket, text: string): void {
    const now = performance.now();
    const pending = busy.get(socket);
    if (!pending) return void socket.destroy(new Error('a reply came that nobody asked for'));
    pending.received += text;
    const { received, probe, sentAt } = pending;
    const bodyStart = received.indexOf('\r\n\r\n') + 4;
    if (bodyStart < 4) return;
    const isOk = received.startsWith('HTTP/1.1 200');
    if (isOk && received.length < bodyStart + probe.reply.length) return;
    if (!isOk || received.slice(bodyStart) !== probe.reply)
      return void socket.destroy(
        new Error(`${probe.target} brought ${JSON.stringify(received.slice(0, 200))}`),
      );
    waits.push(now - sentAt);
    busy.delete(socket);
    idle.push(socket);
  }

  function open(): Socket {
    const socket = connect({ host: LOOPBACK, port, noDelay: true }).setEncoding('latin1');
    const fail = (error: Error) => {
      failure ??= error;
    };
    if (busy.size >= MOST_CONNECTIONS) fail(new Error(`${busy.size} requests are waiting at once`));
    socket.on('data', (text: string) => receive(socket, text));
    return socket.on('error', fail).on('end', () => fail(new Error('the server closed a connection')));
  }

  const startedAt = performance.now();
  const timer = setInterval(() => {
    const due = ((performance.now() - startedAt) * perSecond) / 1000;
    while (sent < due && !failure) {
      const request = requests[sent++ % requests.length];
      if (!request) return;
      const socket = idle.pop() ?? open();
      busy.set(socket, { probe: request.probe, sentAt: performance.now(), received: '' });
      socket.write(request.bytes);
    }
  }, 1);

  try {
    await until.finally(() => clearInterval(timer));
    await waitFor('the last replies', () => busy.size === 0 || failure !== undefined);
    if (failure) throw failure;
    return waits;
  } finally {
    for (const socket of [...idle, ...busy.keys()]) socket.destroy();
  }
}

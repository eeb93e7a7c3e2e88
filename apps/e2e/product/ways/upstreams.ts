import { createServer } from 'node:http';
import { createServer as createTcpServer } from 'node:net';
import { listening } from '../support/upstream.js';
import { wireOf } from '../support/wire.js';
import { UPSTREAM_HOST } from './ways.js';

export const upstreamOf = (server) => listening(server, UPSTREAM_HOST);

export const webUpstream = (handler) => upstreamOf(createServer({ maxHeaderSize: 2 ** 20 }, handler));

/** An upstream that follows a script for each connection, seen as a wire. */
export async function scriptedUpstream(script) {
  const wires = [];
  const server = createTcpServer({ allowHalfOpen: true, noDelay: true }, (socket) => {
    const wire = wireOf(socket);
    wires.push(wire);
    // A connection that was opened ahead of need may close before the script has its request.
    Promise.resolve(script(wire)).catch(() => socket.destroy());
  });
  return { ...(await upstreamOf(server)), received: () => wires.map((wire) => wire.text).join('') };
}

import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createTcpServer } from 'node:net';
import { onTestFinished } from 'vitest';

/** Has any kind of server listen on loopback until the test ends. */
export async function listening(server, host = '127.0.0.1') {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket.on('error', () => {})));
  await once(server.listen(0, host), 'listening');
  const { port } = server.address();
  const stop = () => {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(stop);
  return { server, sockets, port, url: `http://${host}:${port}`, stop };
}

export const httpUpstream = (handler) => listening(createServer({ maxHeaderSize: 2 ** 20 }, handler));

export const tcpUpstream = (onConnection) =>
  listening(createTcpServer({ allowHalfOpen: true, noDelay: true }, onConnection));

/** A port that nothing listens on: privileged, so no other test can be given it. */
export const DEAD_PORT = 2;

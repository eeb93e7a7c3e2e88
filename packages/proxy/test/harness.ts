import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { Engine, loadSource } from '@sidematch/engine';
import { expect, onTestFinished } from 'vitest';
import { ProxyServer } from '../src/index.js';

/** A proxy on loopback with these rules. A fault inside it fails the test. */
export async function startProxy({ rules = [], listen = {}, engine: engineOptions = {}, ...options } = {}) {
  const engine = new Engine(engineOptions);
  const source = await loadSource('rules', JSON.stringify({ rules }));
  expect(source.problems).toEqual([]);
  engine.api.replace(source);
  const faults = [];
  const proxy = new ProxyServer({ engine, onError: (error) => faults.push(error), ...options });
  const { address } = await proxy.listen({ host: '127.0.0.1', port: 0, ...listen });
  onTestFinished(async () => {
    await proxy.close();
    expect(faults).toEqual([]);
  });
  return { engine, proxy, port: address.port };
}

export async function startUpstream(onConnection) {
  const sockets = new Set();
  const server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => {
    sockets.add(socket.on('error', () => {}));
    onConnection(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  const { port } = server.address();
  return { port, sockets, url: new URL(`http://127.0.0.1:${port}`) };
}

export function open(port, options = {}) {
  const socket = connect({ port, host: '127.0.0.1', allowHalfOpen: true, noDelay: true, ...options });
  onTestFinished(() => void socket.destroy());
  return socket.on('error', () => {});
}

/** All that a socket sends until it ends, one character a byte. */
export function readAll(socket) {
  const pieces = [];
  socket.on('data', (piece) => pieces.push(piece));
  return new Promise((resolve) => socket.once('end', resolve).once('close', resolve)).then(() =>
    Buffer.concat(pieces).toString('latin1'),
  );
}

export function ask(port, text, options) {
  const socket = open(port, options);
  socket.write(text, 'latin1');
  return readAll(socket);
}

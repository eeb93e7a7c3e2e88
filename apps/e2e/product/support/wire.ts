import { once } from 'node:events';
import { connect } from 'node:net';
import { onTestFinished } from 'vitest';

/** A socket seen as text, one character a byte, for tests that care about every one of them. */
export function wireOf(socket) {
  const wire = {
    socket,
    text: '',
    error: undefined,
    send: (text) => void socket.write(text, 'latin1'),
    /** Resolves, with all that came, when the peer has closed or reset. */
    ended: new Promise((resolve) => socket.once('end', resolve).once('close', resolve)).then(() => wire.text),
    async until(wanted) {
      const isThere = () =>
        typeof wanted === 'string' ? wire.text.includes(wanted) : wanted.test(wire.text);
      while (!isThere()) {
        if (!socket.readable)
          throw new Error(`closed before ${wanted}; got ${JSON.stringify(wire.text.slice(0, 500))}`);
        await Promise.race([new Promise((resolve) => socket.once('data', resolve)), wire.ended]);
      }
      return wire.text;
    },
  };
  socket.on('data', (bytes) => {
    wire.text += bytes.toString('latin1');
  });
  socket.on('error', (error) => {
    wire.error = error.code;
  });
  return wire;
}

export async function dial(port, host = '127.0.0.1', options = {}) {
  const socket = connect({ port, host, allowHalfOpen: true, noDelay: true, ...options });
  onTestFinished(() => void socket.destroy());
  await once(socket, 'connect');
  return wireOf(socket);
}

/** Sends `text` and gives all that comes back until the connection ends. */
export async function exchange(port, text, host) {
  const wire = await dial(port, host);
  wire.send(text);
  return wire.ended;
}

export const statusesIn = (text) =>
  [...text.matchAll(/HTTP\/1\.[01] (\d{3})/g)].map(([, status]) => Number(status));

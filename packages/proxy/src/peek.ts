import type { Socket } from 'node:net';

export interface Peek {
  /** Stops looking, and leaves the socket paused with every byte still unread. */
  stop(): void;
}

/**
 * Shows `look` all that a socket has sent each time more arrives. `ended` is called instead
 * when the peer closes; by then the bytes cannot be put back, so it is given them.
 */
export function peek(socket: Socket, look: (bytes: Buffer) => void, ended: (bytes: Buffer) => void): Peek {
  let seen: Buffer = Buffer.alloc(0);
  let isStopped = false;
  const onData = (chunk: Buffer): void => {
    seen = seen.length === 0 ? chunk : Buffer.concat([seen, chunk]);
    look(seen);
  };
  const detach = (): void => {
    isStopped = true;
    socket.off('data', onData).off('end', onEnd).off('close', onEnd).pause();
  };
  const onEnd = (): void => {
    if (isStopped) return;
    detach();
    ended(seen);
  };
  socket.on('data', onData).on('end', onEnd).on('close', onEnd).resume();
  if (!socket.readable) process.nextTick(onEnd);
  return {
    stop() {
      if (isStopped) return;
      detach();
      if (seen.length > 0) socket.unshift(seen);
    },
  };
}

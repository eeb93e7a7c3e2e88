import { createServer, type ServerResponse } from 'node:http';
import { listen } from '../system/ports.js';

/** Text of any length that no other request gets, so that crossed or reordered bytes show. */
export function textFor(id: string, length: number): string {
  const line = `${id};`;
  return line.repeat(Math.ceil(length / line.length)).slice(0, length);
}

export interface Upstream {
  readonly port: number;
  /** By id, the requests to /hold and /hold-body that are still open. Calling one finishes its reply. */
  readonly held: ReadonlyMap<string, () => void>;
  close(): void;
}

/** The real service: `/BEHAVIOUR/ID/LENGTH` replies with `textFor(ID, LENGTH)`, or fails to in some way. */
export async function startSoakUpstream(): Promise<Upstream> {
  const held = new Map<string, () => void>();
  function hold(id: string, response: ServerResponse, rest: string): void {
    held.set(id, () => response.end(rest));
    response.on('close', () => held.delete(id));
  }

  const server = createServer({ keepAliveTimeout: 0 }, (request, response) => {
    const [, behaviour, id = '', length] = (request.url ?? '').split('/');
    const text = textFor(id, Number(length) || 0);
    const [start, rest] = [text.slice(0, text.length >> 1), text.slice(text.length >> 1)];
    const reset = () => request.socket.resetAndDestroy();
    request.on('error', () => {});
    switch (behaviour) {
      case 'plain':
        return response.end(text);
      case 'chunked':
        response.write(start);
        return setTimeout(() => response.end(rest), 5);
      case 'echo':
        return request.pipe(response);
      case 'reset':
        return reset();
      case 'reset-in-body':
        return response.write(start, () => setTimeout(reset, 5));
      case 'hold':
        return hold(id, response, text);
      case 'hold-body':
        response.write(start);
        return hold(id, response, rest);
      default:
        return response.writeHead(404).end('the upstream has no such path');
    }
  });
  return { port: await listen(server), held, close: () => server.close().closeAllConnections() };
}

import { type IncomingHttpHeaders, performServerHandshake, type ServerHttp2Stream } from 'node:http2';
import type { Socket } from 'node:net';
import { headerValue, problemReply, type RequestHead } from '@sidematch/engine/internal';
import { type Client, onDrain } from '../client.js';
import { closeGently } from '../farewell.js';
import { fromHttp2, sendAsHttp2 } from './fields.js';
import { Http2Exchange } from './server-exchange.js';
import { Http2Upstreams, sessionOptions } from './upstreams.js';

const MAX_CONCURRENT_STREAMS = 1000;

/** Serves a connection that opened with the HTTP/2 preface. */
export function serveHttp2(socket: Socket, client: Client): void {
  if (socket.destroyed) return;
  const { services } = client;
  const { maxHeadBytes, idleTimeout } = services.limits;
  const upstreams = new Http2Upstreams(client);
  const options = sessionOptions(maxHeadBytes);
  const session = performServerHandshake(socket, {
    ...options,
    settings: { ...options.settings, maxConcurrentStreams: MAX_CONCURRENT_STREAMS },
  });
  const windDown = (): void => session.close();
  onDrain(services, socket, windDown);
  session.setTimeout(idleTimeout, windDown);
  session.on('error', () => session.destroy());
  // HTTP/2 has no half-close, and node:http2 would keep such a connection for ever.
  socket.once('end', () => session.destroy());
  session.once('close', () => closeGently(socket));
  socket.once('close', () => upstreams.close());

  session.on('stream', (stream, headers, _flags, rawHeaders: string[] = []) => {
    stream.on('error', () => {});
    try {
      const head = headOf(headers, rawHeaders);
      if (rawHeaders.reduce((size, text) => size + text.length + 2, 0) > maxHeadBytes) {
        refuse(stream, client, 431, `the head is larger than ${maxHeadBytes} bytes`);
      } else if (head) services.engine.handle(new Http2Exchange(stream, head, client, upstreams));
      else refuse(stream, client, 400, 'the request has no path; CONNECT is served on HTTP/1 only');
    } catch (error) {
      stream.destroy(error as Error);
      services.reportError(error);
    }
  });
}

function headOf(headers: IncomingHttpHeaders, rawHeaders: string[]): RequestHead | undefined {
  const { ':method': method, ':path': target, ':authority': authority } = headers;
  if (method === undefined || target === undefined || !/^(?:\*|\/[!-~\x80-\xff]*)$/.test(target))
    return undefined;
  const fields = fromHttp2(rawHeaders);
  if (authority !== undefined && headerValue(fields, 'host') === undefined) fields.unshift('host', authority);
  return { method, target, version: '2', rawHeaders: fields };
}

function refuse(stream: ServerHttp2Stream, client: Client, status: number, detail: string): void {
  const { rawHeaders, body } = problemReply(status, detail);
  client.services.engine.countRefusal(client.direction, status);
  sendAsHttp2(rawHeaders, { ':status': status }, (headers) => stream.respond(headers));
  stream.end(body);
}

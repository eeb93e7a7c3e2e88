import { type ClientHttp2Session, constants } from 'node:http2';
import { describeDestination, headerValue, NO_HEADERS } from '@sidematch/engine/internal';
import type { Services } from '../client.js';
import { UpstreamError } from '../dialer.js';
import { acceptsTrailers } from '../hop-by-hop.js';
import type { UpstreamCall } from '../upstream-call.js';
import { fromHttp2, sendAsHttp2 } from './fields.js';
import { readStream, StreamWriter } from './stream-body.js';

/** Carries a call on a new stream of an upstream session. */
export function carryOnStream(session: ClientHttp2Session, call: UpstreamCall, services: Services): void {
  const { head, body, sink, destination } = call;
  const pseudoHeaders = {
    ':method': head.method,
    ':path': head.target,
    ':scheme': destination.secure ? 'https' : 'http',
    ':authority': headerValue(head.rawHeaders, 'host') ?? describeDestination(destination),
    ...(acceptsTrailers(head.rawHeaders) ? { te: 'trailers' } : {}),
  };
  const cancelled = new AbortController();
  const stream = sendAsHttp2(head.rawHeaders, pseudoHeaders, (headers) =>
    session.request(headers, { endStream: !body, waitForTrailers: !!body, signal: cancelled.signal }),
  );
  let reply: 'due' | 'started' | 'over' = 'due';
  let failure: unknown = new UpstreamError(destination, 'closed the stream without a reply');

  const { upstreamTimeout } = services.limits;
  const deadline = services.deadlines.create(() =>
    stream.destroy(new UpstreamError(destination, `sent no reply within ${upstreamTimeout} ms`, 504)),
  );
  const awaitReply = (): void => deadline.set(reply === 'due' ? upstreamTimeout : 0);

  // Unlike `close`, the signal resets the stream without first ending the request as if it were whole.
  call.carrier = { cancel: () => cancelled.abort(), halfClose() {} };
  stream.on('headers', (headers, _flags, rawHeaders: string[] = []) => {
    sink.interim({ status: Number(headers[':status']), rawHeaders: fromHttp2(rawHeaders), hasBody: false });
  });
  stream.on('response', (headers, flags, rawHeaders: string[] = []) => {
    const hasBody = (flags & constants.NGHTTP2_FLAG_END_STREAM) === 0;
    reply = 'started';
    deadline.clear();
    sink.start({ status: Number(headers[':status']), rawHeaders: fromHttp2(rawHeaders), hasBody }, stream);
  });
  readStream(stream, {
    data: (bytes) => sink.data(bytes),
    end(trailers = NO_HEADERS) {
      if (reply !== 'started') return;
      reply = 'over';
      sink.end(trailers);
    },
  });
  stream.on('error', (error) => {
    failure = error;
  });
  stream.once('close', () => {
    deadline.dispose();
    call.carrier = undefined;
    if (reply === 'due') call.fail(UpstreamError.from(destination, failure));
    else if (reply === 'started') sink.abort('reset');
  });

  if (body) {
    stream.once('finish', awaitReply);
    body.pipe(new StreamWriter(stream, body.flow));
  } else awaitReply();
}

import { decompress } from './decompress.js';
import { type NodeStream, peekNodeStream, readWebStream } from './read-streams.js';
import type { RequestLike, ServerRequest } from './request-like.js';
import type { RequestView } from './request-view.js';
import { viewOf } from './view-of.js';

export interface ReadOptions {
  /** The most bytes to hold, before and after decompression; 8 MiB by default. */
  readonly limit?: number | undefined;
}

const readings = /* @__PURE__ */ new WeakMap<object, Promise<void>>();

async function readBytes(message: ServerRequest, view: RequestView, limit: number) {
  if (Number(view.header('content-length')[0]) > limit) return undefined;
  if (message.pipe) return peekNodeStream(message as unknown as NodeStream, limit);
  const stream = 'clone' in message ? (message as unknown as Request).clone().body : null;
  return stream ? readWebStream(stream, limit) : undefined;
}

/**
 * Buffers a streamed body once so that it can be tested, and leaves it readable for whoever comes next.
 * A body that is over the limit, broken or already consumed fails every body condition; nothing is thrown.
 * @returns the request that it was given.
 * @example where(body(), contains('urgent')).test(await readRequest(request))
 */
export async function readRequest<Given extends RequestLike>(
  request: Given,
  { limit = 8 * 1024 * 1024 }: ReadOptions = {},
): Promise<Given> {
  if (!(limit >= 0)) throw new RangeError(`The limit must be a number of bytes, got ${limit}`);
  const view = viewOf(request);
  const message = (request as ServerRequest).raw ?? (request as ServerRequest);
  // A plain object is not a stream, but its bytes may still be compressed.
  const given = message.pipe || !ArrayBuffer.isView(message.body) ? undefined : view.bodyBytes;
  if (view === request || (view.bodyBytes && !given)) return request;

  let reading = readings.get(view);
  if (!reading) {
    reading = Promise.resolve(given ?? readBytes(message, view, limit))
      .then((bytes) => decompress(bytes, view.header('content-encoding'), limit))
      .catch(() => undefined)
      .then((bytes) => view.setBody(bytes));
    readings.set(view, reading);
  }
  await reading;
  return request;
}

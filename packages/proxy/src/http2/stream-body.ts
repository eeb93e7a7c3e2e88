import type { Http2Stream } from 'node:http2';
import { type BodySink, type Flow, NO_HEADERS, type RawHeaders } from '@sidematch/engine/internal';
import { fromHttp2, sendAsHttp2 } from './fields.js';

/** Writes a body to a stream that was opened with `waitForTrailers`. */
export class StreamWriter implements BodySink {
  readonly #stream: Http2Stream;
  readonly #source: Flow;

  constructor(stream: Http2Stream, source: Flow) {
    this.#stream = stream;
    this.#source = source;
    stream.on('drain', () => source.resume()).on('close', () => source.resume());
  }

  data(bytes: Buffer): void {
    if (this.#stream.writable && !this.#stream.write(bytes)) this.#source.pause();
  }

  framing(): void {}

  end(trailers: RawHeaders): void {
    const stream = this.#stream;
    this.#source.resume();
    if (!stream.writable) return;
    stream.once('wantTrailers', () => {
      try {
        sendAsHttp2(trailers, {}, (headers) => stream.sendTrailers(headers));
      } catch (error) {
        stream.destroy(error as Error);
      }
    });
    stream.end();
  }
}

/** Feeds a stream's body to `sink`. A stream that is reset also emits `end`, but its body is not complete. */
export function readStream(stream: Http2Stream, sink: Pick<BodySink, 'data' | 'end'>): void {
  let trailers = NO_HEADERS;
  stream.on('trailers', (_headers: unknown, _flags: number, rawHeaders: string[] = []) => {
    trailers = fromHttp2(rawHeaders);
  });
  stream.on('data', (bytes: Buffer) => sink.data(bytes));
  stream.on('end', () => {
    if (!stream.rstCode) sink.end(trailers);
  });
}

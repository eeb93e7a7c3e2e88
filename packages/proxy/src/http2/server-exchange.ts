import type { ServerHttp2Stream } from 'node:http2';
import {
  type Caller,
  type Destination,
  type Exchange,
  type ExchangeListener,
  type Flow,
  headerValue,
  NO_FLOW,
  type RawHeaders,
  type Reply,
  type ReplyHead,
  type ReplySink,
  RequestBody,
  type RequestHead,
  statusForbidsBody,
  type UpstreamFailure,
} from '@sidematch/engine/internal';
import type { RequestView } from '@sidematch/extractors';
import type { Client } from '../client.js';
import { onwardHead, routeOf } from '../route.js';
import { type CallOwner, UpstreamCall } from '../upstream-call.js';
import { sendAsHttp2 } from './fields.js';
import { readStream, StreamWriter } from './stream-body.js';
import type { Http2Upstreams } from './upstreams.js';

/** One request on an HTTP/2 stream. */
export class Http2Exchange implements Exchange, CallOwner {
  readonly request: RequestView;
  readonly head: RequestHead;
  readonly body: RequestBody | undefined;
  readonly caller: Caller;
  readonly isDirect: boolean;
  readonly destination: Destination | undefined;
  awaitsContinue: boolean;
  listener: ExchangeListener | undefined;
  readonly #stream: ServerHttp2Stream;
  readonly #client: Client;
  readonly #upstreams: Http2Upstreams;
  #writer: StreamWriter | undefined;
  #call: UpstreamCall | undefined;
  #isOver = false;

  constructor(stream: ServerHttp2Stream, head: RequestHead, client: Client, upstreams: Http2Upstreams) {
    const route = routeOf(client, head);
    this.#stream = stream;
    this.#client = client;
    this.#upstreams = upstreams;
    this.request = route.request;
    this.head = head;
    this.caller = client.caller;
    this.isDirect = route.isDirect;
    this.destination = route.destination;
    this.body = stream.endAfterHeaders ? undefined : new RequestBody(stream);
    this.awaitsContinue =
      this.body !== undefined && headerValue(head.rawHeaders, 'expect') === '100-continue';
    if (this.body) readStream(stream, this.body);
    stream.once('close', () => {
      this.#call?.cancel();
      if (!this.#isOver) this.listener?.clientLeft();
      this.#isOver = true;
    });
  }

  get #canRespond(): boolean {
    return !this.#stream.headersSent && !this.#stream.closed && !this.#stream.destroyed;
  }

  sendContinue(): void {
    this.interim({ status: 100, rawHeaders: [], hasBody: false });
  }

  send(reply: Reply): void {
    this.start(reply, NO_FLOW);
    if (reply.body.length > 0) this.data(reply.body);
    this.end(reply.trailers);
  }

  forward(destination: Destination, head: RequestHead, sink: ReplySink): void {
    if (!this.#canRespond) return;
    this.#call = new UpstreamCall(
      destination,
      onwardHead(this.#client, head, destination),
      this.body,
      sink,
      this,
    );
    this.#upstreams.send(this.#call);
  }

  interim({ status, rawHeaders }: ReplyHead): void {
    if (status === 100 && !this.awaitsContinue) return;
    if (status === 100) this.awaitsContinue = false;
    this.#respond(status, rawHeaders, (headers) => this.#stream.additionalHeaders(headers));
  }

  start({ status, rawHeaders, hasBody }: ReplyHead, flow: Flow): void {
    const stream = this.#stream;
    const endStream = !hasBody || this.head.method === 'HEAD' || statusForbidsBody(status);
    this.#respond(status, rawHeaders, (headers) => {
      stream.respond(headers, { endStream, waitForTrailers: !endStream });
      if (!endStream) this.#writer = new StreamWriter(stream, flow);
    });
  }

  data(bytes: Buffer): void {
    this.#writer?.data(bytes);
  }

  framing(): void {}

  end(trailers: RawHeaders): void {
    this.#isOver = true;
    this.#writer?.end(trailers);
    if (this.body && !this.body.isTaken) this.body.discard();
  }

  /** Other calls share the connection, so both ways of aborting reset only this stream. */
  abort(): void {
    const stream = this.#stream;
    const resetStream = (): void => void stream.destroy(new Error('aborted'));
    this.#isOver = true;
    // What was already written goes out first, as it does on HTTP/1.
    if (this.#writer && stream.writable) stream.write(Buffer.alloc(0), () => setImmediate(resetStream));
    else resetStream();
  }

  callFailed(failure: UpstreamFailure): void {
    this.listener?.upstreamFailed(failure);
  }

  #respond(status: number, rawHeaders: RawHeaders, send: Parameters<typeof sendAsHttp2>[2]): void {
    if (!this.#canRespond) return;
    try {
      sendAsHttp2(rawHeaders, { ':status': status }, send);
    } catch (error) {
      // A status or header that HTTP/1 tolerates and HTTP/2 cannot carry.
      this.#stream.destroy(error as Error);
    }
  }
}

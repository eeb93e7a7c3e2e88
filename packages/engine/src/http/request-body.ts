import { NO_HEADERS, type RawHeaders } from './headers.js';
import type { BodySink, Flow } from './messages.js';

const HIGH_WATER_BYTES = 64 * 1024;
/** What a queued piece costs beside its bytes; without it, one-byte chunks would dodge every limit. */
const PIECE_OVERHEAD_BYTES = 128;
const OVERHEAD_ALLOWANCE_BYTES = 4 * 1024 * 1024;

const DISCARD: BodySink = { data() {}, framing() {}, end() {} };

interface Hold {
  readonly limit: number;
  readonly settle: (body: Buffer | undefined) => void;
}

/** A request body that waits, with its sender held back, until it is known where it goes. */
export class RequestBody implements BodySink {
  readonly flow: Flow;
  ended = false;
  #trailers = NO_HEADERS;
  #queue: { readonly bytes: Buffer; readonly isData: boolean }[] = [];
  #dataBytes = 0;
  #cost = 0;
  #hold: Hold | undefined;
  #sink: BodySink | undefined;
  #watcher: ((bytes: Buffer) => void) | undefined;

  constructor(flow: Flow) {
    this.flow = flow;
  }

  get isTaken(): boolean {
    return this.#sink !== undefined;
  }

  data(bytes: Buffer): void {
    this.#watcher?.(bytes);
    if (this.#sink) this.#sink.data(bytes);
    else this.#enqueue(bytes, true);
  }

  framing(bytes: Buffer): void {
    if (this.#sink) this.#sink.framing(bytes);
    else this.#enqueue(bytes, false);
  }

  end(trailers: RawHeaders): void {
    this.ended = true;
    this.#trailers = trailers;
    this.#sink?.end(trailers);
    this.#checkHold();
  }

  /** Shows `watcher` all data, past and future, without taking it. */
  watch(watcher: (bytes: Buffer) => void): void {
    for (const piece of this.#queue) if (piece.isData) watcher(piece.bytes);
    this.#watcher = watcher;
  }

  /** Calls back with the whole body, or with nothing once it passes `limit`. Either way it can still be piped. */
  hold(limit: number, settle: (body: Buffer | undefined) => void): void {
    this.#hold = { limit, settle };
    this.flow.resume();
    this.#checkHold();
  }

  pipe(sink: BodySink): void {
    const queue = this.#queue;
    this.#queue = [];
    this.#hold = undefined;
    this.#sink = sink;
    this.flow.resume();
    for (const { bytes, isData } of queue) {
      if (isData) sink.data(bytes);
      else sink.framing(bytes);
    }
    if (this.ended) sink.end(this.#trailers);
  }

  discard(): void {
    this.pipe(DISCARD);
  }

  #enqueue(bytes: Buffer, isData: boolean): void {
    this.#queue.push({ bytes, isData });
    this.#cost += bytes.length + PIECE_OVERHEAD_BYTES;
    if (isData) this.#dataBytes += bytes.length;
    if (this.#hold) this.#checkHold();
    else if (this.#cost > HIGH_WATER_BYTES) this.flow.pause();
  }

  #checkHold(): void {
    const hold = this.#hold;
    if (!hold) return;
    const isOver = this.#dataBytes > hold.limit || this.#cost > 2 * hold.limit + OVERHEAD_ALLOWANCE_BYTES;
    if (!isOver && !this.ended) return;
    this.#hold = undefined;
    hold.settle(isOver ? undefined : this.#queuedData());
  }

  #queuedData(): Buffer {
    const pieces = this.#queue.filter((piece) => piece.isData).map((piece) => piece.bytes);
    return pieces.length === 1 && pieces[0] ? pieces[0] : Buffer.concat(pieces);
  }
}

import type { Socket } from 'node:net';
import type { BodySink, Flow, RawHeaders } from '@sidematch/engine/internal';
import { serialiseFields } from './fields.js';

const CRLF = Buffer.from('\r\n');
/** Below this, copying pieces together is cheaper than a vectored write. */
const JOIN_BELOW_BYTES = 16 * 1024;

/** `verbatim` repeats the sender's framing; `plain` needs none; `none` drops the body. */
export type Framing = 'verbatim' | 'plain' | 'chunked' | 'none';

/** Writes HTTP/1 messages to a socket: one system call for all that a turn of the event loop produced. */
export class MessageWriter implements BodySink {
  readonly #socket: Socket;
  #framing: Framing = 'none';
  #source: Flow | undefined;
  #pieces: Buffer[] = [];
  #size = 0;
  #isFlushDue = false;

  constructor(socket: Socket) {
    this.#socket = socket;
    socket.on('drain', () => this.#source?.resume());
  }

  start(head: Buffer, framing: Framing, source: Flow | undefined): void {
    this.#framing = framing;
    this.#source = source;
    this.#add(head);
  }

  data(bytes: Buffer): void {
    if (this.#framing === 'none' || bytes.length === 0) return;
    if (this.#framing === 'chunked') this.#add(Buffer.from(`${bytes.length.toString(16)}\r\n`));
    this.#add(bytes);
    if (this.#framing === 'chunked') this.#add(CRLF);
  }

  framing(bytes: Buffer): void {
    if (this.#framing === 'verbatim') this.#add(bytes);
  }

  end(trailers: RawHeaders): void {
    if (this.#framing === 'chunked')
      this.#add(Buffer.from(`0\r\n${serialiseFields(trailers)}\r\n`, 'latin1'));
    this.release();
    this.flush();
  }

  /** Lets go of the source, which must not stay paused on behalf of a message that is over. */
  release(): void {
    this.#source?.resume();
    this.#source = undefined;
    this.#framing = 'none';
  }

  flush(): void {
    const pieces = this.#pieces;
    const first = pieces[0];
    if (!first) return;
    const socket = this.#socket;
    const size = this.#size;
    this.#pieces = [];
    this.#size = 0;
    if (!socket.writable) return;
    if (pieces.length === 1) socket.write(first);
    else if (size < JOIN_BELOW_BYTES) socket.write(Buffer.concat(pieces, size));
    else {
      socket.cork();
      for (const piece of pieces) socket.write(piece);
      socket.uncork();
    }
    if (socket.writableNeedDrain) this.#source?.pause();
  }

  #add(bytes: Buffer): void {
    this.#pieces.push(bytes);
    this.#size += bytes.length;
    if (this.#isFlushDue) return;
    this.#isFlushDue = true;
    process.nextTick(this.#flushLater);
  }

  readonly #flushLater = (): void => {
    this.#isFlushDue = false;
    this.flush();
  };
}

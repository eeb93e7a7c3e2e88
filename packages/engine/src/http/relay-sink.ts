import type { RawHeaders } from './headers.js';
import type { Flow, ReplyHead, ReplySink } from './messages.js';

/** Passes a reply on; subclasses change a part of it, and the framing is then written anew. */
export class RelaySink implements ReplySink {
  protected readonly next: ReplySink;

  constructor(next: ReplySink) {
    this.next = next;
  }

  interim(head: ReplyHead): void {
    this.next.interim(head);
  }

  start(head: ReplyHead, flow: Flow): void {
    this.next.start(head, flow);
  }

  data(bytes: Buffer): void {
    this.next.data(bytes);
  }

  framing(): void {}

  end(trailers: RawHeaders): void {
    this.next.end(trailers);
  }

  abort(how: 'reset' | 'close'): void {
    this.next.abort(how);
  }
}

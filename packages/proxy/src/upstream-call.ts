import type { Socket } from 'node:net';
import type {
  Destination,
  ReplySink,
  RequestBody,
  RequestHead,
  UpstreamFailure,
} from '@sidematch/engine/internal';

/** The exchange on whose behalf a call is made. */
export interface CallOwner {
  /** No reply head came. `isMirrored` asks for the upstream's silent close to be repeated to the client. */
  callFailed(failure: UpstreamFailure, isMirrored: boolean): void;
  /** The upstream connection stopped being HTTP; `rest` is what it has sent since. */
  takeOver?(upstream: Socket, rest: Buffer): void;
}

/** A connection, or a stream of one, while it carries a call. */
export interface Carrier {
  cancel(): void;
  halfClose(): void;
}

/** One request on its way upstream. */
export class UpstreamCall {
  readonly destination: Destination;
  readonly head: RequestHead;
  readonly body: RequestBody | undefined;
  readonly sink: ReplySink;
  readonly owner: CallOwner;
  carrier: Carrier | undefined = undefined;
  isCancelled = false;
  isHalfClosed = false;

  constructor(
    destination: Destination,
    head: RequestHead,
    body: RequestBody | undefined,
    sink: ReplySink,
    owner: CallOwner,
  ) {
    this.destination = destination;
    this.head = head;
    this.body = body;
    this.sink = sink;
    this.owner = owner;
  }

  cancel(): void {
    this.isCancelled = true;
    this.carrier?.cancel();
  }

  halfClose(): void {
    this.isHalfClosed = true;
    this.carrier?.halfClose();
  }

  fail(failure: UpstreamFailure, isMirrored = false): void {
    if (!this.isCancelled) this.owner.callFailed(failure, isMirrored);
  }
}

import { NO_BYTES } from '../http/messages.js';

/** Keeps the first `limit` bytes of a body that streams past. */
export class BodySample {
  size = 0;
  readonly #limit: number;
  #buffer = NO_BYTES;
  #kept = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  get bytes(): Buffer {
    return this.#kept === this.#buffer.length ? this.#buffer : this.#buffer.subarray(0, this.#kept);
  }

  add(bytes: Buffer): void {
    this.size += bytes.length;
    const count = Math.min(bytes.length, this.#limit - this.#kept);
    if (count <= 0) return;
    const needed = this.#kept + count;
    // Most bodies come in one piece, which needs no copy.
    if (this.#kept === 0) this.#buffer = count === bytes.length ? bytes : bytes.subarray(0, count);
    else {
      if (needed > this.#buffer.length) {
        const grown = Buffer.allocUnsafe(Math.min(this.#limit, 2 * needed));
        this.#buffer.copy(grown, 0, 0, this.#kept);
        this.#buffer = grown;
      }
      bytes.copy(this.#buffer, this.#kept, 0, count);
    }
    this.#kept = needed;
  }
}

/** At most `limit` bytes, copied if they would otherwise keep a much larger buffer alive. */
export function retained(bytes: Buffer, limit = bytes.length): Buffer {
  if (bytes.length === 0) return NO_BYTES;
  const isSnug = bytes.length <= limit && bytes.buffer.byteLength <= bytes.length + Buffer.poolSize;
  return isSnug ? bytes : Buffer.from(bytes.subarray(0, limit));
}

import type { EngineLimits } from '../limits.js';
import { retained } from './body-sample.js';
import type { ExchangeRecord } from './record.js';

/** The most recent exchanges, within a count and a size. */
export class Journal {
  readonly #limits: EngineLimits;
  readonly #listeners = new Set<(record: ExchangeRecord) => void>();
  #ring: (ExchangeRecord | undefined)[] = [];
  #sizes: number[] = [];
  #oldest = 0;
  #count = 0;
  #bytes = 0;

  constructor(limits: EngineLimits) {
    this.#limits = limits;
  }

  add(record: ExchangeRecord): void {
    const { journalEntries, journalBodyBytes, journalBytes } = this.#limits;
    record.requestBody = retained(record.requestBody, journalBodyBytes);
    // A mock's body is no slice of a socket's buffer, and finding that out is slow.
    if (record.outcome !== 'mock' || record.replySize > journalBodyBytes)
      record.replyBody = retained(record.replyBody, journalBodyBytes);
    const size = sizeOf(record);
    while (this.#count > 0 && (this.#count === journalEntries || this.#bytes + size > journalBytes))
      this.#dropOldest();
    if (journalEntries > 0 && size <= journalBytes) {
      const slot = (this.#oldest + this.#count++) % journalEntries;
      this.#ring[slot] = record;
      this.#sizes[slot] = size;
      this.#bytes += size;
    }
    if (this.#listeners.size > 0) for (const listener of this.#listeners) listener(record);
  }

  /** Oldest first. */
  records(): ExchangeRecord[] {
    const ring = this.#ring;
    return [...ring.slice(this.#oldest), ...ring.slice(0, this.#oldest)].filter(
      (record) => record !== undefined,
    );
  }

  clear(): void {
    this.#ring = [];
    this.#sizes = [];
    this.#oldest = this.#count = this.#bytes = 0;
  }

  /** Hears of each exchange as it ends. Returns how to stop. */
  subscribe(listener: (record: ExchangeRecord) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  #dropOldest(): void {
    this.#bytes -= this.#sizes[this.#oldest] ?? 0;
    this.#ring[this.#oldest] = undefined;
    this.#oldest = (this.#oldest + 1) % this.#limits.journalEntries;
    this.#count--;
  }
}

/** Roughly what a record keeps in memory. */
export function sizeOf({ request, replyHeaders, requestBody, replyBody }: ExchangeRecord): number {
  let size = request.uri.length + requestBody.length + replyBody.length;
  for (const text of request.rawHeaders) size += text.length;
  for (const text of replyHeaders) size += text.length;
  return size;
}

import type { RuleDocument } from '@sidematch/rules';
import { retained } from '../traffic/body-sample.js';
import { sizeOf } from '../traffic/journal.js';
import type { Mask } from '../traffic/mask.js';
import type { ExchangeRecord } from '../traffic/record.js';
import { type Captured, type ExportOptions, toRuleDocument } from './to-rules.js';

/** What an exchange costs beside its bytes, so that a flood of tiny ones also meets the limit. */
const ENTRY_OVERHEAD_BYTES = 1024;

interface CaptureListener {
  added(): void;
  /** The last chance to read what is about to be dropped. */
  clearing(): void;
}

/** Real exchanges, kept whole until they are exported as rules. */
export class Captures {
  /** Bytes that may still be recorded. */
  room: number;
  readonly #limit: number;
  readonly #mask: Mask;
  readonly #warn: ((message: string) => void) | undefined;
  readonly #listeners = new Set<CaptureListener>();
  #exchanges: Captured[] = [];

  constructor(limit: number, mask: Mask, warn: ((message: string) => void) | undefined) {
    this.room = this.#limit = limit;
    this.#mask = mask;
    this.#warn = warn;
  }

  get count(): number {
    return this.#exchanges.length;
  }

  /** Whether recording has stopped at the limit. */
  get isFull(): boolean {
    return this.room === 0;
  }

  add(record: ExchangeRecord): void {
    const { id, request, isDirect, status, replyHeaders, replyTrailers, requestSize, replySize } = record;
    if (
      this.isFull ||
      record.outcome !== 'passthrough' ||
      !record.isReplyComplete ||
      status < 200 ||
      status > 599
    )
      return;
    const size = sizeOf(record) + ENTRY_OVERHEAD_BYTES;
    if (size > this.room) {
      this.room = 0;
      this.#warn?.(`captures have reached ${this.#limit} bytes, so recording stops; see --max-capture-bytes`);
      return;
    }
    // Begun before the mode was set, so only the start of its bodies was kept.
    if (record.requestBody.length < requestSize || record.replyBody.length < replySize) return;
    this.room -= size;
    const [requestBody, replyBody] = [retained(record.requestBody), retained(record.replyBody)];
    this.#exchanges.push({
      id,
      request,
      isDirect,
      requestBody,
      status,
      replyHeaders,
      replyTrailers,
      replyBody,
    });
    for (const listener of this.#listeners) listener.added();
  }

  /** Rules that replay what was recorded. */
  toRules(options: ExportOptions = {}): RuleDocument {
    const inOrderAsked = this.#exchanges.toSorted((one, other) => one.id - other.id);
    return toRuleDocument(inOrderAsked, this.#mask, this.#limit, options);
  }

  clear(): void {
    for (const listener of this.#listeners) listener.clearing();
    this.#exchanges = [];
    this.room = this.#limit;
  }

  /** Returns how to stop. */
  subscribe(listener: CaptureListener): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }
}

import { type Bucket, type Search, withRank } from './bucket.js';

export type End = 'start' | 'finish';

/** FNV-1a, cut to the integers that V8 keeps unboxed. */
const SEED = 0x011c9dc5;
const step = (hash: number, text: string, index: number, end: End) =>
  Math.imul(hash ^ text.charCodeAt(end === 'start' ? index : text.length - 1 - index), 0x01000193) &
  0x3fffffff;

export function hashOf(text: string, end: End): number {
  let hash = SEED;
  for (let index = 0; index < text.length; index++) hash = step(hash, text, index, end);
  return hash;
}

/**
 * Finds prefixes, or suffixes, by hashing along the text and probing at each length in use. That needs neither
 * substrings nor a node per character. A collision only has a rule tested that then fails.
 */
export class AffixIndex {
  readonly #end: End;
  readonly #buckets = new Map<number, Bucket>();
  readonly #lengths: number[] = [];

  constructor(end: End) {
    this.#end = end;
  }

  add(length: number, hash: number, rank: number, all: Bucket[]): void {
    this.#buckets.set(hash, withRank(this.#buckets.get(hash), rank, all));
    if (this.#lengths.includes(length)) return;
    this.#lengths.push(length);
    this.#lengths.sort((a, b) => a - b);
  }

  search(text: string, search: Search, isPathKnown: boolean): void {
    let hash = SEED;
    let index = 0;
    for (const length of this.#lengths) {
      if (length > text.length) return;
      for (; index < length; index++) hash = step(hash, text, index, this.#end);
      this.#buckets.get(hash)?.search(search, isPathKnown);
    }
  }
}

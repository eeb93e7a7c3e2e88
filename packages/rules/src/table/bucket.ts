import type { RequestView } from '@sidematch/extractors';

/** The parts of a request that the index reads. */
export type Subject = Pick<RequestView, 'path' | 'segments' | 'host' | 'method'>;

/** A walk over the buckets that a request falls in. */
export interface Search {
  readonly subject: Subject;
  /** Takes the rules that share a path whatever their host or method. */
  readonly byPathAlone?: boolean | undefined;
  /**
   * Gets the ranks of one bucket, in ascending order. Buckets come in no set order, and may share ranks.
   * `isPathKnown` says that the way to it compared the whole path with each rule's text or route.
   */
  consider(ranks: readonly number[], isPathKnown: boolean): void;
}

export interface Searchable {
  search(search: Search, isPathKnown: boolean): void;
}

/** The rules that share a key, each by its rank in the winning order. */
export class Bucket implements Searchable {
  readonly ranks: number[];
  /** Set when there are enough rules to tell them apart by another dimension. */
  finer: Searchable | undefined;

  constructor(ranks: number[]) {
    this.ranks = ranks;
  }

  search(search: Search, isPathKnown: boolean): void {
    if (this.finer) this.finer.search(search, isPathKnown);
    else search.consider(this.ranks, isPathKnown);
  }
}

/** Adds a rank to a bucket, or starts one and lists it in `all`. */
export function withRank(bucket: Bucket | undefined, rank: number, all: Bucket[]): Bucket {
  if (!bucket) {
    const fresh = new Bucket([rank]);
    all.push(fresh);
    return fresh;
  }
  if (bucket.ranks.at(-1) !== rank) bucket.ranks.push(rank);
  return bucket;
}

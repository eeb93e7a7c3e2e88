import type { RequestView } from '@sidematch/extractors';

/** The parts of a request that the index reads. */
export type Subject = Pick<RequestView, 'path' | 'segments' | 'host' | 'method'>;

/** A walk over the buckets that a request falls in. */
export interface Search {
  readonly subject: Subject;
  /** Takes the rules that share a path whatever their host or method. */
  readonly byPathAlone?: boolean;
  /** Gets the ranks of one bucket, in ascending order. Buckets come in no set order, and may share ranks. */
  consider(ranks: readonly number[]): void;
}

export interface Searchable {
  search(search: Search): void;
}

/** The rules that share a key, each by its rank in the winning order. */
export class Bucket implements Searchable {
  readonly ranks: number[];
  /** Set when there are enough rules to tell them apart by another dimension. */
  finer: Searchable | undefined;

  constructor(ranks: number[]) {
    this.ranks = ranks;
  }

  search(search: Search): void {
    if (this.finer) this.finer.search(search);
    else search.consider(this.ranks);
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

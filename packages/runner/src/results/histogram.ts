/** Each bucket is at most 1/256 of its values wide. */
const SIGNIFICANT_BITS = 9;
const LONGEST_MICROSECONDS = 2 ** 32 - 1;

/** Latencies in microseconds, in a form that can be stored and added up. */
export interface HistogramData {
  readonly min: number;
  readonly max: number;
  readonly sum: number;
  /** Each bucket's lowest value, and how many it holds. */
  readonly buckets: readonly (readonly [number, number])[];
}

const droppedBits = (value: number) => Math.max(0, 32 - Math.clz32(value) - SIGNIFICANT_BITS);

/** Its size depends on the spread of the values, never on their number. */
export class Histogram {
  count = 0;
  readonly #buckets = new Map<number, number>();
  #min = Number.POSITIVE_INFINITY;
  #max = 0;
  #sum = 0;

  static of(parts: readonly HistogramData[]): Histogram {
    const all = new Histogram();
    for (const { min, max, sum, buckets } of parts.filter((part) => part.buckets.length > 0)) {
      all.#note(min, max, sum);
      for (const [value, count] of buckets) all.#add(value, count);
    }
    return all;
  }

  record(milliseconds: number): void {
    const value = Math.min(LONGEST_MICROSECONDS, Math.max(0, Math.round(milliseconds * 1000)));
    this.#note(value, value, value);
    this.#add(value, 1);
  }

  /** In milliseconds, as is `mean`. */
  percentile(percent: number): number {
    if (this.count === 0) return 0;
    if (percent <= 0) return this.#min / 1000;
    if (percent >= 100) return this.#max / 1000;
    let left = Math.ceil((percent * this.count) / 100 - 1e-9);
    for (const [lowest, count] of this.toJSON().buckets) {
      left -= count;
      const middle = lowest + Math.floor(2 ** droppedBits(lowest) / 2);
      if (left <= 0) return Math.min(this.#max, Math.max(this.#min, middle)) / 1000;
    }
    return this.#max / 1000;
  }

  get mean(): number {
    return this.count && Math.round(this.#sum / this.count) / 1000;
  }

  toJSON(): HistogramData {
    const buckets = [...this.#buckets].sort(([one], [other]) => one - other);
    return { min: this.count && this.#min, max: this.#max, sum: this.#sum, buckets };
  }

  #note(min: number, max: number, sum: number): void {
    if (min < this.#min) this.#min = min;
    if (max > this.#max) this.#max = max;
    this.#sum += sum;
  }

  #add(value: number, count: number): void {
    const bits = droppedBits(value);
    const lowest = ((value >>> bits) << bits) >>> 0;
    this.#buckets.set(lowest, (this.#buckets.get(lowest) ?? 0) + count);
    this.count += count;
  }
}

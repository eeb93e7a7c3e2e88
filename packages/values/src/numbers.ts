import { compareDecimals, isDecimal } from './decimal.js';
import type { ValueSyntax } from './syntax.js';
import { ValueMatcher } from './value-matcher.js';

/** Give a `bigint` or text for a bound that a JavaScript number would round. */
export type Bound = number | bigint | string;

const COMPARISONS = {
  lessThan: { op: '<', words: 'less than', accepts: (order: number) => order < 0 },
  atMost: { op: '<=', words: 'at most', accepts: (order: number) => order <= 0 },
  greaterThan: { op: '>', words: 'greater than', accepts: (order: number) => order > 0 },
  atLeast: { op: '>=', words: 'at least', accepts: (order: number) => order >= 0 },
};

class NumberMatcher extends ValueMatcher {
  readonly op: string;
  readonly #key: keyof typeof COMPARISONS;
  readonly #accepts: (order: number) => boolean;
  readonly #bound: string;

  constructor(key: keyof typeof COMPARISONS, bound: Bound) {
    super();
    this.op = COMPARISONS[key].op;
    this.#key = key;
    this.#accepts = COMPARISONS[key].accepts;
    this.#bound = String(bound);
    if (!isDecimal(this.#bound)) throw new TypeError(`${key} needs a decimal number, got "${this.#bound}"`);
  }

  holds(value: string | undefined): boolean {
    return value !== undefined && isDecimal(value) && this.#accepts(compareDecimals(value, this.#bound));
  }

  toString(): string {
    return `is ${COMPARISONS[this.#key].words} ${this.#bound}`;
  }

  toJSON(): ValueSyntax {
    const number = Number(this.#bound);
    return { [this.#key]: String(number) === this.#bound ? number : this.#bound };
  }
}

/**
 * Passes decimal numbers below the bound. Like its siblings, it is exact at any size and fails other text.
 * @example lessThan(10).test('9.5') // true
 */
export function lessThan(bound: Bound): ValueMatcher {
  return new NumberMatcher('lessThan', bound);
}

/** Passes decimal numbers up to and including the bound. */
export function atMost(bound: Bound): ValueMatcher {
  return new NumberMatcher('atMost', bound);
}

/** Passes decimal numbers above the bound. */
export function greaterThan(bound: Bound): ValueMatcher {
  return new NumberMatcher('greaterThan', bound);
}

/** Passes decimal numbers from the bound upwards. */
export function atLeast(bound: Bound): ValueMatcher {
  return new NumberMatcher('atLeast', bound);
}

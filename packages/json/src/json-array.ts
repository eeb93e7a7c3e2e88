import { toMatcher, type ValueLike, type ValueList, ValueMatcher, type ValueSyntax } from '@sidematch/values';
import type { Selection } from './document.js';
import { stringifyJson } from './stringify-json.js';

class JsonArray extends ValueMatcher {
  readonly op = 'jsonArray';
  readonly #inner: ValueMatcher;
  /** Beneath `not` or `allOf` the same question comes once for each value. */
  readonly #verdicts = new WeakMap<ValueList, boolean>();

  constructor(inner: ValueMatcher) {
    super();
    this.#inner = inner;
  }

  holds(value: string | undefined, list: ValueList | undefined): boolean {
    if (value === undefined) return false;
    const values = list ?? [value];
    const verdict =
      this.#verdicts.get(values) ?? this.#inner.test(stringifyJson((values as Selection).nodes ?? values));
    this.#verdicts.set(values, verdict);
    return verdict;
  }

  toString(): string {
    return `has values whose JSON array ${this.#inner}`;
  }

  toJSON(): ValueSyntax {
    return { jsonArray: this.#inner.toJSON() };
  }
}

/**
 * Tests all the values at once, as the text of one JSON array. What a JSONPath found keeps its type.
 * @example jsonPath({ '$[*].id': jsonArray('[1,2]') }).test('[{"id":1},{"id":2}]') // true
 */
export function jsonArray(content: ValueLike): ValueMatcher {
  return new JsonArray(toMatcher(content));
}

import type { RequestLike } from '@sidematch/extractors';
import { notSerialisable, verdictOf } from '@sidematch/values/internal';
import { type Condition, Predicate } from './predicate.js';

/** A predicate, or a synchronous function that stands in for one. */
export type PredicateLike<Input = RequestLike> = Predicate<Input> | ((request: Input) => boolean);

class FunctionPredicate<Input> extends Predicate<Input> {
  readonly readsBody = false;
  readonly #accepts: (request: Input) => boolean;

  constructor(accepts: (request: Input) => boolean) {
    super();
    this.#accepts = accepts;
  }

  test(request: Input): boolean {
    return verdictOf(this.#accepts(request));
  }

  conditions(request: Input): Condition[] {
    const expected = `passes ${this.#accepts.name || 'a function'}`;
    return [{ part: 'function', subject: 'request', expected, found: [], passed: this.test(request) }];
  }

  toString(): string {
    return `request passes ${this.#accepts.name || 'a function'}`;
  }

  toJSON(): never {
    throw notSerialisable('a function');
  }
}

/** Turns a plain function into a predicate, and returns a predicate as it is. */
export function toPredicate<Input = RequestLike>(source: PredicateLike<Input>): Predicate<Input> {
  if (typeof source === 'function') return new FunctionPredicate(source);
  if (!source?.explain)
    throw new TypeError(
      `Expected a predicate or a function, got ${Array.isArray(source) ? 'a list' : source}`,
    );
  return source;
}

import { regex, type TextOptions, ValueMatcher, type ValueSyntax } from '@sidematch/values';
import { type RegexShape, regexShape } from './regex-shape.js';
import { shared } from './shared.js';

/** Many patterns differ only in their literal start, as `^/users/\d+$` and `^/orders/\d+$` do. */
const sharedRegex = shared((pattern) => regex(pattern));

class DeferredRegex extends ValueMatcher {
  readonly op = '=~';
  readonly #pattern: string;
  readonly #options: TextOptions;
  readonly #prefix: string;
  readonly #rest: string | undefined;
  #whole: ValueMatcher | undefined;
  #afterPrefix: ValueMatcher | undefined;

  constructor(pattern: string, options: TextOptions, { prefix, rest }: RegexShape) {
    super();
    this.#pattern = pattern;
    this.#options = options;
    this.#prefix = prefix;
    this.#rest = options.ignoreCase ? undefined : rest;
  }

  get #matcher(): ValueMatcher {
    this.#whole ??= regex(this.#pattern, this.#options);
    return this.#whole;
  }

  holds(value: string | undefined): boolean {
    if (this.#rest === undefined) return this.#matcher.test(value);
    if (!value?.startsWith(this.#prefix)) return false;
    this.#afterPrefix ??= sharedRegex(this.#rest);
    return this.#afterPrefix.test(value.slice(this.#prefix.length));
  }

  toString(): string {
    return String(this.#matcher);
  }

  toJSON(): ValueSyntax {
    return this.#matcher.toJSON();
  }
}

/**
 * Compiling takes far more time and memory than the rest of a rule, and the index keeps most requests away from
 * most patterns. So a pattern that cannot be wrong waits for its first request.
 */
export function compileRegex(pattern: string, options: TextOptions): ValueMatcher {
  const shape = regexShape(pattern);
  return shape.surelyValid ? new DeferredRegex(pattern, options, shape) : regex(pattern, options);
}

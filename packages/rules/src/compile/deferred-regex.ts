import { regex, type TextOptions, ValueMatcher, type ValueSyntax } from '@sidematch/values';
import { regexShape } from './regex-shape.js';

class DeferredRegex extends ValueMatcher {
  readonly op = '=~';
  readonly #pattern: string;
  readonly #options: TextOptions;
  #compiled: ValueMatcher | undefined;

  constructor(pattern: string, options: TextOptions) {
    super();
    this.#pattern = pattern;
    this.#options = options;
  }

  get #matcher(): ValueMatcher {
    this.#compiled ??= regex(this.#pattern, this.#options);
    return this.#compiled;
  }

  holds(value: string | undefined): boolean {
    return this.#matcher.test(value);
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
  return regexShape(pattern).surelyValid ? new DeferredRegex(pattern, options) : regex(pattern, options);
}

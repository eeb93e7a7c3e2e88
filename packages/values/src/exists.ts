import type { ValueSyntax } from './syntax.js';
import { type ValueList, ValueMatcher } from './value-matcher.js';

class Exists extends ValueMatcher {
  readonly op = 'exists';
  readonly #wanted: boolean;

  constructor(wanted: boolean) {
    super();
    this.#wanted = wanted;
  }

  holds(value: string | undefined, list: ValueList | undefined): boolean {
    return (value !== undefined && !list?.implied) === this.#wanted;
  }

  toString(): string {
    return this.#wanted ? 'is present' : 'is absent';
  }

  toJSON(): ValueSyntax {
    return { exists: this.#wanted };
  }
}

/**
 * Passes any value that is there, even an empty one; `exists(false)` passes only an absent one.
 * @example exists(false).test(undefined) // true
 */
export function exists(wanted = true): ValueMatcher {
  return new Exists(wanted);
}

import { nestingLimit } from '@sidematch/values';

export interface Limits {
  /** The size of a file, and of what its aliases expand to; 32 MiB by default. */
  readonly documentBytes?: number | undefined;
  /** How many rules a file may hold; 100,000 by default. */
  readonly rules?: number | undefined;
  /** How many levels a document may nest; `nestingLimit()` of `@sidematch/values` by default. */
  readonly nesting?: number | undefined;
}

/** The limits, with a default for each that is not given. */
export function resolveLimits(limits: Limits = {}): Record<keyof Limits, number> {
  const { documentBytes = 32 * 1024 * 1024, rules = 100_000, nesting = nestingLimit() } = limits;
  return { documentBytes, rules, nesting };
}

export const tooDeep = (nesting: number) => `the document nests more than ${nesting} levels deep`;

// Comparing and selecting recurse, and this many levels still fit the default stack.
const HIGHEST_LIMIT = 1000;

let limit = 256;
const listeners = /* @__PURE__ */ new Set<(format: 'json' | 'xml') => void>();

/** How many levels a JSON or XML document may nest. A deeper one fails every test that would parse it. */
export function nestingLimit(): number {
  return limit;
}

/** Sets {@link nestingLimit} for the whole process: 1 to 1,000, and 256 until set. */
export function setNestingLimit(levels: number): void {
  if (!Number.isInteger(levels) || levels < 1 || levels > HIGHEST_LIMIT) {
    throw new RangeError(
      `The nesting limit must be a whole number from 1 to ${HIGHEST_LIMIT}, got ${levels}`,
    );
  }
  limit = levels;
}

/**
 * Calls the listener when a tested document nests too deeply: once, however many matchers look at it.
 * @returns a function that removes the listener.
 */
export function onTooDeep(listener: (format: 'json' | 'xml') => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export function reportTooDeep(format: 'json' | 'xml'): void {
  for (const listener of listeners) listener(format);
}

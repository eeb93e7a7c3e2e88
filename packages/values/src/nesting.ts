import { parseOnce } from './parse-once.js';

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

/**
 * A reader whose result every matcher shares: `undefined` for text that is too deep, where `parse` throws a
 * RangeError, or in another format. `opening` rules out most other text without the cost of an exception.
 */
export function documentReader<Document>(
  format: 'json' | 'xml',
  opening: RegExp,
  parse: (text: string) => Document,
): (text: string) => Document | undefined {
  return parseOnce((text) => {
    try {
      return opening.test(text) ? parse(text) : undefined;
    } catch (error) {
      if (error instanceof RangeError) for (const listener of listeners) listener(format);
      return undefined;
    }
  });
}

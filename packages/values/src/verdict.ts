/** What a user's function answered. A promise, or what an uncalled `never` or `prefix` gives, would pass everything. */
export function verdictOf(answer: unknown): boolean {
  if (answer instanceof Promise) throw new TypeError('A test must be synchronous, but it returned a promise');
  if (typeof (answer as { test?: unknown } | undefined)?.test === 'function')
    throw new TypeError('A test returned another test; is a call missing, as in never()?');
  return Boolean(answer);
}

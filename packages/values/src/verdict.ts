/** What a user's function answered. A promise is truthy, so an async function would pass everything. */
export function verdictOf(answer: unknown): boolean {
  if (answer instanceof Promise) throw new TypeError('A test must be synchronous, but it returned a promise');
  return Boolean(answer);
}

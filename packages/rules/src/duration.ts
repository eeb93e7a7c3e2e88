const UNIT_MS = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const PART = /(\d+(?:\.\d+)?)(ms|s|m|h)/g;
export const DURATION = new RegExp(`^(?:0|(?:${PART.source})+)$`);

/**
 * A duration in milliseconds. Throws when the text is not one.
 *
 * @example parseDuration('1m30s') // 90000
 */
export function parseDuration(text: string): number {
  if (!DURATION.test(text)) {
    throw new Error(`${JSON.stringify(text)} is not a duration such as 200ms, 1.5s or 1m30s`);
  }
  let total = 0;
  for (const [, amount, unit] of text.matchAll(PART)) {
    total += Number(amount) * UNIT_MS[unit as keyof typeof UNIT_MS];
  }
  // 1.1 * 1000 is not quite 1100.
  return Math.round(total * 1000) / 1000;
}

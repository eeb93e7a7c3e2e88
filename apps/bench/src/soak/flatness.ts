import { figure } from '../report/tables.js';
import { median } from '../statistics.js';

const FEWEST_SAMPLES = 6;

/** How far a level may rise: a share of itself, plus an amount. */
export interface Allowance {
  readonly share?: number;
  readonly amount?: number;
}

/**
 * The first third of a run is its warm-up. The median of the last third may exceed that of the second by the
 * allowance; medians see through a garbage collector's sawtooth. Returns both levels in words.
 */
export function assertFlat(samples: readonly number[], { share = 0, amount = 0 }: Allowance): string {
  if (samples.length < FEWEST_SAMPLES) throw new Error(`${samples.length} samples are too few to tell`);
  const third = Math.floor(samples.length / 3);
  const [earlier, later] = [median(samples.slice(-2 * third, -third)), median(samples.slice(-third))];
  const most = earlier * (1 + share) + amount;
  const words = `${figure(earlier)}, then ${figure(later)}; ${figure(most)} allowed`;
  if (later <= most) return words;
  throw new Error(`rose: ${words}`);
}

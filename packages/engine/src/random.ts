/** A number from 0 up to, but not including, 1. */
export type Random = () => number;

const GOLDEN_RATIO = 0x9e3779b9;

/** The same numbers on every run and platform: a counter passed through an integer hash. */
export function seededRandom(seed: number): Random {
  let counter = mix(seed ^ Math.floor(seed / 2 ** 32));
  return () => {
    counter = (counter + GOLDEN_RATIO) | 0;
    return mix(counter) / 2 ** 32;
  };
}

function mix(input: number): number {
  const first = Math.imul(input ^ (input >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) >>> 0;
}

/** A draw from the standard normal distribution (Box-Muller). */
export function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

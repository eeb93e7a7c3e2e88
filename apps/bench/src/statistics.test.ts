import { expect, it } from 'vitest';
import { inTurn, median, medianRatio, percentile, times } from './statistics.js';

it('takes the middle value by number, or the mean of the middle two', () => {
  expect(median([100, 9, 20])).toBe(20);
  expect(median([4, 1, 3, 2])).toBe(2.5);
  expect(median([])).toBeNaN();
});

it('gives percentiles by nearest rank', () => {
  const values = times(200, (index) => 200 - index);
  expect([0, 50, 99, 100].map((percent) => percentile(values, percent))).toEqual([1, 100, 198, 200]);
  expect(percentile([], 99)).toBeNaN();
});

it('takes the median of the ratios, not the ratio of the medians', () => {
  expect(medianRatio([10, 50, 60], [20, 100, 30])).toBe(0.5);
  expect(() => medianRatio([1, 2], [1])).toThrow('cannot pair 2 rounds with 1');
});

it('runs every other round backwards', () => {
  expect(times(3, (round) => inTurn(['a', 'b', 'c'], round).join(''))).toEqual(['abc', 'cba', 'abc']);
});

import { expect, test } from 'vitest';
import { Histogram } from './histogram.js';

function histogramOf(values) {
  const histogram = new Histogram();
  for (const value of values) histogram.record(value);
  return histogram;
}

const fast = Array.from({ length: 90_000 }, (_, index) => 1 + index / 10_000);
const slow = Array.from({ length: 3000 }, (_, index) => 200 * 1.003 ** index);

test.each([0, 50, 90, 97, 99, 99.9, 100])(
  'p%s of unlike shards is within 0.2%% of that of all the values',
  (percent) => {
    const merged = Histogram.of(
      JSON.parse(JSON.stringify([histogramOf(fast), new Histogram(), histogramOf(slow)])),
    );
    const all = [...fast, ...slow];
    const exact = all[Math.max(0, Math.ceil((percent * all.length) / 100) - 1)];
    expect(Math.abs(merged.percentile(percent) / exact - 1)).toBeLessThan(0.002);
  },
);

test('more values take no more room', () => {
  const size = (values) => histogramOf(values).toJSON().buckets.length;
  expect(size([...fast, ...fast])).toBe(size(fast));
  expect(size(fast)).toBeLessThan(1000);
});

import { expect, it } from 'vitest';
import { times } from '../statistics.js';
import { assertFlat } from './flatness.js';

it('lets a warm-up, a sawtooth and a spike pass', () => {
  const samples = times(90, (second) => (second < 30 ? second * 3 : 100 + (second % 10) * 4));
  samples[85] = 900;
  expect(assertFlat(samples, { share: 0.05 })).toBe('118, then 118; 124 allowed');
});

it('catches a steady leak', () => {
  expect(() =>
    assertFlat(
      times(90, (second) => 100 + second / 3),
      { share: 0.05 },
    ),
  ).toThrow('rose: 115, then 125');
});

it('holds just under the allowance and fails just over it', () => {
  expect(assertFlat([0, 0, 10, 10, 60, 60], { amount: 50 })).toContain('60 allowed');
  expect(() => assertFlat([0, 0, 10, 10, 61, 61], { amount: 50 })).toThrow('rose');
  expect(() => assertFlat([7, 7, 7, 7, 8, 8], {})).toThrow('rose');
});

it('does not pass for lack of evidence', () => {
  expect(() => assertFlat([1, 1, 1], {})).toThrow('too few');
  expect(() =>
    assertFlat(
      times(9, () => Number.NaN),
      {},
    ),
  ).toThrow('NaN');
});

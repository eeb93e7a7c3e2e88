import { expect, it } from 'vitest';
import { atLeast, atMost, greaterThan, lessThan } from './index.js';

const verdicts = (value, bound) =>
  [lessThan, atMost, atLeast, greaterThan].map((make) => make(bound).test(value));

it.each([
  ['9', 10],
  ['-1', 0],
  ['.5', 1],
  ['9007199254740992', 9007199254740993n],
  ['-12345678901234567891', '-12345678901234567890'],
  ['0.1', '0.10000000000000000001'],
  ['1e400', '1e401'],
  ['0', '1e-400'],
  ['-1e-400', '1e-400'],
])('%s is below %s', (low, high) => {
  expect(verdicts(low, high)).toEqual([true, true, false, false]);
  expect(verdicts(String(high), low)).toEqual([false, false, true, true]);
});

it.each([
  ['007', 7],
  ['+1.10', 1.1],
  ['1E3', 1000],
  ['-0.0', 0],
  ['1000000000000000000000', 1e21],
])('%s is level with %s', (value, bound) => {
  expect(verdicts(value, bound)).toEqual([false, true, true, false]);
});

it.each(['', ' 1', '0x10', 'Infinity', 'NaN', '1,000', '1px', '.', undefined])('%j is no number', (value) => {
  expect(verdicts(value, 0)).toEqual([false, false, false, false]);
});

it('serialises a bound as text only where a number would change it', () => {
  expect([lessThan(1.5).toJSON(), atLeast(2n ** 64n).toJSON()]).toEqual([
    { lessThan: 1.5 },
    { atLeast: '18446744073709551616' },
  ]);
  expect([atMost(3).op, String(atMost(3))]).toEqual(['<=', 'is at most 3']);
});

it('refuses a bound that is no number', () => {
  expect(() => lessThan(Number.NaN)).toThrow('lessThan needs a decimal number, got "NaN"');
});
